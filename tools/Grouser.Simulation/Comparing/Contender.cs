namespace Grouser.Simulation;

/// <summary>The controllers that are compared.</summary>
internal enum Contender
{
    /// <summary>A <see cref="SpeedPid"/> on trapezoids, with the rover's own dimensions.</summary>
    Pid,

    /// <summary>The same, with its distance and turn calibrated on each soil as the file gives it.</summary>
    CalibratedPid,

    /// <summary>The firmware with traction off.</summary>
    Off,

    /// <summary>The firmware with the tables alone.</summary>
    Table,

    /// <summary>The firmware with adaptive traction.</summary>
    Adaptive,

    /// <summary>The same, with <see cref="NoisyFixes"/>.</summary>
    AdaptiveWithFixes,

    /// <summary>The strongest simple peer: a <see cref="SpeedPid"/> calibrated on the true ground, which steers by a gyro.</summary>
    CalibratedPidWithGyro,

    /// <summary>The firmware with adaptive traction and a gyro as it comes.</summary>
    AdaptiveWithGyro,

    /// <summary>The firmware with adaptive traction, after a <see cref="Calibrator"/> on the true ground.</summary>
    Calibrated,

    /// <summary>The same, with a gyro.</summary>
    CalibratedWithGyro,
}

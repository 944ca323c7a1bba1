namespace Grouser.Firmware.Console;

/// <summary>The commands, in the order of <see cref="Request"/>'s list, and grouped by the class that carries them out.</summary>
internal enum Command
{
    Version,
    Status,
    Wheels,
    Timing,
    Gyro,
    Get,

    Zero,
    Capture,
    Sample,
    Telemetry,
    Odom,
    Echo,
    Fix,
    Heading,
    Seg,

    Arm,
    Disarm,
    Stop,
    Clear,
    Pause,

    // These start motion, so they must be fresh. From Vel on they are live commands.
    Go,
    Resume,
    Vel,
    Drive,
    Duty,

    Help,
    List,
    Set,
    Begin,
    Data,
    Commit,
    Save,
    Revert,
    Reboot,
}

namespace Grouser.Model;

/// <summary>The firmware's gains and guards, under the names of its parameters. Every one may be left out.</summary>
public sealed record Control
{
    /// <summary>Left out: designed from the motor and the loop rate; 0 to 10000.</summary>
    [Setting("kp_v_rad", "left out: designed from the motor and the loop rate", Min = 0, Max = 10000)]
    public double? KpVRad { get; init; }

    /// <summary>Left out: designed likewise; 0 to 100000.</summary>
    [Setting("ki_v_rad_s", "left out: designed likewise", Min = 0, Max = 100000)]
    public double? KiVRadS { get; init; }

    /// <summary>Left out: designed likewise; 0 to 1000.</summary>
    [Setting("kd_v_s_rad", "left out: designed likewise", Min = 0, Max = 1000)]
    public double? KdVSRad { get; init; }

    /// <summary>Left out: two periods of the wheel loop; 1 to 500.</summary>
    [Setting("speed_filter_ms", "left out: two periods of the wheel loop", Min = 1, Max = 500)]
    public double? SpeedFilterMs { get; init; }

    /// <summary>The age at which a live command is stale; 20 to 60000.</summary>
    [Setting("vel_timeout_ms", "the age at which a live command is stale", Min = 20, Max = 60000)]
    public int VelTimeoutMs { get; init; } = 200;

    /// <summary>The host's longest silence in a mission; 100 to 60000.</summary>
    [Setting("host_timeout_ms", "the host's longest silence in a mission", Min = 100, Max = 60000)]
    public int HostTimeoutMs { get; init; } = 1000;

    /// <summary>How far a wheel may be from its plan; 0.01 to 100.</summary>
    [Setting("following_limit_rad", "how far a wheel may be from its plan", Min = 0.01, Max = 100)]
    public double FollowingLimitRad { get; init; } = 1;

    /// <summary>How long a wheel may stand at the current limit; 50 to 60000.</summary>
    [Setting("stall_ms", "how long a wheel may stand at the current limit", Min = 50, Max = 60000)]
    public int StallMs { get; init; } = 300;

    /// <summary>Left out: 96 % of the motor's current limit; 0.005 to 1000.</summary>
    [Setting("overcurrent_a", "left out: 96 % of the motor's current limit", Min = 0.005, Max = 1000)]
    public double? OvercurrentA { get; init; }

    /// <summary>How long the current may stay above that; 100 to 600000.</summary>
    [Setting("overcurrent_ms", "how long the current may stay above that", Min = 100, Max = 600000)]
    public int OvercurrentMs { get; init; } = 2000;

    /// <summary>The loop's longest pause; 2 to 1000.</summary>
    [Setting("overrun_ms", "the loop's longest pause", Min = 2, Max = 1000)]
    public int OverrunMs { get; init; } = 50;

    /// <summary>The most slip that traction control allows; 0 to 0.9.</summary>
    [Setting("slip_limit", "the most slip that traction control allows", Min = 0, Max = 0.9)]
    public double SlipLimit { get; init; } = 0.8;

    /// <summary>How far adaptation may move the table's slip; 0 to 0.5.</summary>
    [Setting("slip_trim_limit", "how far adaptation may move the table's slip", Min = 0, Max = 0.5)]
    public double SlipTrimLimit { get; init; } = 0.25;

    /// <summary>How long the wheels may dig, or 0 for no such guard; 0 to 60000.</summary>
    [Setting("dig_in_ms", "how long the wheels may dig, or 0 for no such guard", Min = 0, Max = 60000)]
    public int DigInMs { get; init; } = 400;

    /// <summary>How far to reverse after digging in; 0 to 5.</summary>
    [Setting("back_out_m", "how far to reverse after digging in", Min = 0, Max = 5)]
    public double BackOutM { get; init; }

    /// <summary>The standard deviation of a position fix, along each axis; 0.001 to 100.</summary>
    [Setting("fix_noise_m", "the standard deviation of a position fix", Min = 0.001, Max = 100)]
    public double FixNoiseM { get; init; } = 0.02;

    /// <summary>The age of a fix when the board receives it; 0 to 2000.</summary>
    [Setting("fix_delay_ms", "the age of a fix when the board receives it", Min = 0, Max = 2000)]
    public int FixDelayMs { get; init; } = 10;

    /// <summary>How far from its plan fixes or the gyro may show the rover, or 0 for no such guard; 0 to 1000.</summary>
    [Setting("off_path_m", "how far from its plan the rover may be seen, or 0 for no such guard", Min = 0, Max = 1000)]
    public double OffPathM { get; init; } = 2;
}

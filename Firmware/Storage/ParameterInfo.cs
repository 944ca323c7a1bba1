using Grouser.Hardware;

namespace Grouser.Firmware.Storage;

/// <summary>A parameter's name, unit, range and default. These are made when asked for, as keeping them would take 12 KB.</summary>
internal sealed class ParameterInfo(string name, string unit, double min, double max, double initial)
{
    private const string Choice = "choice", Pin = "pin", Channel = "channel";

    public string Name { get; } = name;

    public string Unit { get; } = unit;

    public double Min { get; } = min;

    public double Max { get; } = max;

    public double Default { get; } = initial;

    public bool IsPin => Unit == Pin;

    /// <summary>The defaults describe the reference rover, with no motor wired.</summary>
    public static ParameterInfo Of(Parameter id) => id switch
    {
        Parameter.Drive => new("drive", Choice, 0, 2, 0),
        Parameter.TrackM => new("track_m", "m", 0.02, 10, 0.46),
        Parameter.WheelbaseM => new("wheelbase_m", "m", 0.02, 10, 0.26),
        Parameter.WheelRadiusM => new("wheel_radius_m", "m", 0.005, 2, 0.09),
        Parameter.CountsPerRev => new("counts_per_rev", "count", 2, 400000, 3266.6),
        Parameter.ResistanceOhm => new("resistance_ohm", "ohm", 0.001, 10000, 2.181818),
        Parameter.BackEmfVSRad => new("back_emf_v_s_rad", "V.s/rad", 0.0001, 1000, 1.104246),
        Parameter.TorqueNmA => new("torque_nm_a", "N.m/A", 0.0001, 1000, 0.629057),
        Parameter.FrictionNm => new("friction_nm", "N.m", 0, 1000, 0.125811),
        Parameter.InertiaKgM2 => new("inertia_kg_m2", "kg.m2", 0, 1000, 0.015919),
        Parameter.CurrentLimitA => new("current_limit_a", "A", 0.01, 1000, 2.5),
        Parameter.KpVRad => new("kp_v_rad", "V/rad", 0, 10000, 66),
        Parameter.KiVRadS => new("ki_v_rad_s", "V/(rad.s)", 0, 100000, 440),
        Parameter.KdVSRad => new("kd_v_s_rad", "V.s/rad", 0, 1000, 2.2),
        Parameter.SpeedFilterMs => new("speed_filter_ms", "ms", 1, 500, 8),
        Parameter.SpeedLimitMS => new("speed_limit_m_s", "m/s", 0.001, 50, 0.4),
        Parameter.AccelLimitMS2 => new("accel_limit_m_s2", "m/s2", 0.001, 100, 0.3),
        Parameter.JerkLimitMS3 => new("jerk_limit_m_s3", "m/s3", 0.001, 100000, 1),
        Parameter.TurnLimitRadS => new("turn_limit_rad_s", "rad/s", 0.001, 63, 0.785398),
        Parameter.RimLimitMS => new("rim_limit_m_s", "m/s", 0.001, 100, 0.6),
        Parameter.Traction => new("traction", Choice, 0, 2, 2),
        Parameter.SlipLimit => new("slip_limit", "1", 0, 0.9, 0.8),
        Parameter.SlipTrimLimit => new("slip_trim_limit", "1", 0, 0.5, 0.25),
        Parameter.DigInMs => new("dig_in_ms", "ms", 0, 60000, 400),
        Parameter.BackOutM => new("back_out_m", "m", 0, 5, 0),
        Parameter.FixNoiseM => new("fix_noise_m", "m", 0.001, 100, 0.02),
        Parameter.FixDelayMs => new("fix_delay_ms", "ms", 0, 2000, 10),
        Parameter.OffPathM => new("off_path_m", "m", 0, 1000, 2),
        Parameter.GyroScale => new("gyro_scale", "1", -2, 2, 1),
        Parameter.VelTimeoutMs => new("vel_timeout_ms", "ms", 20, 60000, 200),
        Parameter.HostTimeoutMs => new("host_timeout_ms", "ms", 100, 60000, 1000),
        Parameter.FollowingLimitRad => new("following_limit_rad", "rad", 0.01, 100, 1),
        Parameter.StallMs => new("stall_ms", "ms", 50, 60000, 300),
        Parameter.OvercurrentA => new("overcurrent_a", "A", 0.005, 1000, 2.4),
        Parameter.OvercurrentMs => new("overcurrent_ms", "ms", 100, 600000, 2000),
        Parameter.OverrunMs => new("overrun_ms", "ms", 2, 1000, 50),
        Parameter.BatteryLowV => new("battery_low_v", "V", 0, 60, 0),
        Parameter.BatteryV => new("battery_v", "V", 1, 60, 12),
        Parameter.BatteryFullScaleV => new("battery_full_scale_v", "V", 1, 400, 18.81),
        Parameter.CurrentFullScaleA => new("current_full_scale_a", "A", 0.01, 400, 6.6),
        Parameter.Bridge => new("bridge", Choice, 0, 3, 0),
        Parameter.PwmHz => new("pwm_hz", "Hz", 1000, 40000, 20000),
        Parameter.EstopPin => OptionalPin("estop_pin"),
        Parameter.HeartbeatPin => OptionalPin("heartbeat_pin"),
        Parameter.EnablePin => OptionalPin("enable_pin"),
        Parameter.BatteryChannel => OptionalChannel("battery_channel"),
        Parameter.ConsoleRxPin => new("console_rx_pin", Pin, 0, 48, Chip.DefaultReceivePin),
        Parameter.ConsoleTxPin => new("console_tx_pin", Pin, 0, 48, Chip.DefaultTransmitPin),
        Parameter.Gyro => new("gyro", Choice, 0, 4, 0),
        Parameter.GyroSdaPin => OptionalPin("gyro_sda_pin"),
        Parameter.GyroSclPin => OptionalPin("gyro_scl_pin"),
        _ => OfWheel(id, (id - Parameter.MotorInvert) % Wheels.Count),
    };

    /// <summary>Whether it is read only at boot.</summary>
    public static bool IsWiring(Parameter id) => id is (>= Parameter.Bridge and < Parameter.MotorInvert) or >= Parameter.MotorAPin;

    /// <summary>Whether a value is in range, and whole where it must be.</summary>
    public bool Allows(double value) =>
        value >= Min && value <= Max && (value == (long)value || (Unit != Choice && Unit != Pin && Unit != Channel));

    private static ParameterInfo OfWheel(Parameter id, int wheel)
    {
        string prefix = Wheels.Names.Substring(3 * wheel, 2);
        return (id - wheel) switch
        {
            Parameter.MotorInvert => new(prefix + "_motor_invert", Choice, 0, 1, 0),
            Parameter.EncoderInvert => new(prefix + "_encoder_invert", Choice, 0, 1, 0),
            Parameter.MotorAPin => OptionalPin(prefix + "_motor_a_pin"),
            Parameter.MotorBPin => OptionalPin(prefix + "_motor_b_pin"),
            Parameter.MotorCPin => OptionalPin(prefix + "_motor_c_pin"),
            Parameter.EncoderAPin => OptionalPin(prefix + "_encoder_a_pin"),
            Parameter.EncoderBPin => OptionalPin(prefix + "_encoder_b_pin"),
            _ => OptionalChannel(prefix + "_current_channel"),
        };
    }

    private static ParameterInfo OptionalPin(string name) => new(name, Pin, -1, 48, -1);

    private static ParameterInfo OptionalChannel(string name) => new(name, Channel, -1, 19, -1);
}

namespace Grouser.Model;

/// <summary>Well-known rovers, from what their makers publish. Each is on a DevKit board with its own battery.</summary>
internal static class PublishedRovers
{
    private const string Assumed = " Assumed: mass_kg, cg_height_m, the motor's currents and stall torque, time_constant_s, "
        + "smooth rigid wheels, the limits but for speed";

    private const string OneAxle = ", wheelbase_m.";

    /// <summary>A battery is taken to be flat at this share of its nominal voltage.</summary>
    private const double FlatShare = 0.8;

    public static IEnumerable<Preset<Rover>> All =>
    [
        Entry(
            "leo", $"The Leo Rover, after LeoRover/leo_robot-ros2.{Assumed}.",
            Body(Drive.Skid, massKg: 6.5, trackM: 0.358, wheelbaseM: 0.3052, cgHeightM: 0.12), radiusM: 0.0625, widthM: 0.07,
            Motors.Sheet(rpm: 60, freeA: 0.15, stallA: 3.4, stallNm: 4, cycles: 219.6, limitA: 2),
            Top(speedMS: 0.4, accelMS2: 0.5, jerkMS3: 2, turnDegS: 60), batteryV: 12),
        Entry(
            "husky", $"Clearpath's Husky A200, after husky/husky, with a motor at each wheel.{Assumed}, encoder_cycles_per_rev.",
            Body(Drive.Skid, massKg: 50, trackM: 0.555, wheelbaseM: 0.512, cgHeightM: 0.2), radiusM: 0.1651, widthM: 0.114,
            Motors.Sheet(rpm: 66, freeA: 1, stallA: 40, stallNm: 97, cycles: 20216, limitA: 15) with { RatedVoltageV = 24 },
            Top(speedMS: 1, accelMS2: 3, jerkMS3: 10, turnDegS: 114.6), batteryV: 24),
        Entry(
            "jpl-osr", $"JPL's Open Source Rover, after nasa-jpl/osr-rover-code, as a skid-steer on two axles.{Assumed}.",
            Body(Drive.Skid, massKg: 12, trackM: 0.506, wheelbaseM: 0.584, cgHeightM: 0.2), radiusM: 0.075, widthM: 0.06,
            Motors.Sheet(rpm: 223, freeA: 0.25, stallA: 9.2, stallNm: 3.73, cycles: 187.95, limitA: 7),
            Top(speedMS: 1.5, accelMS2: 1, jerkMS3: 4, turnDegS: 90), batteryV: 14.8),
        Entry(
            "waveshare-ugv", $"Waveshare's UGV, after waveshareteam/ugv_base_general.{Assumed}.",
            Body(Drive.Skid, massKg: 2.2, trackM: 0.172, wheelbaseM: 0.17, cgHeightM: 0.06), radiusM: 0.04, widthM: 0.043,
            Motors.Sheet(rpm: 333, freeA: 0.12, stallA: 2.3, stallNm: 0.49, cycles: 825, limitA: 1.2),
            Top(speedMS: 1, accelMS2: 1, jerkMS3: 4, turnDegS: 180), batteryV: 12),
        Entry(
            "linorobot2", $"The default two-wheeled build of linorobot/linorobot2_hardware.{Assumed}{OneAxle}",
            Body(Drive.Differential, massKg: 5, trackM: 0.271, wheelbaseM: 0.2, cgHeightM: 0.1), radiusM: 0.076, widthM: 0.04,
            Motors.Sheet(rpm: 140, freeA: 0.2, stallA: 6, stallNm: 6, cycles: 36000, limitA: 3) with { RatedVoltageV = 24 },
            Top(speedMS: 0.26, accelMS2: 2.5, jerkMS3: 10, turnDegS: 57.3), batteryV: 12),
        Entry(
            "andino", $"Ekumen's Andino, after Ekumen-OS/andino.{Assumed}{OneAxle}",
            Body(Drive.Differential, massKg: 1.2, trackM: 0.137, wheelbaseM: 0.1, cgHeightM: 0.05), radiusM: 0.035, widthM: 0.026,
            Motors.Sheet(rpm: 90, freeA: 0.1, stallA: 0.75, stallNm: 0.15, cycles: 146.25, limitA: 0.7) with { RatedVoltageV = 6 },
            Top(speedMS: 0.26, accelMS2: 0.5, jerkMS3: 2, turnDegS: 90), batteryV: 6),
        Entry(
            "ardumower", $"The Ardumower lawn mower, after Ardumower/Sunray.{Assumed}{OneAxle}",
            Body(Drive.Differential, massKg: 12, trackM: 0.36, wheelbaseM: 0.4, cgHeightM: 0.12), radiusM: 0.125, widthM: 0.05,
            Motors.Sheet(rpm: 33, freeA: 0.15, stallA: 4, stallNm: 12, cycles: 262.5, limitA: 1.6) with { RatedVoltageV = 24 },
            Top(speedMS: 0.35, accelMS2: 0.5, jerkMS3: 2, turnDegS: 57), batteryV: 25.9),
    ];

    private static Chassis Body(Drive drive, double massKg, double trackM, double wheelbaseM, double cgHeightM) =>
        new() { Drive = drive, MassKg = massKg, TrackM = trackM, WheelbaseM = wheelbaseM, CgHeightM = cgHeightM };

    private static Limits Top(double speedMS, double accelMS2, double jerkMS3, double turnDegS) =>
        new() { SpeedMS = speedMS, AccelMS2 = accelMS2, JerkMS3 = jerkMS3, TurnRateDegS = turnDegS };

    private static Preset<Rover> Entry(
        string name, string source, Chassis chassis, double radiusM, double widthM, Motor motor, Limits limits, double batteryV) =>
        new(name, source, new()
        {
            Name = name,
            Chassis = chassis,
            Wheel = new() { RadiusM = radiusM, WidthM = widthM },
            Motor = motor,
            Limits = limits,
            Board = BoardPresets.Esp32DevKit with { BatteryV = batteryV, BatteryMinV = Math.Round(FlatShare * batteryV, 1) },
        });
}

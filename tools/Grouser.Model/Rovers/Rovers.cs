namespace Grouser.Model;

/// <summary>The built-in rovers.</summary>
public static class Rovers
{
    /// <summary>Every built-in rover, the default first.</summary>
    public static IReadOnlyList<Preset<Rover>> All { get; } =
    [
        Named("A small skid-steer on four Pololu 37D 100:1 gearmotors. A design, not a measured machine.", Rover.Reference),
        Named("The reference rover's wheels and motors on one driven axle, at half the mass.", Differential()),
        Named("The reference rover's motors on mecanum wheels. A design, not a measured machine.", Mecanum()),
        Named(
            "A mecanum rover on semi-circular double wheels, for the soil firm. "
            + "From their thesis: mass, the hubs' radii, and track plus wheelbase. Assumed: the rest.",
            Smdw()),
        Named("The skid-steer of Jia, Smith and Peng (2012): wheels from their Table VI. Assumed: the rest.", EightWheel()),
        Named(
            "The rear-driven tricycle of Bestaoui, with her limits on current, slew rate and speed and no others. "
            + "The motor's figures are chosen to give her torque constant and wheel inertia.",
            Tricycle()),
        .. PublishedRovers.All,
    ];

    /// <summary>The built-in rover of this name.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public static Rover Get(string name) => Presets.Get(All, "rover", name);

    private static Preset<Rover> Named(string source, Rover rover) => new(rover.Name, source, rover);

    private static Rover Differential() => Rover.Reference with
    {
        Name = "differential",
        Chassis = new() { Drive = Drive.Differential, MassKg = 4, TrackM = 0.34, WheelbaseM = 0.26, CgHeightM = 0.1 },
    };

    // On a diagonal two wheels push all four through the soil, so sand calls for large wheels under a light body.
    private static Rover Mecanum() => Rover.Reference with
    {
        Name = "mecanum",
        Chassis = new() { Drive = Drive.Mecanum, MassKg = 5, TrackM = 0.36, WheelbaseM = 0.3, CgHeightM = 0.1 },
        Wheel = new() { RadiusM = 0.1, WidthM = 0.08 },
    };

    // A 14.5 kg frame and four wheels of 1.44 kg; half the track plus half the wheelbase is 0.692 m.
    private static Rover Smdw() => Rover.Reference with
    {
        Name = "smdw",
        Chassis = new() { Drive = Drive.Mecanum, MassKg = 20.26, TrackM = 0.6, WheelbaseM = 0.784, CgHeightM = 0.15 },
        Wheel = new() { RadiusM = 0.098, WidthM = 0.075, Hubs = new() { MinorRadiusM = 0.048, GapM = 0.013 } },
        Motor = Sheet(12, 60, 0.5, 20, 20, 1000, 12),
        Limits = Rover.Reference.Limits with { TurnRateDegS = 30 },
    };

    private static Rover EightWheel() => new()
    {
        Name = "eight-wheel",
        Chassis = new() { Drive = Drive.Skid, Axles = 4, MassKg = 400, TrackM = 1.3, WheelbaseM = 1.65, CgHeightM = 0.4 },
        Wheel = new() { RadiusM = 0.25, WidthM = 0.246 },
        Motor = Sheet(48, 120, 2, 200, 650, 2000, 80),
        Limits = new() { SpeedMS = 1.5, AccelMS2 = 0.5, JerkMS3 = 1, TurnRateDegS = 20 },
        Board = Rover.Reference.Board with { BatteryV = 48, BatteryMinV = 40 },
    };

    // The yaw inertia is her Eq. 3, about the middle of the rear axle. With K = 1.5 Nm/A and 1 ohm, the time constant gives
    // each wheel 0.24 kg m2. The limits that she lacks stand at the top of their ranges.
    private static Rover Tricycle() => new()
    {
        Name = "tricycle",
        Chassis = new() { Drive = Drive.Tricycle, MassKg = 13, TrackM = 0.4, WheelbaseM = 1, CgHeightM = 0, YawInertiaKgM2 = 9.8 },
        Wheel = new() { RadiusM = 0.1, WidthM = 0.07 },
        Motor = Sheet(100, 100 / 1.5 * 60 / Math.Tau, 0, 100, 150, 1000, 15) with
        {
            TimeConstantS = 0.24 / (1.5 * 1.5),
            CurrentSlewAS = 15000,
        },
        Limits = new() { SpeedMS = 4, AccelMS2 = 100, JerkMS3 = 100000, TurnRateDegS = 3600 },
    };

    private static Motor Sheet(double volts, double rpm, double freeA, double stallA, double stallNm, double cycles, double limitA) =>
        Motors.Sheet(rpm, freeA, stallA, stallNm, cycles, limitA) with { RatedVoltageV = volts };
}

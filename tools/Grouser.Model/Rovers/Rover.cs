namespace Grouser.Model;

/// <summary>Everything that a rover file describes.</summary>
public sealed partial record Rover : ICrossChecked
{
    /// <summary>Shown in reports.</summary>
    [Setting("name", "shown in reports")]
    public required string Name { get; init; }

    /// <summary>The body and where its wheels stand.</summary>
    [Setting("chassis", "the body and where its wheels stand")]
    public required Chassis Chassis { get; init; }

    /// <summary>Every wheel.</summary>
    [Setting("wheel", "every wheel")]
    public required Wheel Wheel { get; init; }

    /// <summary>Datasheet figures, at the output shaft.</summary>
    [Setting("motor", "datasheet figures, at the output shaft")]
    public required Motor Motor { get; init; }

    /// <summary>What plans and live driving keep to.</summary>
    [Setting("limits", "what plans and live driving keep to")]
    public required Limits Limits { get; init; }

    /// <summary>The built-in rover "reference": a small skid-steer on four Pololu 37D 100:1 gearmotors.</summary>
    public static Rover Reference { get; } = new()
    {
        Name = "reference",
        Chassis = new() { Drive = Drive.Skid, MassKg = 8, TrackM = 0.46, WheelbaseM = 0.26, CgHeightM = 0.12 },
        Wheel = new() { RadiusM = 0.09, WidthM = 0.07, GrouserHeightM = 0.008, GrouserAreaRatio = 0.12 },
        Motor = new()
        {
            RatedVoltageV = 12,
            NoLoadRpm = 100,
            NoLoadCurrentA = 0.2,
            StallCurrentA = 5.5,
            StallTorqueNm = 3.334,
            EncoderCyclesPerRev = 1633.3,
            CurrentLimitA = 2.5,
        },
        Limits = new() { SpeedMS = 0.4, AccelMS2 = 0.3, JerkMS3 = 1, TurnRateDegS = 45 },
    };

    /// <summary>Encoder counts in one metre of rim travel.</summary>
    public double CountsPerM => Motor.CountsPerRev / (Math.Tau * Wheel.RadiusM);

    /// <inheritdoc/>
    void ICrossChecked.CrossCheck() => Board.CheckFitted(Chassis.OutputCount());
}

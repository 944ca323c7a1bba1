namespace Grouser.Model;

/// <summary>
/// What a calibration drive found besides the soil. Its corrections hold for the rover of that name only, and each lapses
/// once the rover's file gives another value than it did then.
/// </summary>
public sealed record Calibration
{
    /// <summary>The name of the rover that drove.</summary>
    [Setting("rover", "the corrections below hold for this rover only")]
    public required string RoverName { get; init; }

    /// <summary>The error to expect in a distance on this ground, as one standard deviation; 0 to 1000.</summary>
    [Setting("distance_error_percent", "to expect on this ground, level", Min = 0, Max = 1000)]
    public double? DistanceErrorPercent { get; init; }

    /// <summary>The same in a turn of 90 degrees that no gyro closes; 0 to 1000.</summary>
    [Setting("turn_error_deg", "to expect in a turn of 90 degrees with no gyro", Min = 0, Max = 1000)]
    public double? TurnErrorDeg { get; init; }

    /// <summary>The gyro's true angle over its reported one; null if there was no gyro.</summary>
    [Setting("gyro_scale", "[in the rover's file, as measured]", Min = -2, Max = 2)]
    public Correction? GyroScale { get; init; }

    /// <summary>The radius on which the wheels roll; null for that of the rover's file.</summary>
    [Setting("radius_m", "[in the rover's file, as measured]", Min = 0.005, Max = 2)]
    public Correction? RadiusM { get; init; }

    /// <summary>The track on which the rover turns; null for that of the rover's file.</summary>
    [Setting("track_m", "[in the rover's file, as measured]", Min = 0.02, Max = 10)]
    public Correction? TrackM { get; init; }

    /// <summary>The rover with its wheels and track as measured. Applying it twice changes nothing more.</summary>
    public Rover Reshape(Rover rover) => rover.Name != RoverName ? rover : rover with
    {
        Wheel = rover.Wheel with { RadiusM = RadiusM?.Apply(rover.Wheel.RadiusM) ?? rover.Wheel.RadiusM },
        Chassis = rover.Chassis with { TrackM = TrackM?.Apply(rover.Chassis.TrackM) ?? rover.Chassis.TrackM },
    };

    /// <summary>The rover with every correction. Applying it twice changes nothing more.</summary>
    public Rover Apply(Rover rover) => rover.Name == RoverName && GyroScale is { } scale
        ? Reshape(rover) with { Board = rover.Board with { GyroScale = scale.Apply(rover.Board.GyroScale) } }
        : Reshape(rover);
}

/// <summary>A value of a rover's file, and what was measured in its place. Files write it as <c>[given, measured]</c>.</summary>
/// <param name="Given">In the rover's file.</param>
/// <param name="Measured">What the drive showed.</param>
public readonly record struct Correction(double Given, double Measured)
{
    /// <summary>The measured value in place of the given one; any other value stays.</summary>
    public double Apply(double value) => value == Given ? Measured : value;
}

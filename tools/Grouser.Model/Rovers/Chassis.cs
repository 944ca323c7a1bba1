namespace Grouser.Model;

/// <summary>The rigid body and where its wheels stand. The origin is the centre of the wheels; x is forward and y is left.</summary>
public sealed record Chassis
{
    /// <summary>Skid, differential, mecanum or tricycle.</summary>
    [Setting("drive", "skid, differential, mecanum or tricycle")]
    public required Drive Drive { get; init; }

    /// <summary>The whole rover, ready to drive; 0.05 to 5000.</summary>
    [Setting("mass_kg", "the whole rover, ready to drive", Min = 0.05, Max = 5000)]
    public required double MassKg { get; init; }

    /// <summary>Between the left and right wheels; 0.02 to 10.</summary>
    [Setting("track_m", "between the left and right wheels", Min = 0.02, Max = 10)]
    public required double TrackM { get; init; }

    /// <summary>Between the first and last axles; 0.02 to 10.</summary>
    [Setting("wheelbase_m", "between the first and last axles", Min = 0.02, Max = 10)]
    public required double WheelbaseM { get; init; }

    /// <summary>Centre of gravity above the ground; 0 to 5.</summary>
    [Setting("cg_height_m", "centre of gravity above the ground", Min = 0, Max = 5)]
    public required double CgHeightM { get; init; }

    /// <summary>Evenly spaced; a board drives three or four only on a skid rover; 2 to 4.</summary>
    [Setting("axles", "evenly spaced; a board drives three or four only on a skid rover", Min = 2, Max = 4)]
    public int Axles { get; init; } = 2;

    /// <summary>Left out: a uniform slab over the wheels; 1e-06 to 100000.</summary>
    [Setting("yaw_inertia_kg_m2", "left out: a uniform slab over the wheels", Min = 1e-06, Max = 100000)]
    public double? YawInertiaKgM2 { get; init; }

    /// <summary>Moment of inertia about the vertical: the given one, or that of a uniform slab over the wheels.</summary>
    public double EffectiveYawInertiaKgM2 => YawInertiaKgM2 ?? (MassKg * ((TrackM * TrackM) + (WheelbaseM * WheelbaseM)) / 12);

    /// <summary>The number of driven wheels. They are numbered front to rear, left then right: fl, fr, rl, rr.</summary>
    public int DrivenWheels => Drive is Drive.Differential or Drive.Tricycle ? 2 : 2 * Axles;

    /// <summary>Where a driven wheel stands. A single driven axle passes through the origin.</summary>
    public (double XM, double YM) WheelPosition(int wheel)
    {
        int lastAxle = (DrivenWheels / 2) - 1;
        double x = lastAxle == 0 ? 0 : WheelbaseM * (0.5 - ((double)(wheel / 2) / lastAxle));
        return (x, wheel % 2 == 0 ? TrackM / 2 : -TrackM / 2);
    }

    /// <summary>
    /// The rim speed at which a wheel rolls without slip. The map is linear, so it also turns accelerations into rim
    /// accelerations and travel into rim travel. Mecanum rollers, seen from above, point at the centre (an X).
    /// </summary>
    public double Rolling(int wheel, Twist twist)
    {
        (double x, double y) = WheelPosition(wheel);
        double along = twist.X - (twist.Turn * y);
        return Drive == Drive.Mecanum ? along - (Math.Sign(x * y) * (twist.Y + (twist.Turn * x))) : along;
    }

    /// <summary>For each driven wheel, how far it rolls for a unit of each body motion; also how its pull acts on the body.</summary>
    public Twist[] Levers() =>
        [.. Enumerable.Range(0, DrivenWheels).Select(wheel => new Twist(1, Rolling(wheel, new(0, 1, 0)), Rolling(wheel, new(0, 0, 1))))];
}

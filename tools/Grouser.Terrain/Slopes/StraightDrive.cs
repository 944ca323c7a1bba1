using Grouser.Model;

namespace Grouser.Terrain;

/// <summary>Why a <see cref="StraightDrive"/> ended.</summary>
public enum DriveEnd
{
    /// <summary>It went the whole way.</summary>
    Arrived,

    /// <summary>A wheel could not hold.</summary>
    Blocked,

    /// <summary>A wheel reached the map's edge, or a hole.</summary>
    MapEnds,
}

/// <summary>
/// The EDRES paper's experiment: all wheels turn at one speed, with no steering, and the quasi-static model moves the rover over
/// a map. It skids down a side slope (Fig. 7), and stops where the soil cannot push it on (Fig. 8).
/// </summary>
/// <param name="Path">From the start to the end, seen from above.</param>
/// <param name="Outcome">Why it ended.</param>
public sealed record StraightDrive(IReadOnlyList<Pose> Path, DriveEnd Outcome)
{
    private const int MostSteps = 20_000;

    /// <summary>How far it got along its first heading.</summary>
    public double AheadM => Offset(Path[0].HeadingRad);

    /// <summary>How far it strayed to the left of that line.</summary>
    public double LeftM => Offset(Path[0].HeadingRad + (Math.PI / 2));

    /// <summary>Drives a rover over a map.</summary>
    /// <param name="analysis">The rover on its soil.</param>
    /// <param name="map">The ground.</param>
    /// <param name="start">Where it stands.</param>
    /// <param name="distanceM">Along the ground; above 0.</param>
    public static StraightDrive Over(SlopeAnalysis analysis, ElevationMap map, Pose start, double distanceM)
    {
        Chassis chassis = analysis.Rover.Chassis;
        int steps = (int)Math.Clamp(Math.Ceiling(10 * distanceM / chassis.WheelbaseM), 1, MostSteps);
        List<Pose> path = [start];
        for (Tilt? last = null; path.Count <= steps;)
        {
            Pose pose = path[^1];
            if (Stance.IfKnown(map, chassis, pose) is not { } stance)
            {
                return new(path, DriveEnd.MapEnds);
            }

            IReadOnlyList<SlopeWheel> wheels = analysis.Statics.Wheels(stance);
            if (!wheels.All(wheel => wheel.HoldsWithin(analysis.MostSlip)) || analysis.Statics.Velocity(wheels, 1) is not { X: > 0 } rate)
            {
                return new(path, DriveEnd.Blocked);
            }

            Twist along = rate * (distanceM / steps / double.Hypot(rate.X, rate.Y));
            Twist above = stance.Tilt.FromAbove(along, stance.Tilt.Ahead - (last ?? stance.Tilt).Ahead);
            (double sin, double cos) = Math.SinCos(pose.HeadingRad + (above.Turn / 2));
            path.Add(new(
                pose.XM + (cos * above.X) - (sin * above.Y), pose.YM + (sin * above.X) + (cos * above.Y), pose.HeadingRad + above.Turn));
            last = stance.Tilt;
        }

        return new(path, DriveEnd.Arrived);
    }

    /// <summary>Four drives from one place: ahead, and then a quarter turn farther anticlockwise each.</summary>
    /// <inheritdoc cref="Over" path="/param"/>
    public static IReadOnlyList<StraightDrive> FourWays(SlopeAnalysis analysis, ElevationMap map, Pose start, double distanceM) =>
    [
        .. Enumerable.Range(0, 4)
            .Select(quarter => Over(analysis, map, start with { HeadingRad = start.HeadingRad + (quarter * Math.PI / 2) }, distanceM)),
    ];

    private double Offset(double directionRad) =>
        ((Path[^1].XM - Path[0].XM) * Math.Cos(directionRad)) + ((Path[^1].YM - Path[0].YM) * Math.Sin(directionRad));
}

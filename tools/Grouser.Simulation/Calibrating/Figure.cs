using Grouser.Model;
using Grouser.Planning;

namespace Grouser.Simulation;

/// <summary>Where the second half of a calibration drive goes: a spot turn to aim it, then a straight, an arc and a straight.</summary>
/// <param name="AimRad">The spot turn.</param>
/// <param name="Side">1 for an arc to the left, -1 to the right.</param>
/// <param name="RadiusM">The arc's.</param>
/// <param name="StraightM">Each straight's length.</param>
internal sealed record Figure(double AimRad, int Side, double RadiusM, double StraightM)
{
    /// <summary>The side of the square that the drive keeps within.</summary>
    public const double SquareM = 4;

    /// <summary>The rover starts this far from two sides, facing along one of them, with the square to its left.</summary>
    public const double InsetM = 0.6;

    /// <summary>An arc wider than this is cut from a half circle to a third, to stay in the square.</summary>
    private const double WidestHalfM = 0.92;


    /// <summary>The aiming turn is taped too, so it must be neither so small nor so near half a turn that its triangle is flat.</summary>
    private static readonly double[] AimsDeg = [75, 90, 105, 120, 135];

    private static readonly int[] Sides = [1, -1];
    private static readonly double[] ArcShares = [0.88, 1, 1.12], StraightsM = [1.3, 1.2, 1.1, 1, 0.9, 0.8, 0.7];

    public double ArcRad => RadiusM > WidestHalfM ? Math.Tau / 3 : Math.PI;

    public Move Arc => new() { DistanceM = RadiusM * ArcRad, Curvature = [Side / RadiusM] };

    /// <summary>The largest figure that keeps the whole rover in the square, even if the arc comes out an eighth off.</summary>
    /// <param name="start">Where the first half has left the rover, from its own start.</param>
    /// <param name="rover">A skid-steer's arc is wide enough to drag its inner wheels by under 20 degrees, as most paths do.</param>
    /// <param name="widening">Multiplies the arc's radius, for ground that does not allow the usual one.</param>
    public static Figure Within(Pose start, Rover rover, double widening)
    {
        Chassis chassis = rover.Chassis;
        double leastM = Math.Min((chassis.TrackM / 2) + (chassis.Drive == Drive.Skid ? 1.5 * chassis.WheelbaseM : chassis.TrackM), 1.3);
        double reachM = double.Hypot((chassis.WheelbaseM / 2) + rover.Wheel.RadiusM, (chassis.TrackM + rover.Wheel.WidthM) / 2);
        double Clearance(Figure figure) => ArcShares.Min(share => figure.ClearanceM(start, share));
        Figure Best(double straightM) => (
            from aimDeg in AimsDeg
            from way in Sides
            from side in Sides
            let radiusM = widening * Math.Max(0.7 * straightM, leastM)
            select new Figure(double.DegreesToRadians(way * aimDeg), side, radiusM, straightM)).MaxBy(Clearance)!;
        return StraightsM.Select(Best).FirstOrDefault(figure => Clearance(figure) >= reachM) ?? Best(StraightsM[^1]);
    }

    private double ClearanceM(Pose start, double arcShare)
    {
        const int ArcSteps = 8;
        (double xM, double yM, double headingRad) = (start.XM + InsetM, start.YM + InsetM, start.HeadingRad + AimRad);
        (double LengthM, double TurnRad) piece = (RadiusM * ArcRad / ArcSteps, Side * arcShare * ArcRad / ArcSteps);
        double leastM = double.PositiveInfinity;
        foreach ((double lengthM, double turnRad) in Enumerable.Repeat(piece, ArcSteps).Prepend((StraightM, 0)).Append((StraightM, 0)))
        {
            (double sin, double cos) = Math.SinCos(headingRad + (turnRad / 2));
            (xM, yM, headingRad) = (xM + (lengthM * cos), yM + (lengthM * sin), headingRad + turnRad);
            leastM = Math.Min(leastM, (SquareM / 2) - Math.Max(Math.Abs(xM - (SquareM / 2)), Math.Abs(yM - (SquareM / 2))));
        }

        return leastM;
    }
}

using Grouser.Model;

namespace Grouser.Simulation;

/// <summary>Where the second half of a calibration drive goes: a spot turn to aim it, then a straight, an arc and a straight.</summary>
/// <param name="AimRad">The spot turn.</param>
/// <param name="Side">1 for an arc to the left, -1 to the right.</param>
/// <param name="RadiusM">The arc's.</param>
internal sealed record Figure(double AimRad, int Side, double RadiusM)
{
    /// <summary>The side of the square that the drive keeps within.</summary>
    public const double SquareM = 4;

    /// <summary>The rover starts this far from two sides, facing along one of them, with the square to its left.</summary>
    public const double InsetM = 0.7;

    public const double StraightM = 1.0;
    public const double ArcRad = 2 * Math.PI / 3;

    private const int Aims = 24;

    /// <summary>The figure that stays farthest from the square's sides, even if the arc comes out a quarter off.</summary>
    /// <param name="start">Where the first half has left the rover, from its start.</param>
    /// <param name="trackM">An arc is kept well wider than this, away from the pivot of the inner wheels.</param>
    public static Figure Within(Pose start, double trackM) => (
        from step in Enumerable.Range(-Aims / 2, Aims)
        from side in new[] { 1, -1 }
        select new Figure(Math.Tau * step / Aims, side, Math.Clamp(1.8 * trackM, 0.8, 1.2)))
        .MaxBy(figure => new[] { 0.75, 1, 1.25 }.Min(share => figure.ClearanceM(start, share)) - (0.02 * Math.Abs(figure.AimRad)))!;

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

using Grouser.Model;

namespace Grouser.Reports;

/// <summary>The covariance of a pose or a velocity on the ground: the upper half of a symmetric 3 × 3 matrix.</summary>
internal readonly record struct PlanarCovariance(double XX, double XY, double XTurn, double YY, double YTurn, double TurnTurn)
{
    public static PlanarCovariance operator +(PlanarCovariance a, PlanarCovariance b) =>
        new(a.XX + b.XX, a.XY + b.XY, a.XTurn + b.XTurn, a.YY + b.YY, a.YTurn + b.YTurn, a.TurnTurn + b.TurnTurn);

    /// <summary>Of three independent errors, given their standard deviations.</summary>
    public static PlanarCovariance Independent(double x, double y, double turn) => new(x * x, 0, 0, y * y, 0, turn * turn);

    /// <summary>Of one cause that moves all three together, by <paramref name="e"/> at one standard deviation: e eᵀ.</summary>
    public static PlanarCovariance Along(Twist e) => new(e.X * e.X, e.X * e.Y, e.X * e.Turn, e.Y * e.Y, e.Y * e.Turn, e.Turn * e.Turn);

    /// <summary>After a step, across which an error of heading moves the place: F P Fᵀ, with F = [1 0 -dy; 0 1 dx; 0 0 1].</summary>
    public PlanarCovariance Carried(double dx, double dy) => new(
        XX - (2 * dy * XTurn) + (dy * dy * TurnTurn),
        XY + (dx * XTurn) - (dy * YTurn) - (dx * dy * TurnTurn),
        XTurn - (dy * TurnTurn),
        YY + (2 * dx * YTurn) + (dx * dx * TurnTurn),
        YTurn + (dx * TurnTurn),
        TurnTurn);
}

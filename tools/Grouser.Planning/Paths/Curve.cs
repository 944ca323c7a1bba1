namespace Grouser.Planning;

/// <summary>A track over the ground with continuous curvature, by the distance along it.</summary>
internal abstract class Curve
{
    /// <summary>From zero to the length, so close that the curvature is nearly linear between them.</summary>
    public abstract double[] StationsM { get; }

    public abstract CurvePoint At(double alongM);

    /// <summary>The top speed that the waypoints set at a place.</summary>
    public virtual double SpeedLimitMS(double alongM) => double.PositiveInfinity;

    /// <summary>The distance over which the curvature at a place builds up or dies away. The board needs a segment for it.</summary>
    public virtual double BendLengthM(double alongM) => double.PositiveInfinity;
}

/// <summary>One place on a curve.</summary>
/// <param name="XM">In the mission's frame.</param>
/// <param name="YM">In the mission's frame.</param>
/// <param name="DirectionRad">Of travel; not wrapped.</param>
/// <param name="Curvature">The change of direction, in rad/m.</param>
/// <param name="CurvatureRate">The change of curvature, in rad/m².</param>
internal readonly record struct CurvePoint(double XM, double YM, double DirectionRad, double Curvature, double CurvatureRate);

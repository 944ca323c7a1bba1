using System.Numerics;

namespace Grouser.Planning;

/// <summary>A curve driven by a mecanum rover whose heading changes evenly with the distance, whichever way the curve goes.</summary>
internal sealed class CrabCourse : Course
{
    private const double CellTurnRad = 0.05;

    private readonly Curve _curve;
    private readonly double _startRad;
    private readonly double _turnRadM;
    private readonly PlaneIntegral _travel;

    public CrabCourse(Curve curve, double headingRad, double turnRad)
    {
        (_curve, _startRad, _turnRadM) = (curve, headingRad, turnRad / curve.StationsM[^1]);

        // The limits depend on the direction of travel in the body's frame, which changes along an arc too.
        double crabRadM = Math.Max(Math.Abs(_turnRadM), Math.Abs(curve.At(0).Curvature - _turnRadM));
        Stations = Grid.Refine(curve.StationsM, CellTurnRad / crabRadM);
        _travel = new(Stations, along => Complex.FromPolarCoordinates(1, curve.At(along).DirectionRad - HeadingRad(along)));
    }

    public override double[] Stations { get; }

    public override CoursePoint At(double along)
    {
        CurvePoint point = _curve.At(along);
        Complex travel = _travel.At(along);
        (double sin, double cos) = Math.SinCos(point.DirectionRad - HeadingRad(along));
        double crabRadM = point.Curvature - _turnRadM;
        return new(
            new(point.XM, point.YM, HeadingRad(along)),
            new(travel.Real, travel.Imaginary, _turnRadM * along),
            new(cos, sin, _turnRadM),
            new(-sin * crabRadM, cos * crabRadM, 0));
    }

    public override double SpeedLimitMS(double along) => _curve.SpeedLimitMS(along);

    public override double BendLengthM(double along) => _curve.BendLengthM(along);

    private double HeadingRad(double along) => _startRad + (_turnRadM * along);
}

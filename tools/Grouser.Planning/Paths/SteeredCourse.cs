namespace Grouser.Planning;

/// <summary>A curve driven with the body along it, forwards or backwards.</summary>
internal sealed class SteeredCourse(Curve curve, bool backwards) : Course
{
    private readonly double _startRad = curve.At(0).DirectionRad;

    public override double[] Stations => curve.StationsM;

    public override CoursePoint At(double along)
    {
        CurvePoint point = curve.At(along);
        double sign = backwards ? -1 : 1;
        return new(
            new(point.XM, point.YM, point.DirectionRad - (backwards ? Math.PI : 0)),
            new(sign * along, 0, point.DirectionRad - _startRad),
            new(sign, 0, point.Curvature),
            new(0, 0, point.CurvatureRate));
    }

    public override double SpeedLimitMS(double along) => curve.SpeedLimitMS(along);

    public override double BendLengthM(double along) => curve.BendLengthM(along);
}

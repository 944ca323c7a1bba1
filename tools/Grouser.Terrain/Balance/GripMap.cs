using System.Numerics;

namespace Grouser.Terrain;

/// <summary>The ends of a traction curve, with pulls as shares of the load.</summary>
internal readonly record struct Grip(double BrakingSlip, double BrakingPull, double DrivingSlip, double DrivingPull)
{
    /// <summary>Keeps the share finite on a soil that gives no pull at all.</summary>
    private const double LeastPeak = 0.01;

    /// <summary>A pull over load as a share of the peak on its side. Any pull beyond a peak gives more than 1.</summary>
    public double Use(double pull)
    {
        double share = Math.Abs(pull) / Math.Max(pull >= 0 ? DrivingPull : -BrakingPull, LeastPeak);
        double beyond = Math.Max(pull - DrivingPull, BrakingPull - pull);
        return beyond > 0 ? Math.Max(share, 1 + beyond) : share;
    }
}

/// <summary>Peak traction over load and slip angle, on a coarse grid: finding a peak costs more than a whole balance.</summary>
internal sealed class GripMap
{
    private const int Loads = 8;
    private const int Angles = 11;

    /// <summary>The grid's loads are multiples of this share of the load at rest.</summary>
    private const double LoadStep = 0.25;

    private readonly double _stepN;
    private readonly Lazy<Vector4>[,] _nodes = new Lazy<Vector4>[Loads, Angles];

    public GripMap(MountedWheel model, double restLoadN)
    {
        (_stepN, RollingSlip) = (LoadStep * restLoadN, model.RollingSlip);
        for (int load = 0; load < Loads; load++)
        {
            for (int angle = 0; angle < Angles; angle++)
            {
                (double loadN, double angleRad) = ((load + 1) * _stepN, TractionCurve.MaxAngleRad * angle / (Angles - 1));
                _nodes[load, angle] = new(() => Ends(new(model, loadN, angleRad), loadN));
            }
        }
    }

    /// <summary>The slip at which a straight-running wheel does not slide.</summary>
    public double RollingSlip { get; }

    public Grip At(double loadN, double slipAngleRad)
    {
        (int load, float heavier) = Cell((loadN / _stepN) - 1, Loads);
        (int angle, float wider) = Cell(slipAngleRad / TractionCurve.MaxAngleRad * (Angles - 1), Angles);
        Vector4 ends = Vector4.Lerp(
            Vector4.Lerp(_nodes[load, angle].Value, _nodes[load, angle + 1].Value, wider),
            Vector4.Lerp(_nodes[load + 1, angle].Value, _nodes[load + 1, angle + 1].Value, wider),
            heavier);
        return new(ends.X, ends.Y, ends.Z, ends.W);
    }

    private static Vector4 Ends(TractionCurve curve, double loadN) => new(
        (float)curve.Braking.Slip, (float)(curve.Braking.PullN / loadN), (float)curve.Driving.Slip,
        (float)(curve.Driving.PullN / loadN));

    private static (int Index, float Share) Cell(double place, int nodes)
    {
        int index = Math.Clamp((int)place, 0, nodes - 2);
        return (index, (float)Math.Clamp(place - index, 0, 1));
    }
}

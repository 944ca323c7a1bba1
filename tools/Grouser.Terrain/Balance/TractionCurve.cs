using MathNet.Numerics.RootFinding;

namespace Grouser.Terrain;

/// <summary>
/// Pull against slip for one forward-running wheel at one load and slip angle, and its inverse. Slip here is relative to the
/// hub's whole speed, so that it stays finite for a wheel that is dragged sideways; it is the usual slip at an angle of zero.
/// </summary>
public sealed class TractionCurve
{
    /// <summary>A locked wheel, when it runs straight.</summary>
    public const double MinSlip = -1;

    /// <summary>The rim runs ten times as fast as the hub. Beyond this a wheel only digs.</summary>
    public const double MaxSlip = 0.9;

    /// <summary>
    /// 70 degrees. A wheel dragged more nearly sideways has no front and back, and several slips give it the same braking force.
    /// Its driving side hardly changes with the angle any more.
    /// </summary>
    public const double MaxAngleRad = 70 * Math.PI / 180;

    private const int ScanSteps = 38;
    private const int RefineSteps = 14;
    private const double SlipAccuracy = 2e-5;

    private readonly IWheelModel _model;
    private readonly double _loadN;
    private readonly (double Sin, double Cos) _direction;
    private readonly double _sinkageGuessM;
    private readonly List<(double Slip, double PullN)> _rising;

    /// <summary>Scans the curve for its two peaks.</summary>
    /// <param name="model">The wheel on its soil.</param>
    /// <param name="loadN">Above zero.</param>
    /// <param name="slipAngleRad">0 to <see cref="MaxAngleRad"/>.</param>
    public TractionCurve(IWheelModel model, double loadN, double slipAngleRad)
    {
        (_model, _loadN, _direction) = (model, loadN, Math.SinCos(slipAngleRad));
        RollingSlip = (model as MountedWheel)?.RollingSlip * _direction.Cos ?? 0;
        WheelForces rolling = At(RollingSlip);
        (_sinkageGuessM, Overloaded) = (rolling.SinkageM, rolling.Overloaded);
        (double Slip, double PullN)[] scan =
            [.. Enumerable.Range(0, ScanSteps + 1)
                .Select(step => Point(double.Lerp(MinSlip, MaxSlip, (double)step / ScanSteps)))];
        Driving = Refine(scan.MaxBy(point => point.PullN), 1);
        Braking = Refine(scan.Where(point => point.Slip <= Driving.Slip).DefaultIfEmpty(Driving).MinBy(point => point.PullN), -1);
        _rising = [Braking, .. scan.Where(point => point.Slip > Braking.Slip && point.Slip < Driving.Slip), Driving];

        double trustedN = (2 * Math.Min(rolling.DrawbarPullN, 0)) - Driving.PullN;
        if (trustedN > Braking.PullN && Driving.Slip > RollingSlip)
        {
            Braking = (SlipFor(trustedN), trustedN);
        }
    }

    /// <summary>The greatest pull, and where it is reached.</summary>
    public (double Slip, double PullN) Driving { get; }

    /// <summary>
    /// The most negative pull, and where it is reached. The models credit a skidding wheel with ploughing forces that no trial
    /// has confirmed, so braking counts only as far below the pull at no slip as driving reaches above it. A wheel that pulls
    /// even at no slip, as a sunk one does on soil that shears quickly, may brake as hard as it can drive.
    /// </summary>
    public (double Slip, double PullN) Braking { get; }

    /// <summary>Whether the soil cannot carry the load.</summary>
    public bool Overloaded { get; }

    /// <summary>Where the rim does not slide along the wheel: 0, unless the wheel rolls on less than its full radius.</summary>
    internal double RollingSlip { get; }

    /// <summary>The rim's speed beyond the hub's forward speed, as a share of the hub's whole speed.</summary>
    /// <param name="slip">-1 to below 1.</param>
    public static double Stretch(double slip) => slip > 0 ? slip / (1 - slip) : slip;

    /// <summary>The forces at a slip of <see cref="MinSlip"/> to <see cref="MaxSlip"/>.</summary>
    public WheelForces At(double slip) =>
        _model.Evaluate(_loadN, new(_direction.Cos, _direction.Sin, _direction.Cos + Stretch(slip)), _sinkageGuessM);

    /// <summary>
    /// The slip that gives a pull: the nearest to rolling if there are several, and a peak's for a pull beyond that peak.
    /// </summary>
    public double SlipFor(double pullN)
    {
        double best = pullN >= Driving.PullN ? Driving.Slip : Braking.Slip;
        if (pullN >= Driving.PullN || pullN <= Braking.PullN)
        {
            return best;
        }

        best = double.PositiveInfinity;
        for (int i = 1; i < _rising.Count; i++)
        {
            if (_rising[i - 1].PullN < pullN && pullN <= _rising[i].PullN)
            {
                double slip = Root(slip => At(slip).DrawbarPullN - pullN, _rising[i - 1].Slip, _rising[i].Slip);
                best = Math.Abs(slip - RollingSlip) < Math.Abs(best - RollingSlip) ? slip : best;
            }
        }

        return best;
    }

    /// <summary>Where a rising function of slip is zero, or the end that is nearer to it.</summary>
    internal static double Root(Func<double, double> excess, double low, double high) =>
        Brent.TryFindRoot(excess, low, high, SlipAccuracy, 60, out double root) ? root
        : root >= low && root <= high ? root
        : Math.Abs(excess(low)) < Math.Abs(excess(high)) ? low : high;

    private (double Slip, double PullN) Point(double slip) => (slip, At(slip).DrawbarPullN);

    /// <summary>Climbs from a scanned point to the peak beside it, halving the step.</summary>
    private (double Slip, double PullN) Refine((double Slip, double PullN) peak, int sign)
    {
        double step = (MaxSlip - MinSlip) / ScanSteps;
        for (int i = 0; i < RefineSteps; i++)
        {
            step /= i % 2 == 0 ? 2 : -1;
            (double Slip, double PullN) trial = Point(Math.Clamp(peak.Slip + step, MinSlip, MaxSlip));
            peak = sign * trial.PullN > sign * peak.PullN ? trial : peak;
        }

        return peak;
    }
}

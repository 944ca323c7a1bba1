using Grouser.Model;

namespace Grouser.Terrain;

/// <summary>
/// The balance of a differential or mecanum rover. The pulls follow from the motion, and each wheel's slip from its pull.
/// </summary>
internal sealed class RollingBalance
{
    /// <summary>A rut deepens a little with slip, so a mecanum rover's pulls and ruts are found in turn.</summary>
    private const int MecanumPasses = 4;

    private readonly Chassis _chassis;
    private readonly double _radiusM;
    private readonly IWheelModel _model;
    private readonly GripMap _grips;

    private readonly Twist[] _levers;

    /// <summary>The sums of the levers' squares.</summary>
    private readonly Twist _leverage;

    public RollingBalance(Rover rover, IWheelModel model, GripMap grips)
    {
        (_chassis, _radiusM, _model, _grips) = (rover.Chassis, rover.Wheel.RadiusM, model, grips);
        _levers = _chassis.Levers();
        foreach (Twist lever in _levers)
        {
            _leverage += new Twist(1, lever.Y * lever.Y, lever.Turn * lever.Turn);
        }
    }

    /// <summary>A hub's velocity in the body's frame.</summary>
    public static (double ForwardMS, double LeftMS) Hub(Chassis chassis, int wheel, Twist velocity)
    {
        (double x, double y) = chassis.WheelPosition(wheel);
        return (velocity.X - (velocity.Turn * y), velocity.Y + (velocity.Turn * x));
    }

    /// <summary>
    /// A plain wheel's rut resists along its plane, and is part of its pull. A mecanum wheel's resists the hub's whole velocity,
    /// so the body bears it. That wheel's pull is then given as that of a straight-running one with the same shear.
    /// </summary>
    public void Solve(
        double[] loadsN, Twist velocity, Twist needed, Span<WheelDemand> demands, double speedScale, double leastUse)
    {
        bool rollers = _chassis.Drive == Drive.Mecanum;
        Span<double> rutsN = stackalloc double[loadsN.Length];
        for (int pass = rollers ? MecanumPasses : 1; pass > 0; pass--)
        {
            Twist total = needed + Drag(velocity, rutsN);
            for (int wheel = 0; wheel < loadsN.Length; wheel++)
            {
                (double forwardMS, double leftMS) = Hub(_chassis, wheel, velocity);
                double rollingMS = _chassis.Rolling(wheel, velocity);
                double runningMS = rollers ? Math.CopySign(double.Hypot(forwardMS, leftMS), rollingMS + 0.0) : rollingMS;
                LoadedWheel loaded = new(_model, _grips, loadsN[wheel], runningMS, 0, runningMS < 0);
                double slip = loaded.SlipFor(Share(wheel, total) - (loaded.Sense * rutsN[wheel]));
                WheelForces forces = loaded.At(slip, 0), real = loaded.At(loaded.Real(slip), forces.SinkageM);
                rutsN[wheel] = loaded.Sense * ((real.TorqueNm / _radiusM) - real.DrawbarPullN);
                WheelDemand demand = loaded.Demand(slip, forces, speedScale, leastUse);
                demands[wheel] = demand with { RimSpeedMS = demand.RimSpeedMS + (speedScale * (rollingMS - runningMS)) };
            }
        }
    }

    private Twist Drag(Twist velocity, ReadOnlySpan<double> rutsN)
    {
        Twist sum = default;
        for (int wheel = 0; wheel < rutsN.Length; wheel++)
        {
            (double x, double y) = _chassis.WheelPosition(wheel);
            (double forwardMS, double leftMS) = Hub(_chassis, wheel, velocity);
            double hubMS = Math.Max(double.Hypot(forwardMS, leftMS), 1e-100);
            sum += new Twist(forwardMS, leftMS, (x * leftMS) - (y * forwardMS)) * (rutsN[wheel] / hubMS);
        }

        return sum;
    }

    /// <summary>These drives' levers are orthogonal, so the least-squares share is a projection on each.</summary>
    private double Share(int wheel, Twist total) => (total.X / _leverage.X) + (total.Turn * _levers[wheel].Turn / _leverage.Turn)
        + (_leverage.Y > 0 ? total.Y * _levers[wheel].Y / _leverage.Y : 0);
}

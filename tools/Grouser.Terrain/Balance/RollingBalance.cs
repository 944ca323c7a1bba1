using Grouser.Model;

namespace Grouser.Terrain;

/// <summary>
/// The balance of a differential or mecanum rover. The pulls follow from the motion, and each wheel's slip from its pull.
/// </summary>
internal sealed class RollingBalance
{
    /// <summary>A rut deepens a little with slip, so a mecanum rover's pulls and ruts are found in turn.</summary>
    private const int MecanumPasses = 4;

    /// <summary>The sideways speed, over the forward one, at which a plain wheel's side force is located. It moves little.</summary>
    private const double UsualDrift = 0.02;

    private readonly Chassis _chassis;
    private readonly double _radiusM;
    private readonly MountedWheel _model;
    private readonly GripMap _grips;

    private readonly Twist[] _levers;

    /// <summary>The sums of the levers' squares.</summary>
    private readonly Twist _leverage;

    public RollingBalance(Rover rover, MountedWheel model, GripMap grips)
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

    public void Solve(double[] loadsN, Twist velocity, Twist needed, Span<WheelDemand> demands, double speedScale, double leastUse)
    {
        if (_chassis.Drive == Drive.Mecanum)
        {
            SolveRollers(loadsN, velocity, needed, demands, speedScale, leastUse);
            return;
        }

        // The side force acts ahead of the axle, where the wheels meet the soil, and so does some of the turning.
        Twist pulled = needed.Y == 0 ? needed : needed with { Turn = needed.Turn - (needed.Y * LeadM(loadsN, velocity, needed)) };
        for (int wheel = 0; wheel < loadsN.Length; wheel++)
        {
            LoadedWheel loaded = Plain(wheel, loadsN[wheel], velocity);
            double slip = loaded.SlipFor(Share(wheel, pulled));
            demands[wheel] = loaded.Demand(slip, loaded.At(slip, 0), speedScale, leastUse);
        }
    }

    private LoadedWheel Plain(int wheel, double loadN, Twist velocity)
    {
        double rollingMS = _chassis.Rolling(wheel, velocity);
        return new(_model, _grips, loadN, rollingMS, 0, rollingMS < 0);
    }

    /// <summary>How far ahead of the axle plain wheels' side force acts: their aligning moment over that force.</summary>
    private double LeadM(double[] loadsN, Twist velocity, Twist needed)
    {
        (double sideN, double aligningNm) = (0, 0);
        for (int wheel = 0; wheel < loadsN.Length; wheel++)
        {
            LoadedWheel loaded = Plain(wheel, loadsN[wheel], velocity);
            WheelMotion drifting = loaded.Motion(loaded.SlipFor(Share(wheel, needed))) with { LeftMS = UsualDrift };
            WheelForces forces = _model.Evaluate(loadsN[wheel], drifting);
            (sideN, aligningNm) = (sideN + forces.LateralForceN, aligningNm + forces.AligningNm);
        }

        return sideN == 0 ? 0 : aligningNm / sideN;
    }

    /// <summary>
    /// Each tread pushes along its roller's axis, and the body bears what the ruts and the bearings take. A wheel's pull is
    /// then given as that of a straight-running one at the same slip, which is what the tables hold.
    /// </summary>
    private void SolveRollers(double[] loadsN, Twist velocity, Twist needed, Span<WheelDemand> demands, double speedScale, double leastUse)
    {
        Twist drag = default;
        for (int pass = 0; pass < MecanumPasses; pass++)
        {
            Twist total = needed + drag;
            drag = default;
            for (int wheel = 0; wheel < loadsN.Length; wheel++)
            {
                (double x, double y) = _chassis.WheelPosition(wheel);
                (double forwardMS, double leftMS) = Hub(_chassis, wheel, velocity);
                double rollingMS = _chassis.Rolling(wheel, velocity), hubMS = double.Hypot(forwardMS, leftMS);
                double runningMS = Math.CopySign(hubMS, rollingMS + 0.0);
                Tread tread = new(_model, _radiusM, Math.Sign(x * y), hubMS > 0 ? (forwardMS / hubMS, leftMS / hubMS) : (1, 0));
                LoadedWheel real = new(tread, _grips, loadsN[wheel], runningMS, 0, runningMS < 0);
                double slip = real.SlipFor(Share(wheel, total));

                WheelForces forces = tread.Whole(loadsN[wheel], real.Motion(slip), 0);
                double treadN = forces.TorqueNm / _radiusM;
                (double backN, double rightN) = (treadN - forces.DrawbarPullN, -(tread.Hand * treadN) - forces.LateralForceN);
                drag += new Twist(backN, rightN, (x * rightN) - (y * backN));
                if (pass == MecanumPasses - 1)
                {
                    LoadedWheel straight = new(_model, _grips, loadsN[wheel], runningMS, 0, runningMS < 0);
                    WheelDemand demand = straight.Demand(slip, straight.At(slip, forces.SinkageM), speedScale, leastUse);
                    demands[wheel] = demand with { RimSpeedMS = (speedScale * rollingMS) + demand.SlipSpeedMS, TorqueNm = forces.TorqueNm };
                }
            }
        }
    }

    /// <summary>These drives' levers are orthogonal, so the least-squares share is a projection on each.</summary>
    private double Share(int wheel, Twist total) => (total.X / _leverage.X) + (total.Turn * _levers[wheel].Turn / _leverage.Turn)
        + (_leverage.Y > 0 ? total.Y * _levers[wheel].Y / _leverage.Y : 0);

    /// <summary>A mecanum wheel whose hub moves in one direction, as a straight-running wheel whose pull is its tread's force.</summary>
    private sealed record Tread(MountedWheel Wheel, double RadiusM, int Hand, (double Forward, double Left) Way) : IWheelModel
    {
        public bool BalancesLoad => true;

        public WheelForces Evaluate(double loadN, WheelMotion motion, double sinkageGuessM = 0)
        {
            WheelForces forces = Whole(loadN, motion, sinkageGuessM);
            return forces with { DrawbarPullN = forces.TorqueNm / RadiusM };
        }

        /// <summary>The real forces, when the rim outruns rolling by as much as in a straight-running motion.</summary>
        public WheelForces Whole(double loadN, WheelMotion straight, double sinkageGuessM)
        {
            double rim = Way.Forward - (Hand * Way.Left) + straight.RimMS - straight.ForwardMS;
            return Wheel.OnRollers(loadN, Hand, new(Way.Forward, Way.Left, rim), sinkageGuessM);
        }
    }
}

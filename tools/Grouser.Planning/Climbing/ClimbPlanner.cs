using Grouser.Model;
using static System.FormattableString;

namespace Grouser.Planning;

/// <summary>Plans how a rover on semi-circular double wheels gets on to a step: wholly if sideways, and else with one wheel.</summary>
public sealed class ClimbPlanner
{
    /// <summary>Between the wheels and the edge at the target, so that the errors of the way there touch nothing.</summary>
    private const double RunUpM = 0.1;

    /// <summary>How far past the edge the push is planned to leave the whole of a wheel.</summary>
    private const double PastEdgeM = 0.08;

    private const double PushSpeedMS = 0.1;

    /// <summary>Slip and the control point depend on each other, so they are found in turn until the wheels agree this well.</summary>
    private const double SettledRad = 0.002;
    private const int MostPasses = 6;
    private const int MostRoutes = 12;

    /// <summary>The swarm's model is not the closed loop, so its wheels are allowed this miss.</summary>
    private const double SwarmMissRad = 0.2;

    private readonly Rover _rover;
    private readonly IGround _ground;
    private readonly ClimbRequest _request;
    private readonly GroundDynamics _effort;
    private readonly RouteSearch _search;
    private readonly ProgressScope _watch;

    /// <summary>Checks a request.</summary>
    /// <exception cref="InputException">The rover has other wheels, a value is meaningless, or the start is out of place.</exception>
    /// <exception cref="InfeasibleException">The step is too high.</exception>
    public ClimbPlanner(Rover rover, IGround ground, ClimbRequest request, CancellationToken cancellation = default)
    {
        DoubleWheel wheel = new(SettingRules.Check(rover));
        Check(rover, request);
        Geometry = new(wheel, request.HeightM);
        (_rover, _ground, _request, _watch) = (rover, ground, request, new(null, 0, 1, cancellation));
        (_effort, _search) = (new(rover, ground), new(rover, request, cancellation));
    }

    /// <summary>The wheel against the step.</summary>
    public StepGeometry Geometry { get; }

    /// <summary>Plans one approach, on the side that takes the least turning if that works, and otherwise on the other.</summary>
    public ApproachPlan Plan(Approach approach)
    {
        double torqueNm = Geometry.LiftTorqueNm(LiftLoadN());
        double limitNm = (_effort.CurrentBudgetA * _rover.Motor.TorqueConstantNmA) - _rover.Motor.FrictionNm;
        ApproachPlan plan = new(approach, null, null) { LiftTorqueNm = torqueNm, TorqueLimitNm = limitNm };
        try
        {
            return torqueNm > limitNm
                ? plan with { Refusal = Invariant($"The lift takes {torqueNm:G3} N·m, and the current limit gives {limitNm:G3} N·m.") }
                : plan with { Manoeuvre = Find(approach) };
        }
        catch (InfeasibleException refusal)
        {
            return plan with { Refusal = refusal.Message };
        }
    }

    internal static double[] AnglesAfter(Rover rover, IReadOnlyList<double> anglesRad, Twist travel) =>
        [.. anglesRad.Select((angleRad, wheel) => angleRad + (rover.Chassis.Rolling(wheel, travel) / rover.Wheel.RadiusM))];

    private static void Check(Rover rover, ClimbRequest request)
    {
        (Pose start, Area area) = (request.Start, request.AllowedArea);
        double[] numbers = [start.XM, start.YM, start.HeadingRad, request.EdgeXM, request.AtYM, .. request.WheelAnglesRad];
        if (!(request.HeightM > 0) || request.WheelAnglesRad.Count != 4 || !numbers.All(number => Math.Abs(number) <= Move.FarthestM))
        {
            throw new InputException("A climb needs a height above zero, four wheel angles, and no number beyond a million.");
        }

        if (!area.Contains(start.XM, start.YM))
        {
            throw new InputException($"The start is outside the allowed area, {area}.");
        }

        double reachM = start.XM + Route.ReachM(rover, start.HeadingRad);
        if (reachM > request.EdgeXM)
        {
            throw new InputException(
                Invariant($"The edge must be beyond the rover, whose wheels reach to x = {reachM:0.###} m at the start."));
        }

        if (double.Hypot(request.EdgeXM - start.XM, request.AtYM - start.YM) is > 20 and double distanceM)
        {
            throw new InfeasibleException(Invariant($"The step is {distanceM:G4} m away, and the limit is 20 m. Drive nearer first."));
        }
    }

    /// <summary>
    /// The most that a lifting hub bears. No two hubs land together, and one alone carries half of a rigid rover. It lands at
    /// the cam's rate of rise, and the roller's damper adds that blow.
    /// </summary>
    private double LiftLoadN()
    {
        double landingMS = PushSpeedMS / _rover.Wheel.RadiusM * Geometry.RegionM;
        return (_rover.Chassis.MassKg * Physics.GravityMS2 / 2) + (new RollerGive(_rover.Chassis).DamperNSM * landingMS);
    }

    private Manoeuvre Find(Approach approach)
    {
        (double fromRad, double toRad) = Geometry.Window(approach)
            ?? throw new InfeasibleException("At no wheel angle does the hub clear the step and meet it within 10° of level.");
        foreach (int side in Math.Sin(_request.Start.HeadingRad) > 1e-9 ? (int[])[1, -1] : [-1, 1])
        {
            (ClimbTarget target, Func<double[], Trajectory> push) =
                approach.Sideways ? AimSideways(side) : AimForwards(approach, side, (fromRad + toRad) / 2);
            if (!_request.AllowedArea.Contains(target.Pose.XM, target.Pose.YM))
            {
                throw new InfeasibleException(Invariant(
                    $"The goal, at x = {target.Pose.XM:0.###} m and y = {target.Pose.YM:0.###} m, is outside ")
                    + $"the allowed area, {_request.AllowedArea}.");
            }

            IEnumerable<Manoeuvre?> settled = _search.Find(target).Take(MostRoutes).Select(route => Settle(route, push));
            if (settled.FirstOrDefault(found => found is not null) is { } manoeuvre)
            {
                return manoeuvre;
            }
        }

        throw new InfeasibleException($"No path sets the leading wheels within the allowed area, {_request.AllowedArea}. Widen it.");
    }

    /// <param name="side">1 to lead with the right side, and -1 with the left.</param>
    /// <returns>The target, and the climb from it for the four angles with which the wheels arrive.</returns>
    private (ClimbTarget Target, Func<double[], Trajectory> Push) AimSideways(int side)
    {
        SidewaysClimb climb = new(_rover, Geometry, -side, Math.Abs(RimsPerGround(new(0, -side, 0))[0]));
        int front = side > 0 ? 1 : 0;
        ClimbTarget target = new(
            TargetPose(side, 0),
            [new(front, climb.AngleRad(front, RunUpM)), new(front + 2, climb.AngleRad(front + 2, RunUpM))],
            [front, front + 2, 1 - front, 3 - front]);
        return (target, anglesRad => Time(target.Pose, climb.Moves(anglesRad, RunUpM, PushSpeedMS)));
    }

    /// <param name="approach">Which one.</param>
    /// <param name="side">1 to lead with the right side, and -1 with the left.</param>
    /// <param name="touchRad">How far the wheels are to have turned past zero when the inner hub reaches the edge.</param>
    private (ClimbTarget Target, Func<double[], Trajectory> Push) AimForwards(Approach approach, int side, double touchRad)
    {
        DoubleWheel wheel = Geometry.Wheel;
        (double sin, double cos) = Math.SinCos(approach.AngleRad);

        // The axle's distance from the edge: at the target, at the touch, and (negative) when the wheel is wholly on top.
        double halfM = _rover.Wheel.WidthM / 2 * cos;
        double restM = (wheel.RadiusM * sin) + halfM + RunUpM;
        double touchM = (Geometry.InnerReachM(touchRad) * sin) - (wheel.GapM / 2 * cos);
        double endM = -halfM - PastEdgeM;

        double[] rims = RimsPerGround(new(1, 0, 0));
        WheelTarget Leading(int index) => new(index, touchRad - (rims[index] * (restM - touchM) / (sin * wheel.RadiusM)));
        int front = side > 0 ? 1 : 0;
        ClimbTarget target = new(TargetPose(side, approach.AngleRad), [Leading(front), Leading(1 - front)], [front]);

        // The inner hub may hold the rover at the edge, with its wheels slipping, until the lift ends at a quarter turn.
        Move push = new() { DistanceM = ((restM - endM) / sin) + (wheel.RadiusM * ((Math.PI / 2) - touchRad)), SpeedMS = PushSpeedMS };
        return (target, _ => new SlipAllowance(Time(target.Pose, [push]), _rover.Chassis, _ground));
    }

    private Pose TargetPose(int side, double approachRad)
    {
        double startRad = _request.Start.HeadingRad;
        double headingRad = startRad + Math.IEEERemainder((side * ((Math.PI / 2) - approachRad)) - startRad, Math.Tau);
        return new(_request.EdgeXM - RunUpM - Route.ReachM(_rover, headingRad), _request.AtYM, headingRad);
    }

    /// <summary>Each rim's travel for a metre over the floor, in some direction.</summary>
    private double[] RimsPerGround(Twist way)
    {
        WheelDemand[] demands = new WheelDemand[4];
        _ground.Solve(way * PushSpeedMS, default, demands);
        return [.. demands.Select(demand => demand.RimSpeedMS / PushSpeedMS)];
    }

    private Manoeuvre? Settle(Route first, Func<double[], Trajectory> push)
    {
        Route? route = first;
        for (int pass = 1; route is not null && pass <= MostPasses; pass++)
        {
            MissionPlan path = Time(route);
            SlipAllowance drive = new(path, _rover.Chassis, _ground);
            ClimbTarget target = route.Problem.Target;
            double[] anglesRad = AnglesAfter(_rover, _request.WheelAnglesRad, drive.At(drive.DurationS).Travel);
            double errorRad = target.WheelErrorRad(anglesRad);
            if (errorRad <= (_request.SwarmSeed is null ? SettledRad : SwarmMissRad))
            {
                return new(route, path, drive, push(anglesRad)) { WheelErrorRad = errorRad };
            }

            route = _request.SwarmSeed is null || pass == 1 ? _search.Correct(route, drive.Total) : null;
        }

        return null;
    }

    private MissionPlan Time(Route route)
    {
        MissionPlan path = new();
        (double sin, double cos) = Math.SinCos(_request.Start.HeadingRad);
        Add(path, 0, _request.Start, new() { DistanceM = -route.BackOffM * cos, LeftM = route.BackOffM * sin, TurnDeg = 0 });
        Add(path, 1, path.End, new() { TurnDeg = double.RadiansToDegrees(route.SwingRad) });
        path.Add(2, Timer(new()).Fastest(new SplineCourse(route.Spline), _watch));
        return path;
    }

    private MissionPlan Time(Pose from, IEnumerable<Move> moves)
    {
        MissionPlan plan = new();
        foreach ((int index, Move move) in moves.Index())
        {
            Add(plan, index, index == 0 ? from : plan.End, move);
        }

        return plan;
    }

    private void Add(MissionPlan plan, int index, Pose from, Move move)
    {
        foreach (TimedCourse leg in new MovePlanner(Timer(move), move).Plan(from, opensMission: false, _watch))
        {
            plan.Add(index, leg);
        }
    }

    private CourseTimer Timer(Move move) => new(_rover, _ground, _effort, move);
}

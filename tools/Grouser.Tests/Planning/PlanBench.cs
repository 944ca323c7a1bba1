using Grouser.Model;
using Grouser.Planning;
using Grouser.Terrain;

namespace Grouser.Tests;

/// <summary>A rover on a soil, with checks of its plans that use nothing of the planner's own limits.</summary>
internal sealed class PlanBench(Rover rover, Soil soil) : IGround
{
    private const double TickS = 1e-3;

    private readonly GroundBalance _ground = new(rover, soil);

    public PlanBench(Rover rover, string soil = "dry-sand")
        : this(rover, Soils.Get(soil))
    {
    }

    public static PlanBench Reference { get; } = new(Rover.Reference);

    public int GroundCalls { get; private set; }

    public static Move Through(params IEnumerable<(double X, double Y)> points) =>
        new() { Waypoints = [.. points.Select(point => new Waypoint(point.X, point.Y))] };

    public static Rover With(Func<Limits, Limits> change) => Rover.Reference with { Limits = change(Rover.Reference.Limits) };

    public static double SecondsAt(MissionPlan plan, BindingLimit limit) =>
        plan.Spans.Where(span => span.Limit == limit).Sum(span => span.EndS - span.StartS);

    /// <summary>The distance from a point to a line of legs.</summary>
    public static double ToLegs(Waypoint point, IReadOnlyList<Waypoint> line) => line.Zip(line.Skip(1), (a, b) =>
    {
        (double x, double y) = (b.XM - a.XM, b.YM - a.YM);
        double share = Math.Clamp((((point.XM - a.XM) * x) + ((point.YM - a.YM) * y)) / ((x * x) + (y * y) + 1e-300), 0, 1);
        return point.DistanceTo(new(a.XM + (share * x), a.YM + (share * y)));
    }).Min();

    public void Solve(Twist velocity, Twist acceleration, Span<WheelDemand> wheels)
    {
        GroundCalls++;
        _ground.Solve(velocity, acceleration, wheels);
    }

    public MissionPlan Plan(params IReadOnlyList<Move> moves) => MissionPlanner.Plan(rover, this, new() { Moves = moves });

    /// <summary>Plans, and checks the result by <see cref="Difference"/>.</summary>
    public MissionPlan Checked(params IReadOnlyList<Move> moves)
    {
        MissionPlan plan = Plan(moves);
        Difference(plan);
        return plan;
    }

    /// <summary>Asserts the rover's limits on differences of the poses alone, a millisecond apart, from rest to rest.</summary>
    public (double SpeedMS, double AccelMS2, double JerkMS3, double TurnRadS) Difference(Trajectory plan)
    {
        (double speedMS, double accelMS2, double turnRadS, double lengthM) = (0, 0, 0, 0);
        (double Speed, double Accel, double Jerk, double Turn, double TurnAccel) peak = default;
        Pose last = plan.At(0).Pose;

        // A chord across a reversal is shorter than the path, so the jerk is not judged at a standstill.
        double stillMS = 8 * rover.Limits.JerkMS3 * TickS * TickS;
        for (int tick = 1; tick <= (plan.DurationS / TickS) + 4; tick++)
        {
            Pose pose = plan.At(tick * TickS).Pose;
            (double speed, double turn) = (last.DistanceTo(pose) / TickS, (pose.HeadingRad - last.HeadingRad) / TickS);
            double accel = (speed - speedMS) / TickS;
            peak = (
                Math.Max(peak.Speed, speed),
                Math.Max(peak.Accel, Math.Abs(accel)),
                Math.Max(peak.Jerk, speed < stillMS ? 0 : Math.Abs(accel - accelMS2) / TickS),
                Math.Max(peak.Turn, Math.Abs(turn)),
                Math.Max(peak.TurnAccel, Math.Abs(turn - turnRadS) / TickS));
            (last, speedMS, accelMS2, turnRadS, lengthM) = (pose, speed, accel, turn, lengthM + (speed * TickS));
        }

        // Each difference multiplies the rounding of the time and the place by a thousand.
        Limits limits = rover.Limits;
        Assert.InRange(peak.Speed, 0, limits.SpeedMS * (1 + 1e-8));
        Assert.InRange(peak.Turn, 0, limits.TurnRateRadS * (1 + 1e-8));
        Assert.InRange(peak.Accel, 0, limits.AccelMS2 * (1 + 1e-4));
        Assert.InRange(peak.TurnAccel * rover.Chassis.Rolling(1, new(0, 0, 1)), 0, limits.AccelMS2 * (1 + 1e-4));
        Assert.InRange(peak.Jerk, 0, limits.JerkMS3 * 1.01);
        Assert.Equal(plan.LengthM, lengthM, 1e-6 * plan.LengthM);
        return (peak.Speed, peak.Accel, peak.Jerk, peak.Turn);
    }

    /// <summary>The worst wheel's traction, current and voltage along a plan, from the whole ground model.</summary>
    /// <param name="plan">The plan.</param>
    /// <param name="samples">How many, evenly in time.</param>
    /// <param name="skipPivots">Leave out the instants at which the inner wheels of a turn run at under a tenth of the outer ones.</param>
    public (double Traction, double CurrentA, double VoltageV) Demand(Trajectory plan, int samples = 400, bool skipPivots = false)
    {
        (Motor motor, double radiusM) = (rover.Motor, rover.Wheel.RadiusM);
        (double traction, double currentA, double voltageV) = (0, 0, 0);
        WheelDemand[] wheels = new WheelDemand[rover.Chassis.DrivenWheels];
        for (int sample = 0; sample < samples; sample++)
        {
            BodyState state = plan.At(plan.DurationS * (sample + 0.5) / samples);
            double[] sidesMS = [.. Enumerable.Range(0, 2).Select(side => Math.Abs(rover.Chassis.Rolling(side, state.Velocity)))];
            if (skipPivots && sidesMS.Min() < 0.1 * sidesMS.Max())
            {
                continue;
            }

            _ground.Solve(state.Velocity, state.Acceleration, wheels);
            foreach ((int index, WheelDemand wheel) in wheels.Index())
            {
                double torqueNm = wheel.TorqueNm + (motor.InertiaKgM2 * rover.Chassis.Rolling(index, state.Acceleration) / radiusM);
                double amperes = (torqueNm / motor.TorqueConstantNmA) + (motor.NoLoadCurrentA * Math.Sign(wheel.RimSpeedMS));
                traction = Math.Max(traction, wheel.TractionUse);
                currentA = Math.Max(currentA, Math.Abs(amperes));
                voltageV = Math.Max(
                    voltageV, Math.Abs((amperes * motor.ResistanceOhm) + (motor.BackEmfVSRad * wheel.RimSpeedMS / radiusM)));
            }
        }

        return (traction, currentA, voltageV);
    }

    /// <summary>Asserts that a plan keeps its margin and its headroom, to within the 3 % that interpolating the ground may cost.</summary>
    public void AssertWithinReach(Trajectory plan, int samples = 400)
    {
        // The balance is ragged at a pivot, and there a plan may use more of them, as the manual says.
        foreach ((bool skipPivots, double allowance) in new[] { (true, 1.03), (false, 1.07) })
        {
            (double traction, double currentA, double voltageV) = Demand(plan, samples, skipPivots);
            Assert.InRange(traction, 0, (1 - rover.Limits.TractionMargin) * allowance);
            Assert.InRange(currentA, 0, 0.9 * rover.Motor.CurrentLimitA * allowance);
            Assert.InRange(voltageV, 0, 0.9 * rover.Board.BatteryV * allowance);
        }
    }
}

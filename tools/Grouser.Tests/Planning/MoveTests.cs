using Grouser.Model;
using Grouser.Planning;

namespace Grouser.Tests;

public sealed class MoveTests
{
    private static readonly PlanBench Bench = PlanBench.Reference;

    [Theory]
    [InlineData(5e-6)]
    [InlineData(0.02)]
    [InlineData(0.3)]
    [InlineData(5)]
    [InlineData(-5)]
    public void A_line_is_the_one_axis_optimum(double distanceM)
    {
        double bestS = FastestMove.Plan(default, new(distanceM), new(0.4, 0.3, 1)).DurationS;
        MissionPlan line = Bench.Checked(new Move { DistanceM = distanceM });
        MissionPlan path = Bench.Plan(PlanBench.Through(Enumerable.Range(1, 50).Select(at => (Math.Abs(distanceM) * at / 50, 0.0))));

        Assert.Equal(bestS, line.DurationS, 1e-9);
        Assert.Equal(bestS, path.DurationS, 1e-9);
        Assert.Equal(distanceM, line.End.XM, 1e-12);
        Assert.InRange(line.BreaksS.Count, 3, 7);
    }

    [Fact]
    public void A_line_says_which_limit_binds_where()
    {
        MissionPlan plan = Bench.Plan(new Move { DistanceM = 5 });

        BindingLimit[] ramp = [BindingLimit.Jerk, BindingLimit.Acceleration, BindingLimit.Jerk];
        Assert.Equal([.. ramp, BindingLimit.Speed, .. ramp], plan.Spans.Select(span => span.Limit));
        Assert.Equal((0.4 / 0.3) + 0.3, plan.Spans[3].StartS, 1e-9);
        Assert.Equal(0.2 * ((0.4 / 0.3) + 0.3), plan.Spans[3].StartM, 1e-9);
        Assert.Equal(plan.DurationS, plan.Spans[^1].EndS, 1e-9);
    }

    [Fact]
    public void A_spot_turn_keeps_the_limits_at_the_wheels()
    {
        MissionPlan plan = Bench.Checked(new Move { TurnDeg = -90 });

        Assert.Equal(2 + (Math.PI / 4 * 0.23 / 0.3) + 0.3, plan.DurationS, 1e-9);
        Assert.Equal(new Pose(0, 0, -Math.PI / 2), plan.End);
        Assert.Equal(0, plan.LengthM);
    }

    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(1, -1, -1)]
    [InlineData(-1, 1, -1)]
    public void An_arc_has_its_centre_on_the_side_of_its_curvature(int sense, int side, int turn)
    {
        Pose end = Bench.Checked(new Move { DistanceM = sense * Math.PI, Curvature = [side * 0.5] }).End;

        Assert.Equal(0, end.DistanceTo(new(2 * sense, 2 * side, 0)), 1e-12);
        Assert.Equal(turn * Math.PI / 2, end.HeadingRad, 1e-12);
    }

    [Fact]
    public void A_clothoid_ends_at_the_fresnel_integrals()
    {
        Pose end = Bench.Checked(new Move { DistanceM = 1, Curvature = [0, Math.PI] }).End;

        Assert.Equal(0, end.DistanceTo(new(0.7798934003768228, 0.4382591473903548, 0)), 1e-12);
    }

    [Fact]
    public void Each_move_starts_where_the_last_ended()
    {
        MissionPlan plan = Bench.Checked(
            new Move { DistanceM = 1 }, new() { TurnDeg = 90 }, new() { WaitS = 2 }, new() { DistanceM = 0 }, new() { DistanceM = -2 });

        Assert.Equal(0, plan.End.DistanceTo(new(1, -2, 0)), 1e-12);
        Assert.Equal(new Twist(-1, 0, Math.PI / 2), plan.At(plan.DurationS).Travel);
        Assert.Equal(3, plan.LengthM);
        Assert.Equal(2, PlanBench.SecondsAt(plan, BindingLimit.Time), 1e-12);
    }

    [Fact]
    public void A_move_may_lower_the_limits_but_not_raise_them()
    {
        Assert.Equal(0.1, Bench.Difference(Bench.Plan(new Move { DistanceM = 1, SpeedMS = 0.1 })).SpeedMS, 1e-9);
        Assert.Equal(0.4, Bench.Difference(Bench.Plan(new Move { DistanceM = 1, SpeedMS = 9 })).SpeedMS, 1e-9);
        Assert.Equal(Math.PI / 9, Bench.Difference(Bench.Plan(new Move { TurnDeg = 90, TurnRateDegS = 20 })).TurnRadS, 1e-9);
    }

    [Fact]
    public void Every_kind_of_move_takes_the_time_it_is_given()
    {
        Move[] moves =
        [
            new() { DistanceM = 2 }, new() { TurnDeg = 180 }, new() { DistanceM = 2, Curvature = [0, 2] }, new() { DistanceM = 0 },
            PlanBench.Through((1, 0), (1, 1)), new() { Waypoints = [new(1, 0) { HoldS = 2 }, new(2, 0)] }, PlanBench.Through((0, 0)),
        ];
        foreach (Move move in moves)
        {
            double fastestS = Bench.Plan(move).DurationS;
            Assert.Equal(fastestS + 0.01, Bench.Checked(move with { TimeS = fastestS + 0.01 }).DurationS, 1e-9);
            Assert.Equal(30, Bench.Checked(move with { TimeS = 30 }).DurationS, 1e-9);
        }
    }

    [Theory]
    [InlineData(ProfileKind.SevenPhase, null)]
    [InlineData(ProfileKind.Erkorkmaz, null)]
    [InlineData(ProfileKind.Jeong, 9.0)]
    [InlineData(ProfileKind.NthOrder, null)]
    [InlineData(ProfileKind.Asymmetric, 12.0)]
    [InlineData(ProfileKind.LeastEnergy, 9.0)]
    public void A_move_plays_the_profile_it_names(ProfileKind kind, double? timeS)
    {
        Move move = new() { DistanceM = 2, Kind = kind, TimeS = timeS };
        MissionPlan plan = Bench.Checked(move, new() { TurnDeg = 90, Kind = kind, TimeS = kind == ProfileKind.SevenPhase ? null : 6 });

        Assert.Equal(0, plan.End.DistanceTo(new(2, 0, 0)), 1e-12);
        if (kind != ProfileKind.LeastEnergy)
        {
            Profile alone = move.Plan(2, new(0.4, 0.3, 1), timeS);
            Assert.Equal(alone.At(1.234).Position, plan.At(1.234).Pose.XM, 1e-9);
        }
    }

    [Fact]
    public void The_trapezoid_cruises_for_the_middle_third()
    {
        MissionPlan plan = Bench.Plan(new Move { DistanceM = 2, Curvature = [0.3], Kind = ProfileKind.Trapezoid, TimeS = 12 });

        Assert.Equal(0.125, plan.At(2).Velocity.X, 1e-9);
        Assert.Equal(0.25, plan.At(4.1).Velocity.X, 1e-9);
        Assert.Equal(0.25, plan.At(7.9).Velocity.X, 1e-9);
    }

    [Fact]
    public void Progress_rises_to_the_end_and_cancelling_stops_the_work()
    {
        Mission mission = new() { Moves = [new() { DistanceM = 1 }, PlanBench.Through((2, 0), (3, 1), (1, 1), (0, 2))] };
        List<double> shares = [];
        MissionPlanner.Plan(Rover.Reference, Bench, mission, new Listener(shares.Add));

        Assert.Equal(shares.Order(), shares, (a, b) => Math.Abs(a - b) < 1e-12);
        Assert.InRange(shares[^1], 0.99, 1);

        using CancellationTokenSource source = new();
        Listener impatient = new(_ => source.Cancel());
        Assert.Throws<OperationCanceledException>(() => MissionPlanner.Plan(Rover.Reference, Bench, mission, impatient, source.Token));
    }

    [Fact]
    public void Every_built_in_rover_that_turns_on_the_spot_plans_the_built_in_mission()
    {
        foreach (Rover rover in Rovers.All.Select(preset => preset.Value).Where(rover => rover.Chassis.Drive != Drive.Tricycle))
        {
            PlanBench bench = new(rover, rover.Name is "reference" or "differential" or "mecanum" ? "dry-sand" : "firm");
            bench.AssertWithinReach(bench.Checked(Mission.Demo.Moves), 100);
        }
    }

    private sealed class Listener(Action<double> hear) : IProgress<double>
    {
        public void Report(double value) => hear(value);
    }
}

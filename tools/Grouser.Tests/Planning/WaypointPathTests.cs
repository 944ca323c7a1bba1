using CsCheck;
using Grouser.Files;
using Grouser.Model;
using Grouser.Planning;

namespace Grouser.Tests;

public sealed class WaypointPathTests
{
    private static readonly PlanBench Bench = PlanBench.Reference;

    [SharedTheory]
    [InlineData("ardupilot-rover1.waypoints")]
    [InlineData("f1tenth-oschersleben-centerline.csv")]
    [InlineData("tum-norisring-track.csv")]
    [InlineData("visnjan-drive.gpx")]
    public void Real_paths_keep_every_limit(string name)
    {
        Move move = new() { Waypoints = WaypointFile.Read(new UserFiles().Read(Repository.Shared($"data/paths/{name}"))).Points };
        PlanBench bench = new(Rover.Reference);
        MissionPlan plan = bench.Checked(move);

        bench.AssertWithinReach(plan, 2000);
        Assert.Equal(0, plan.End.DistanceTo(new(move.Waypoints[^1].XM, move.Waypoints[^1].YM, 0)), 1e-9);
        Assert.InRange(plan.DurationS * 0.4 / plan.LengthM, 1, 1.05);
        Assert.InRange(bench.GroundCalls, 1, 3000);
    }

    [Fact]
    public void Any_path_keeps_its_tolerance_and_the_limits()
    {
        Gen<(double Length, double Angle)> step = Gen.Select(
            Gen.OneOf(Gen.Double[0.05, 1], Gen.Double[0, 0.05], Among(0, 1e-7)),
            Gen.OneOf(Gen.Double[-0.5, 0.5], Gen.Double[-3.2, 3.2], Among(0, Math.PI)));
        Gen.Select(step.Array[1, 9], Among(0, 0.002, 0.05, 0.4), Among("reference", "differential", "mecanum")).Seeded(
            drawn =>
            {
                (Rover rover, List<Waypoint> points, double rad) = (Rovers.Get(drawn.Item3), [default], 0);
                foreach ((double lengthM, double angle) in drawn.Item1)
                {
                    rad += angle;
                    points.Add(new(points[^1].XM + (lengthM * Math.Cos(rad)), points[^1].YM + (lengthM * Math.Sin(rad))));
                }

                Move move = new() { Waypoints = points, ToleranceM = drawn.Item2, TurnDeg = rover.Name == "mecanum" ? 0 : null };
                AssertFollows(new PlanBench(rover).Checked(move), points, drawn.Item2);
            },
            count: 60);
    }

    [Fact]
    public void Any_limits_give_a_plan_that_keeps_them() =>
        Gen.Select(Gen.Double[-1, 0.5], Gen.Double[-1.3, 1], Gen.Double[-1.3, 3], Gen.Double[1.3, 2.7]).Seeded(
            powers => new PlanBench(Rovers.Get("differential") with
            {
                Limits = new()
                {
                    SpeedMS = Math.Pow(10, powers.Item1),
                    AccelMS2 = Math.Pow(10, powers.Item2),
                    JerkMS3 = Math.Pow(10, powers.Item3),
                    TurnRateDegS = Math.Pow(10, powers.Item4),
                },
            }).Checked(PlanBench.Through((1, 0), (1.5, 0.4), (1.7, 0.3), (1.8, -0.5)), new() { DistanceM = 1, Curvature = [3, -12, 12] }),
            count: 40);

    [Fact]
    public void A_blend_uses_its_tolerance_and_has_continuous_curvature()
    {
        MissionPlan plan = Bench.Checked(PlanBench.Through((3, 0), (3, 3)) with { ToleranceM = 0.2 });
        BodyState[] states = [.. Enumerable.Range(1, 9999).Select(at => plan.At(plan.DurationS * at / 10000))];
        double[] curvatures = [.. states.Select(state => state.Velocity.Turn / state.Velocity.X)];

        Assert.Equal(0.2, states.Min(state => state.Pose.DistanceTo(new(3, 0, 0))), 1e-3);
        Assert.InRange(curvatures.Zip(curvatures.Skip(1), (a, b) => Math.Abs(b - a)).Max(), 0, curvatures.Max() / 200);
        Assert.Equal(Math.PI / 2, plan.End.HeadingRad, 1e-12);
    }

    [Theory]
    [InlineData(20, 0.05, false)]
    [InlineData(90, 0.3, false)]
    [InlineData(135, 0.002, true)]
    [InlineData(170, 0.3, true)]
    public void A_corner_is_blended_unless_a_stop_is_faster_or_needed(double angleDeg, double toleranceM, bool stops)
    {
        (double sin, double cos) = double.SinCosPi(angleDeg / 180);
        MissionPlan plan = Bench.Checked(PlanBench.Through((2, 0), (2 + (2 * cos), 2 * sin)) with { ToleranceM = toleranceM });
        double stoppingS = Bench.Plan(new Move { DistanceM = 2 }, new() { TurnDeg = angleDeg }, new() { DistanceM = 2 }).DurationS;

        Assert.InRange(plan.DurationS, stops ? stoppingS - 1e-9 : 0, stops ? stoppingS + 1e-9 : stoppingS - 0.5);
    }

    [Theory]
    [InlineData(40, 0)]
    [InlineData(5000, 0)]
    [InlineData(600, 0.004)]
    public void Close_or_noisy_points_do_not_slow_the_rover(int count, double noiseM)
    {
        Random random = new(1);
        MissionPlan plan = Bench.Checked(PlanBench.Through(Enumerable.Range(1, count).Select(at => 4.0 * at / count)
            .Select(rad =>
                ((2 * Math.Sin(rad)) + (noiseM * random.NextDouble()), 2 - (2 * Math.Cos(rad)) + (noiseM * random.NextDouble())))));

        Assert.InRange(plan.DurationS, 20, Bench.Plan(new Move { DistanceM = 8 }).DurationS + 1.5);
        Assert.InRange(plan.BreaksS.Count, 7, 25);
    }

    [Fact]
    public void Waypoints_set_speeds_and_holds()
    {
        MissionPlan plan =
            Bench.Checked(new Move { Waypoints = [new(2, 0), new(3, 0) { SpeedMS = 0.1 }, new(5, 0) { HoldS = 3 }, new(6, 0)] });
        BodyState[] states = [.. Enumerable.Range(0, (int)(plan.DurationS * 100)).Select(at => plan.At(at / 100.0))];

        Assert.All(states.Where(state => state.Pose.XM is >= 2 and <= 3), state => Assert.Equal(0.1, state.Velocity.X, 1e-9));
        Assert.Equal(0.4, states.First(state => state.Pose.XM > 1.5).Velocity.X, 1e-9);
        Assert.Equal(0.4, states.First(state => state.Pose.XM > 3.5).Velocity.X, 1e-9);
        Assert.InRange(states.Count(state => state.Pose.XM == 5), 299, 301);
    }

    [Fact]
    public void The_rates_are_the_derivatives_of_the_travel()
    {
        Move path = PlanBench.Through((1, 0), (1.5, 0.5), (1.6, 1)) with { ToleranceM = 0.1 };
        MissionPlan plan = new PlanBench(Rovers.Get("mecanum")).Plan(
            path, new() { DistanceM = -1, Curvature = [1, 1] }, path with { TurnDeg = 70 },
            new() { LeftM = 1, Curvature = [1], TurnDeg = -40 });
        static double Size(Twist twist) => Math.Abs(twist.X) + Math.Abs(twist.Y) + Math.Abs(twist.Turn);

        for (double timeS = 0.0137; timeS < plan.DurationS; timeS += 0.05)
        {
            (BodyState before, BodyState now, BodyState after) = (plan.At(timeS - 1e-5), plan.At(timeS), plan.At(timeS + 1e-5));
            (double sin, double cos) = Math.SinCos(now.Pose.HeadingRad);
            (double x, double y) = (after.Pose.XM - before.Pose.XM, after.Pose.YM - before.Pose.YM);
            Twist moved = new((x * cos) + (y * sin), (y * cos) - (x * sin), after.Pose.HeadingRad - before.Pose.HeadingRad);
            Assert.InRange(Size((moved * 5e4) - now.Velocity), 0, 1e-7);
            Assert.InRange(Size(((after.Travel - before.Travel) * 5e4) - now.Velocity), 0, 1e-7);
            Assert.InRange(Size(((after.Velocity - before.Velocity) * 5e4) - now.Acceleration), 0, 1e-4);
        }
    }

    private static Gen<T> Among<T>(params T[] values) => Gen.Int[0, values.Length - 1].Select(at => values[at]);

    private static void AssertFollows(MissionPlan plan, List<Waypoint> points, double toleranceM)
    {
        Waypoint[] track = [.. Enumerable.Range(0, 3001).Select(at => plan.At(plan.DurationS * at / 3000).Pose)
            .Select(pose => new Waypoint(pose.XM, pose.YM))];

        Assert.InRange(points.Max(point => PlanBench.ToLegs(point, track)), 0, toleranceM + 5e-5);
        Assert.InRange(track.Max(point => PlanBench.ToLegs(point, points)), 0, toleranceM + 2e-6);
        Assert.Equal(0, track[^1].DistanceTo(points[^1]), 1e-9);
    }
}

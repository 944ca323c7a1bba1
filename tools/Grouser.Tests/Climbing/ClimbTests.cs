using System.Text.Json;
using CsCheck;
using Grouser.Model;
using Grouser.Planning;
using Grouser.Simulation;
using Grouser.Tests.Terrain;

namespace Grouser.Tests.Climbing;

public sealed class ClimbTests : IDisposable
{
    private static readonly Rover Smdw = Rovers.Get("smdw");

    private readonly Sandbox _box = new();

    public void Dispose() => _box.Dispose();

    [Fact]
    public void All_four_wheels_climb_within_the_torque_that_was_estimated()
    {
        JsonElement lateral = _box.Run("climb --approach lateral --trials 10 --json").Expect().Json.Items("approaches").Single();

        Assert.InRange(lateral.Number("successes"), 9, 10);
        Assert.InRange(lateral.Items("wheels_up").Count(wheels => wheels.GetInt32() == 4), 9, 10);
        Assert.InRange(lateral.Number("lift_torque_nm"), lateral.Number("peak_torque_nm"), lateral.Number("torque_limit_nm"));

        // A quarter of the weight on the cam's longest lever is the least that a lift can take, and one side is a step higher.
        Assert.True(lateral.Number("peak_torque_nm") > 20.26 * 9.81 / 4 * 0.05);
        Assert.Equal(0.035 / 0.6, lateral.Number("peak_tilt_rad"), 0.004);
        Assert.Contains("Tilt of the body", _box.Read("grouser-out/climb.html"));
    }

    [Theory]
    [InlineData("--start 0,0.25,22.5 --edge-x 3 --at-y 0.76")]
    [InlineData("--start 0,0.5,0 --edge-x 2 --at-y 0 --area 0,-1,2,1")]
    public void Both_scenarios_of_the_thesis_are_climbed_by_every_approach(string scenario)
    {
        JsonElement result = _box.Run($"climb {scenario} --trials 2 --json").Expect().Json;

        Assert.Equal([4, 1, 1], result.Items("approaches").Select(approach => approach.Items("wheels_up").Min(up => up.GetInt32())));
        Assert.All(result.Items("approaches"), approach =>
        {
            Assert.InRange(approach.Number("wheel_error_rad"), 0, 0.05);
            Assert.InRange(approach.Number("heading_error_rad"), 0, double.DegreesToRadians(2));
            Assert.InRange(approach.Number("peak_torque_nm"), 0, approach.Number("lift_torque_nm"));
            Assert.Equal(2, approach.Number("successes"));
        });
        Assert.Equal("lateral", result.GetProperty("best").GetString());
    }

    [Fact]
    public void Whatever_the_angles_and_the_track_each_side_meets_the_edge_with_its_flat_hubs_down() =>
        Gen.Select(Gen.Double[-4, 4].Array[4], Gen.Double[0.4, 1], Gen.Bool).Seeded(drawn =>
        {
            (double[] anglesRad, double trackM, bool left) = drawn;
            Rover rover = Smdw with { Chassis = Smdw.Chassis with { TrackM = trackM } };
            (int towards, int front) = left ? (1, 0) : (-1, 1);
            SidewaysClimb climb = new(rover, new(new(rover), 0.035), towards, stretch: 1);
            (anglesRad[front], anglesRad[front + 2]) = (climb.AngleRad(front, 0.1), climb.AngleRad(front + 2, 0.1));

            // Rolls through the moves, and looks at the wheels whenever a straight drive along the edge starts at it.
            (double pastM, double headingRad, int lifts) = (-0.1 - ((trackM + 0.075) / 2), 0, 0);
            foreach (Move move in climb.Moves(anglesRad, 0.1, 0.1))
            {
                Twist travel = new(move.DistanceM ?? 0, move.LeftM ?? 0, double.DegreesToRadians(move.TurnDeg ?? 0));
                if (move is { DistanceM: not null, LeftM: null })
                {
                    (int wheel, double hubRad, double faceM) =
                        lifts++ == 0 ? (front, 0, (trackM + 0.075) / 2) : (1 - front, Math.PI, (0.075 - trackM) / 2);
                    Assert.Equal(0.022, pastM + faceM, 1e-9);
                    Assert.All([anglesRad[wheel], anglesRad[wheel + 2]], rad => Assert.Equal(1, Math.Cos(rad - hubRad), 1e-9));
                }

                pastM += towards * ((travel.X * Math.Sin(headingRad)) + (travel.Y * Math.Cos(headingRad)));
                (headingRad, anglesRad) = (headingRad + travel.Turn, ClimbPlanner.AnglesAfter(rover, anglesRad, travel));
            }

            Assert.Equal(2, lifts);
            Assert.Equal((trackM / 2) + 0.0375 + 0.08, pastM, 1e-9);
        });

    [Fact]
    public void Huge_errors_fail_the_trials_and_not_the_tool()
    {
        ToolRun run = _box.Run("climb --errors 8 --trials 3 --approach forward-35 --json");

        Assert.InRange(run.Status, 0, 1);
        Assert.Equal(3, run.Json.Items("approaches").Single().Number("trials"));
        ClimbJob job = Job(default);
        Manoeuvre manoeuvre = job.Planner.Plan(Approach.All[1]).Manoeuvre!;
        Assert.All(Enumerable.Range(0, 200).Select(seed => ClimbTrial.World(job, manoeuvre, seed, 10)), world =>
            Assert.All([world.Soil, world.Patches[0].Soil], soil => Assert.Same(soil, SettingRules.Check(soil))));
    }

    [Fact]
    public void A_rover_that_already_faces_the_right_way_swings_first_and_keeps_its_limits()
    {
        Manoeuvre manoeuvre = Job(new(0, 0, -Math.PI / 2)).Planner.Plan(Approach.All[0]).Manoeuvre!;
        MissionPlan path = manoeuvre.Path;

        Assert.NotEqual(0, manoeuvre.SwingRad);
        Assert.Equal(0, path.End.DistanceTo(manoeuvre.Target.Pose), 1e-6);
        Assert.All([path.At(0).Velocity, path.At(path.DurationS).Velocity], velocity =>
            Assert.Equal(0, Math.Abs(velocity.X) + Math.Abs(velocity.Y) + Math.Abs(velocity.Turn), 1e-9));
        new PlanBench(Smdw, "firm").AssertWithinReach(path);
        Assert.All(Enumerable.Range(0, 2001).Select(step => path.At(path.DurationS * step / 2000).Velocity), velocity =>
        {
            Assert.InRange(double.Hypot(velocity.X, velocity.Y), 0, 1.0001 * Smdw.Limits.SpeedMS);
            Assert.InRange(Math.Abs(velocity.Turn), 0, 1.0001 * Smdw.Limits.TurnRateRadS);
        });
    }

    [Fact]
    public void The_same_push_fails_when_the_wheels_are_a_quarter_turn_from_where_they_are_believed_to_be()
    {
        ClimbJob job = Job(default);
        Manoeuvre manoeuvre = job.Planner.Plan(Approach.All[0]).Manoeuvre!;
        PlantSetup World() => ClimbTrial.World(job, manoeuvre, seed: 1, scale: 0);

        Assert.True(ClimbTrial.Run(job, manoeuvre, World()).Climbed);
        Assert.False(ClimbTrial.Run(job, manoeuvre, World() with { StartAnglesRad = [1.57, 1.57, 1.57, 1.57] }).Climbed);
    }

    [Fact]
    public void The_swarm_also_gets_there()
    {
        ToolRun run = _box.Run("climb --planner swarm --approach lateral --json").Expect();

        Assert.Equal(1, run.Json.Items("approaches").Single().Number("successes"));
    }

    [Theory]
    [InlineData("--height-m 0.06", 1, "The most that it can climb is 0.05 m")]
    [InlineData("--at-y 5", 1, "y from -2 to 2 m")]
    [InlineData("--edge-x 0.3", 2, "must be beyond the rover")]
    [InlineData("--start 1,2", 2, "takes 3 numbers")]
    [InlineData("--rover reference", 2, "cannot climb")]
    public void What_cannot_be_done_is_refused_with_the_limit(string options, int status, string message) =>
        Assert.Contains(message, _box.Run($"climb {options}").Expect(status).Error);

    [Fact]
    public void A_motor_that_could_lift_a_quarter_of_the_rover_but_not_half_is_refused()
    {
        _box.Write("weak.toml", "base = \"smdw\"\n[motor]\ncurrent_limit_a = 5\n");

        Assert.Matches(@"takes 6\.\d+ N·m, and the current limit gives 4\.1", _box.Run("climb --rover weak.toml").Expect(1).Error);
    }

    [Fact]
    public void A_step_at_the_very_limit_comes_with_a_warning() =>
        Assert.Contains("clear this step by only 1 mm", _box.Run("climb --height-m 0.049 --trials 0").Expect().Error);

    private static ClimbJob Job(Pose start) =>
        new(Smdw, Soils.Get("firm"), new() { Start = start, EdgeXM = 2, AtYM = 0, HeightM = 0.035 });
}

using System.Text.Json;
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

    [Theory]
    [InlineData("--start 0,0.25,22.5 --edge-x 3 --at-y 0.76")]
    [InlineData("--start 0,0.5,0 --edge-x 2 --at-y 0 --area 0,-1,2,1")]
    public void Both_scenarios_of_the_thesis_are_climbed_by_every_approach(string scenario)
    {
        JsonElement[] approaches = [.. _box.Run($"climb {scenario} --trials 10 --json").Expect().Json.Items("approaches")];

        Assert.Equal(3, approaches.Length);
        Assert.All(approaches, approach =>
        {
            Assert.InRange(approach.Number("wheel_error_rad"), 0, 0.05);
            Assert.InRange(approach.Number("heading_error_rad"), 0, double.DegreesToRadians(2));
            Assert.InRange(approach.Number("successes"), 9, 10);
        });
        Assert.Contains("<svg", _box.Read("grouser-out/climb.html"));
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
    public void A_weak_motor_cannot_lift_one_wheel_alone()
    {
        _box.Write("weak.toml", "base = \"smdw\"\n[motor]\ncurrent_limit_a = 5\n");

        JsonElement[] approaches = [.. _box.Run("climb --rover weak.toml --trials 0 --json").Expect().Json.Items("approaches")];

        Assert.Equal([true, false, false], approaches.Select(approach => approach.GetProperty("feasible").GetBoolean()));
    }

    private static ClimbJob Job(Pose start) =>
        new(Smdw, Soils.Get("firm"), new() { Start = start, EdgeXM = 2, AtYM = 0, HeightM = 0.035 });
}

using Grouser.Link;
using Grouser.Model;
using Grouser.Planning;
using Grouser.Simulation;

namespace Grouser.Tests.Link;

public sealed class RunJobTests
{
    private static readonly RunPlan Straight =
        RunPlan.Make(Rover.Reference, Soils.Get("firm"), new Mission { Moves = [new Move { DistanceM = 2 }] });

    [Theory]
    [InlineData(BoardRuntime.Engine, CostLevel.Middle)]
    [InlineData(BoardRuntime.Stock, CostLevel.Pessimistic)]
    public void A_held_mission_rests_on_its_path_and_goes_on_to_the_same_end(BoardRuntime runtime, CostLevel costs)
    {
        Holder holder = new();
        RunJob job = new(Straight, Port.Parse("sim")) { Board = new() { Runtime = runtime, Costs = costs }, Extensions = [holder] };

        RunResult run = job.Run();

        Assert.Equal((RunEnding.Completed, runtime), (run.Ending, run.Runtime));
        Assert.InRange(holder.Released!.Value.Pose.XM, 0.5, 1.5);
        Assert.InRange(holder.Released.Value.Velocity.X, -0.002, 0.002);
        Assert.InRange(run.End.XM, 1.98, 2.02);

        // The truth goes by the mission's clock, or the report would show the pause as metres of lag.
        Assert.All(run.Truth!, sample => Assert.InRange(sample.Pose.XM - Straight.Trajectory.At(sample.TimeS).Pose.XM, -0.2, 0.2));
    }

    [Fact]
    public void A_run_that_ends_far_from_its_plan_says_so_everywhere_and_a_good_one_does_not()
    {
        using Sandbox box = new();
        box.Write("m.toml", "[[move]]\ndistance_m = 1\n");
        box.Write("small.toml", "base = \"reference\"\n[wheel]\nradius_m = 0.07\n");

        ToolRun good = box.Run("run m.toml --soil firm --no-baseline --json").Expect();
        ToolRun far = box.Run("run m.toml --soil firm --true-rover small.toml --no-baseline --json").Expect();

        Assert.Equal([false, true], new[] { good, far }.Select(run => run.Json.GetProperty("far_from_plan").GetBoolean()));
        Assert.DoesNotContain("warning", good.Error);
        Assert.Contains("warning: The rover ended FAR FROM ITS PLAN: 0.2", far.Error);
        Assert.Contains("FAR FROM ITS PLAN", box.Read("grouser-out/report.html"));
    }

    /// <summary>Holds from the second second to the seventh, and notes the truth as it lets go.</summary>
    private sealed class Holder : RunExtension
    {
        public TruthSample? Released { get; private set; }

        public override MissionDriver Attach(Connection connection, RunPlan plan, MissionDriver driver)
        {
            TimeSpan? began = null;
            return driver.HoldingWhile(() =>
            {
                double sinceS = (connection.Client.Now - (began ??= connection.Client.Now)).TotalSeconds;
                Released ??= sinceS >= 7 ? connection.Virtual!.Plant.Sample() : null;
                return sinceS is > 2 and < 7;
            });
        }
    }
}

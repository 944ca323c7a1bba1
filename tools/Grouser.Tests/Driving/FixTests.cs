using Grouser.Link;
using Grouser.Model;
using Grouser.Planning;
using Grouser.Simulation;

namespace Grouser.Tests.Driving;

/// <summary>Fixes that are wild, late or noisy, along a straight line.</summary>
public class FixTests
{
    private static readonly RunPlan Straight =
        RunPlan.Make(Rover.Reference, Soil.DrySand, new Mission { Moves = [new() { DistanceM = 6 }] });

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void A_jump_that_does_not_last_is_ignored(int wildFixes)
    {
        int fixes = 0;
        RunResult run = Drive(plant => plant.Pose with { YM = plant.Pose.YM + (++fixes > 10 && fixes <= 10 + wildFixes ? 5 : 0) });

        Assert.Null(run.Fault);
        Assert.InRange(run.Truth!.Max(sample => Math.Abs(sample.Pose.YM)), 0, 0.01);
    }

    [Fact]
    public void A_jump_that_lasts_and_is_far_from_the_plan_is_a_fault()
    {
        RunResult run = Drive(plant => plant.Pose with { YM = plant.Pose.YM + (plant.Pose.XM > 1 ? 5 : 0) });

        Assert.Equal("off-path", run.Fault);
        Assert.InRange(run.Truth!.Max(sample => Math.Abs(sample.Pose.YM)), 0, 0.05);
    }

    [Theory]
    [InlineData(0, 0.8)]
    [InlineData(-0.4, 0)]
    public void Steering_back_from_a_near_jump_keeps_the_limits(double aheadM, double leftM)
    {
        RunResult run =
            Drive(plant => plant.Pose.XM < 0.5 ? plant.Pose : plant.Pose with { XM = plant.Pose.XM + aheadM, YM = plant.Pose.YM + leftM });
        double fastestRimMS = run.Truth!.Max(sample => sample.Wheels.Max(wheel => wheel.SpeedRadS)) * Rover.Reference.Wheel.RadiusM;

        Assert.Null(run.Fault);
        Assert.InRange(run.End.DistanceTo(new(6 - aheadM, -leftM, 0)), 0, 0.08);

        // The plan's own rims run at 0.42 m/s, to make up for slip.
        Assert.InRange(fastestRimMS, 0.4, 0.49);
        Assert.InRange(run.Truth!.Max(sample => Math.Abs(sample.Velocity.Turn)), 0, Rover.Reference.Limits.TurnRateRadS);
    }

    [Theory]
    [InlineData(0.6, 0, 0.04)]
    [InlineData(0, 0.1, 0.4)]
    public void A_late_fix_does_no_harm_if_it_gives_its_age(double toldAgeS, double leastM, double mostM)
    {
        const double AgeS = 0.6;
        using Connection connection = Connection.Simulate(new(), null, Straight.Installation);
        IReadOnlyList<TruthSample> truth = connection.Virtual!.Plant.Record(0.01);
        double worstM = 0;
        Straight.Drive(connection, new()
        {
            Watch = status =>
            {
                Pose then = truth[Math.Max(0, truth.Count - 1 - (int)(100 * AgeS))].Pose;
                connection.Client.Send("fix", then.XM, then.YM, toldAgeS, 0.02);
                worstM = status.TimeS is > 6 and < 12 ? Math.Max(worstM, truth[^1].Pose.XM - Straight.Trajectory.At(status.TimeS).Pose.XM)
                    : worstM;
            },
        });

        Assert.InRange(worstM, leastM, mostM);
    }

    [Theory]
    [InlineData("fix 1 2 -1 0.1")]
    [InlineData("fix 1 2 0.1 0")]
    [InlineData("fix 1e9 2")]
    public void A_fix_out_of_range_is_refused(string line)
    {
        using Connection connection = Connection.Blank(new());
        Assert.Equal("the fix is out of range", connection.Client.Ask(line).Error);
    }

    private static RunResult Drive(Func<Plant, Pose> fix)
    {
        using Connection connection = Connection.Simulate(new(), null, Straight.Installation);
        return Straight.Drive(connection, new() { Fix = _ => fix(connection.Virtual!.Plant) });
    }
}

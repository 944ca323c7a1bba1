using Grouser.Model;
using Grouser.Simulation;
using Xunit.Abstractions;

namespace Grouser.Tests.Ros;

public sealed class BridgeTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData(BoardRuntime.Engine, CostLevel.Middle, 20, 20)]
    [InlineData(BoardRuntime.Engine, CostLevel.Middle, 50, 20)]
    [InlineData(BoardRuntime.Engine, CostLevel.Pessimistic, 50, 12)]
    [InlineData(BoardRuntime.Stock, CostLevel.Middle, 20, 10)]
    [InlineData(BoardRuntime.Stock, CostLevel.Middle, 50, 10)]
    [InlineData(BoardRuntime.Stock, CostLevel.Pessimistic, 50, 1)]
    public void Odometry_keeps_its_rate_while_the_velocity_changes(BoardRuntime runtime, CostLevel costs, int commandHz, int leastHz)
    {
        using BridgeRig rig = new(new(), new() { Runtime = runtime, Costs = costs });
        rig.Play(Script());

        IEnumerable<IEnumerable<double>> Script()
        {
            yield return rig.Drive(2.5, 0.25, 0.1, hz: commandHz);
            (int before, double fromS, double fromM) = (rig.On("/odom").Count, rig.Board.TimeS, rig.Board.Plant.DistanceM);
            yield return rig.Drive(4, 0.25, 0.1, hz: commandHz);
            double hz = (rig.On("/odom").Count - before) / (rig.Board.TimeS - fromS);
            output.WriteLine($"RATE {runtime} {costs} {commandHz}: {hz:F1} Hz");
            Assert.InRange(hz, leastHz, 25.5);
            Assert.Equal(0.25, (rig.Board.Plant.DistanceM - fromM) / (rig.Board.TimeS - fromS), 0.02);
        }
    }

    [Fact]
    public void Only_an_armed_rover_moves_and_disarm_outranks_arm()
    {
        using BridgeRig rig = new(new());
        rig.Play(Script(), armed: false);

        IEnumerable<IEnumerable<double>> Script()
        {
            yield return rig.Drive(0.5, 0.3, 0);
            rig.Order("arm");
            yield return [1.5];
            Assert.Equal(("armed", true), (rig.Health["board.state"], rig.Board.Plant.DistanceM < 0.002));

            yield return rig.Drive(1.5, 0.3, 0);
            Assert.InRange(rig.TrueVelocity.X, 0.2, 0.33);
            rig.Order("disarm");
            rig.Order("arm");
            yield return rig.Drive(1.5, 0.3, 0);
            Assert.Equal(("disarmed", true), (rig.Health["board.state"], Math.Abs(rig.TrueVelocity.X) < 0.005));
        }
    }

    [Fact]
    public void A_flood_of_huge_velocities_is_driven_at_the_limit_and_NaN_is_a_stop()
    {
        using BridgeRig rig = new(new());
        IReadOnlyList<TruthSample> truth = rig.Board.Plant.Record();
        rig.Play(Script());

        Assert.InRange(truth.Max(sample => sample.Velocity.X), 0.38, 0.42);

        IEnumerable<IEnumerable<double>> Script()
        {
            yield return rig.Drive(3, 1e300, 0, y: -1e308, hz: 1000);
            Assert.Equal("Warn", rig.Health["cmd_vel.level"]);
            yield return rig.Drive(2.5, 0.3, double.NaN);
            Assert.Equal(("Error", "armed"), (rig.Health["cmd_vel.level"], rig.Health["board.state"]));
            Assert.Equal(0, rig.TrueVelocity.X, 0.005);
        }
    }

    [Fact]
    public void A_fault_is_named_and_stays_until_it_is_cleared_and_armed()
    {
        using BridgeRig rig = new(new() { Rover = Rover.Reference with { Board = Rover.Reference.Board with { EstopPin = 5 } } });
        rig.Play(Script());

        IEnumerable<IEnumerable<double>> Script()
        {
            yield return rig.Drive(1, 0.3, 0);
            rig.Board.EstopPressed = true;
            yield return rig.Drive(0.5, 0.3, 0);
            rig.Board.EstopPressed = false;
            rig.Order("arm");
            yield return rig.Drive(1.5, 0.3, 0);
            Assert.Equal(("Error", "estop"), (rig.Health["board.level"], rig.Health["board.fault"]));

            rig.Order("clear");
            yield return rig.Drive(1.2, 0.3, 0);
            Assert.Equal(("disarmed", true), (rig.Health["board.state"], Math.Abs(rig.TrueVelocity.X) < 0.005));
            rig.Order("arm");
            yield return rig.Drive(1.5, 0.3, 0);
            Assert.InRange(rig.TrueVelocity.X, 0.2, 0.33);
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_board_that_reboots_or_is_unplugged_comes_back_disarmed_and_odometry_goes_on(bool reboots)
    {
        using BridgeRig rig = new(new());
        rig.Mend = () =>
        {
            rig.Order("arm");
            rig.Unplugged = false;
        };
        rig.Play(Script());

        Assert.Contains(rig.On("/diagnostics"), message => Seen.Diagnostics(message.Cdr)["board.state"] == "lost");
        Assert.All(rig.On("/odom").Zip(rig.On("/odom").Skip(1)), pair => Assert.True(pair.Second.Stamp > pair.First.Stamp));

        IEnumerable<IEnumerable<double>> Script()
        {
            yield return rig.Drive(4, 0.25, 0.2);
            rig.Unplugged = !reboots;
            if (reboots)
            {
                rig.Board.Reset();
            }

            while (rig.Health["board.state"] != "disarmed")
            {
                yield return rig.Drive(1, 0.25, 0.2);
            }

            yield return rig.Drive(1.5, 0.25, 0.2);
            Assert.Equal(("disarmed", true), (rig.Health["board.state"], Math.Abs(rig.TrueVelocity.X) < 0.005));
            rig.Order("arm");
            yield return rig.Drive(3, 0.25, 0);
            Assert.Equal(0.25, rig.TrueVelocity.X, 0.02);
            Assert.InRange(rig.Odometry.Pose.DistanceTo(rig.Board.Plant.Pose), 0, 0.1);
        }
    }

    [Theory]
    [InlineData("reference", "firm", 0)]
    [InlineData("reference", "sandy-loam", 5)]
    [InlineData("differential", "firm", 0)]
    [InlineData("mecanum", "firm", 0)]
    [InlineData("leo", "sandy-loam", -3)]
    public void On_the_wrong_ground_the_true_pose_stays_within_three_deviations(string rover, string soil, double slopeDeg)
    {
        using BridgeRig rig = new(new() { Rover = Rovers.Get(rover), Soil = Soils.Get(soil), SlopeDeg = slopeDeg, UphillDeg = 30 });
        rig.Play(Script());

        IEnumerable<IEnumerable<double>> Script()
        {
            foreach ((double x, double turn) in new[] { (0.25, 0), (0, 0.4), (0.2, -0.15) })
            {
                yield return rig.Drive(4, x, turn);
                ((Pose pose, double[] covariance, _), Pose truth) = (rig.Odometry, rig.Board.Plant.Pose);
                double[] errors =
                    [pose.XM - truth.XM, pose.YM - truth.YM, Math.IEEERemainder(pose.HeadingRad - truth.HeadingRad, Math.Tau)];
                double[] deviations = [.. new[] { 0, 7, 35 }.Select(index => Math.Sqrt(covariance[index]))];
                Assert.All(errors.Zip(deviations), pair => Assert.InRange(Math.Abs(pair.First), 0, 3 * pair.Second));

                // Nor may it be honest by knowing nothing.
                Assert.InRange(double.Hypot(deviations[0], deviations[1]), 0, 0.5 * rig.Board.Plant.DistanceM);
            }
        }
    }
}

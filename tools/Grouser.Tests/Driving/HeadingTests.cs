using Grouser.Link;
using Grouser.Model;
using Grouser.Planning;
using Grouser.Simulation;
using Grouser.Tests.Safety;
using Grouser.Trials;

namespace Grouser.Tests.Driving;

/// <summary>The gyro's heading loop, on ground that the plan does not know.</summary>
public class HeadingTests : GuardTest
{
    private static readonly Board WithGyro = BoardPresets.Esp32DevKit with { Gyro = GyroPart.Mpu6050 };

    private static readonly RunPlan Turn =
        RunPlan.Make(Rover.Reference with { Board = WithGyro }, Soil.DrySand, new Mission { Moves = [new() { TurnDeg = 90 }] });

    [Theory]
    [InlineData("wet-sandy-loam", GyroPart.Mpu6050, BoardRuntime.Engine, CostLevel.Middle)]
    [InlineData("clayey-soil", GyroPart.Qmi8658, BoardRuntime.Stock, CostLevel.Middle)]
    [InlineData("air-dried-sand", GyroPart.Icm42670, BoardRuntime.Stock, CostLevel.Pessimistic)]
    [InlineData("wet-lean-clay", GyroPart.Lsm6ds3, BoardRuntime.Engine, CostLevel.Pessimistic)]
    public void A_true_gyro_ends_a_right_angle_within_a_degree(string soil, GyroPart part, BoardRuntime runtime, CostLevel costs)
    {
        double ErrorDeg(GyroPart gyro)
        {
            Rover rover = Turn.Rover with { Board = WithGyro with { Gyro = gyro } };
            RunResult run = (Turn with { Installation = Turn.Installation with { Rover = rover } })
                .Simulate(new() { Rover = rover, Soil = Soils.Get(soil) }, new() { Runtime = runtime, Costs = costs, GyroScaleError = 0 });
            Assert.Null(run.Fault);
            return Math.Abs(double.RadiansToDegrees(run.HeadingErrorRad));
        }

        Assert.InRange(ErrorDeg(part), 0, 1);
        Assert.InRange(ErrorDeg(GyroPart.None), 3, 45);
    }

    [Fact]
    public void It_closes_the_turn_rate_in_live_driving_and_corrects_odometry()
    {
        Start(WithGyro, new() { Soil = Soils.Get("wet-sandy-loam") }, new() { GyroScaleError = 0 });
        Trial.Send("arm");
        Trial.Repeat("vel 0.1 0 0.5", 3);
        (double fromRad, double fromS) = (Plant.Pose.HeadingRad, Board.TimeS);
        Trial.Repeat("vel 0.1 0 0.5", 3);
        Assert.Equal(0.5, (Plant.Pose.HeadingRad - fromRad) / (Board.TimeS - fromS), 0.005);

        Trial.Client.Halt();
        Board.Run(0.5);
        Assert.Equal(Plant.Pose.HeadingRad, Trial.Client.Status().Pose.HeadingRad, 0.01);
    }

    [Fact]
    public void A_parked_rover_does_not_turn_while_its_gyro_warms_up()
    {
        Start(WithGyro);
        double beforeRadS = Trial.Client.Gyro().OffsetRadS;
        for (int second = 0; second < 40; second++)
        {
            Board.Wiring.Gyro!.OffsetDegS += second < 20 ? 0.03 : 0;
            Board.Run(1);
        }

        Assert.Equal(double.DegreesToRadians(0.6), Trial.Client.Gyro().OffsetRadS - beforeRadS, 0.001);
        Assert.Equal(0, Trial.Client.Status().Pose.HeadingRad, 0.001);
    }

    [Theory]
    [InlineData(HardwareFault.MissingGyro, "missing", BoardRuntime.Stock)]
    [InlineData(HardwareFault.StuckGyro, "stuck", BoardRuntime.Engine)]
    [InlineData(HardwareFault.ReversedGyro, "reversed", BoardRuntime.Engine)]
    [InlineData(HardwareFault.ReversedGyro, "reversed", BoardRuntime.Stock)]
    public void A_bad_gyro_is_named_and_the_wheels_drive_the_mission(HardwareFault fault, string state, BoardRuntime runtime)
    {
        Start(WithGyro, setup: new() { Runtime = runtime });
        Board.Inject(fault);
        Board.Run(6);
        MissionResult result = Trial.Drive();

        Pose planned = TrialRover.Demo.Trajectory.At(TrialRover.Demo.Trajectory.DurationS).Pose;
        Assert.Equal((null, state), (result.End.Fault, Trial.Client.Gyro().State));
        Assert.Equal(planned.HeadingRad, Plant.Pose.HeadingRad, 0.1);
        Assert.InRange(Plant.Pose.DistanceTo(planned), 0, 0.3);
    }
}

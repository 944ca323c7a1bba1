using Grouser.Link;
using Grouser.Model;
using Grouser.Simulation;
using Grouser.Tests.Safety;
using Grouser.Trials;

namespace Grouser.Tests.Driving;

/// <summary><c>vel</c>, <c>drive</c> and <c>odom</c>, judged by the simulator's truth.</summary>
public class LiveDrivingTests : GuardTest
{
    public static TheoryData<string> GridSoils => [.. VelocityGrid.Soils];

    [Theory]
    [MemberData(nameof(GridSoils))]
    public void A_vel_within_the_limits_is_driven_on_its_curve(string soil) =>
        Assert.All(VelocityGrid.Run(soil, new(), [-1, 0.5], [-1, 0.64]), point =>
        {
            Assert.Null(point.Fault);
            Assert.InRange(point.ErrorRad, 0, VelocityGrid.MostErrorRad);
            Assert.InRange(point.SpeedShare, 0.5, 1.05);
        });

    /// <summary>The board takes the missing volts for current. At 7 V of 12, its current limit then widens the curve.</summary>
    [Theory]
    [InlineData(9, 0.15, 0.92)]
    [InlineData(7, 0.05, 1.3)]
    public void A_weak_battery_that_the_board_does_not_sense_slows_a_vel_and_trips_nothing(double volts, double leastMS, double widestM)
    {
        Start();
        Plant.Battery.OpenCircuitV = volts;
        Trial.Send("arm");
        Trial.Repeat("vel 0.4 0 0.5", 8);

        AssertNoFault();
        Assert.InRange(Plant.Velocity.X, leastMS, 0.35);
        Assert.InRange(Plant.DistanceM / Plant.Pose.HeadingRad, 0.68, widestM);
    }

    [Fact]
    public void Beyond_a_limit_vel_is_refused_and_drive_is_slowed_on_the_same_curve()
    {
        Start();
        Trial.Send("arm");
        Assert.Equal("the limits are 0.4 m/s and 0.785398 rad/s", Trial.Client.Ask("vel 0.8 0 0.4").Error);

        Stream("drive 0.8 0 4e-1", 4);
        Assert.False(Board.Serial.HasLine);
        Assert.Equal(0.4, Plant.Velocity.X, 0.01);
        Assert.Equal(0.2, Plant.Velocity.Turn, 0.02);
    }

    [Theory]
    [InlineData(BoardRuntime.Engine)]
    [InlineData(BoardRuntime.Stock)]
    public void Silence_after_drive_ramps_to_rest_and_the_next_moves_again(BoardRuntime runtime)
    {
        Start(setup: new() { Runtime = runtime });
        Trial.Send("arm");
        Stream("drive 0.3 0 0", 2.5);
        IReadOnlyList<TruthSample> record = Plant.Record();
        Board.Run(3);
        AssertRamp(record);
        AssertNoFault();

        Stream("drive -0.2 0 1e-05", 2);
        Assert.Equal(-0.2, Plant.Velocity.X, 0.01);
    }

    [Theory]
    [InlineData("drive 0.1 0 0", "error: arm first")]
    [InlineData("drive 0.1 nan 0", "error: usage: drive VX VY WZ")]
    [InlineData("DRIVE 0.1", "error: usage: drive VX VY WZ")]
    public void A_drive_is_answered_if_it_is_refused(string line, string reply)
    {
        Start();
        Assert.Equal(reply, Trial.Type(line + "\n"));
    }

    [Theory]
    [InlineData(BoardRuntime.Engine, 50)]
    [InlineData(BoardRuntime.Stock, 10)]
    public void Odom_keeps_its_rate_and_tells_the_truth(BoardRuntime runtime, int hz)
    {
        Start(setup: new() { Runtime = runtime });
        List<OdometrySample> samples = [];
        Trial.Client.OdometryReceived += samples.Add;
        Trial.Send("arm", $"odom {hz}");
        for (int line = 0; line < 100; line++)
        {
            Trial.Client.Drive(new(0.25, 0, -0.3));
            Trial.Client.Wait(TimeSpan.FromSeconds(0.05));
        }

        OdometrySample last = samples[^1];
        Assert.Equal(hz, (samples.Count - 1) / (last.Uptime - samples[0].Uptime).TotalSeconds, 0.03 * hz);
        Assert.Equal((BoardState.Armed, 12), (last.State, last.BatteryV));
        Assert.Equal(0.25, last.Velocity.X, 0.01);
        Assert.Equal(-0.3, last.Velocity.Turn, 0.04);
        Assert.InRange(last.Pose.DistanceTo(Plant.Pose), 0, 0.08);

        Trial.Client.Wait(TimeSpan.FromSeconds(3));
        Assert.All(Enumerable.Range(0, 4), wheel =>
            Assert.Equal(0, Math.IEEERemainder(samples[^1].WheelAnglesRad[wheel] - Plant.Wheel(wheel).AngleRad, Math.Tau), 0.01));
    }

    [Theory]
    [InlineData(CostLevel.Pessimistic, true)]
    [InlineData(CostLevel.Middle, false)]
    public void A_slow_chip_lowers_the_wheel_rate_and_neither_faults_nor_loses_odometry(CostLevel costs, bool isFast)
    {
        BoardSetup setup = Stock with { Costs = costs, FirstAssembly = isFast, DirectCalls = isFast };
        Assert.All(new[] { false, true }, streams =>
        {
            Joystick drive = Joystick.Run(setup, BoardPresets.Esp32DevKit with { Gyro = GyroPart.Mpu6050 }, 8, streams);

            // With a gyro too, a vel may wait past its timeout. The rover then rightly slows once, and loses a fifth of the way.
            Assert.True(
                drive is { Fault: null, WheelHz: > 40 and < 120, DistanceShare: > 0.7, OdometryShare: > 0.99 and < 1.01 },
                drive.ToString());
        });
    }

    /// <summary>Types a bare line at 100 Hz, without waiting.</summary>
    private void Stream(string line, double seconds)
    {
        for (double endS = Board.TimeS + seconds; Board.TimeS < endS; Board.Run(0.01))
        {
            Board.Serial.Write(System.Text.Encoding.ASCII.GetBytes(line + "\n"));
        }
    }
}

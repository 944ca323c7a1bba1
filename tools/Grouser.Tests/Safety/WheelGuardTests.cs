using Grouser.Link;
using Grouser.Model;
using Grouser.Simulation;
using Grouser.Trials;

namespace Grouser.Tests.Safety;

/// <summary>The guards that watch one wheel.</summary>
public class WheelGuardTests : GuardTest
{
    public static TheoryData<int> Wheels => [0, 1, 2, 3];

    [Theory]
    [MemberData(nameof(Wheels))]
    public void Report_15_a_dead_encoder_is_named_before_its_wheel_runs_away(int wheel) =>
        AssertCaught(HardwareFault.DeadEncoder, wheel, "dead-encoder");

    [Theory]
    [MemberData(nameof(Wheels))]
    public void Report_15_so_is_a_reversed_one(int wheel) => AssertCaught(HardwareFault.ReversedEncoder, wheel, "reversed-encoder");

    [Fact]
    public void A_reversed_encoder_is_sound_once_its_polarity_is_set()
    {
        Start(overrides: new() { ["rl_encoder_invert"] = 1 });
        Board.Inject(HardwareFault.ReversedEncoder, 2);
        Cruise();
        AssertNoFault();
    }

    [Fact]
    public void With_current_sensing_an_encoder_that_dies_in_motion_is_not_taken_for_a_stall()
    {
        Start(Sensing, TrialRover.OnStand);
        Trial.Send("arm");
        Trial.Repeat("vel 0.1 0 0", 2);
        Board.Inject(HardwareFault.DeadEncoder, 3);
        Trial.Repeat("vel 0.1 0 0", 2);
        AssertLatched("dead-encoder on rr");
    }

    [Theory]
    [MemberData(nameof(Wheels))]
    public void A_wheel_that_is_blocked_stalls_within_the_current_limit(int wheel)
    {
        Start(world: TrialRover.OnStand);
        Trial.Send("arm");
        Trial.Repeat("vel 0.1 0 0", 2);
        IReadOnlyList<TruthSample> record = Plant.Record(Plant.StepS);
        Plant.Hand.Hold(wheel);
        Trial.Repeat("vel 0.1 0 0", 1.5);
        AssertLatched($"stall on {WheelNames.All[wheel]}");
        Assert.InRange(record.Skip(50).Max(sample => sample.Wheels[wheel].CurrentA), 2.4, 2.6);
    }

    [Theory]
    [InlineData(0.6, null)]
    [InlineData(1.4, "following-error on fr")]
    public void A_wheel_that_is_forced_from_its_plan_trips_beyond_a_radian(double angleRad, string? fault)
    {
        Start(world: TrialRover.OnStand);
        Trial.Send("arm", "go");
        Board.Run(3);

        // Run ahead of the plan, which turns at about 4.7 rad/s, by the angle.
        Plant.Hand.Turn(1, (0.2 * Plant.Wheel(1).SpeedRadS) + angleRad, 0.2);
        Board.Run(1);
        if (fault is null)
        {
            AssertNoFault();
        }
        else
        {
            AssertLatched(fault);
        }
    }

    [Fact]
    public void Report_16_a_short_blockage_leaves_nothing_wound_up()
    {
        Start(world: TrialRover.OnStand);
        Trial.Send("arm");
        Trial.Repeat("vel 0.1 0 0", 2);
        Plant.Hand.Hold(0);
        Trial.Repeat("vel 0.1 0 0", 0.25);
        Plant.Hand.Release(0);
        IReadOnlyList<TruthSample> record = Plant.Record(0.005);
        Trial.Repeat("vel 0.1 0 0", 2);
        AssertNoFault();

        // Its twin on the other side shows where it should be.
        double[] aheadRad = [.. record.Select(sample => sample.Wheels[0].AngleRad - sample.Wheels[1].AngleRad)];
        Assert.InRange(aheadRad.Max(), -0.01, -0.3 * aheadRad.Min());
        Assert.Equal(0, aheadRad[^1], 0.01);
    }

    [Fact]
    public void Report_16_nor_does_a_stall_or_a_push_while_disarmed()
    {
        Start(world: TrialRover.OnStand);
        Trial.Send("arm");
        Trial.Repeat("vel 0.1 0 0", 1);
        Plant.Hand.Hold(0);
        Trial.Repeat("vel 0.1 0 0", 1.5);
        AssertLatched("stall on fl");

        Plant.Hand.Turn(0, -3, 1);
        Board.Run(2);
        IReadOnlyList<TruthSample> record = Plant.Record(Plant.StepS);
        Trial.Send("clear", "arm");
        Board.Run(2);
        AssertNoFault();
        Assert.All(record, sample => Assert.Equal(record[0].Wheels[0].AngleRad, sample.Wheels[0].AngleRad, 0.002));
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(-0.5)]
    public void Report_17_counts_are_exact_across_the_hardware_limit(double duty)
    {
        Start(world: TrialRover.OnStand);
        Trial.Send("arm");
        Trial.Repeat(FormattableString.Invariant($"duty {duty} {-duty} {duty} {-duty}"), 30);
        Trial.Send("disarm");
        Board.Run(1);
        Assert.True(Math.Abs(Plant.EncoderCounts(0)) > 2 * 32767);
        Assert.Equal(
            Enumerable.Range(0, 4).Select(wheel => (double)Plant.EncoderCounts(wheel)), Trial.Client.Send("wheels").Numbers("counts"));
    }

    [Theory]
    [InlineData(false, 1.5)]
    [InlineData(true, 1.5)]
    [InlineData(false, 2.8)]
    [InlineData(true, 2.8)]
    public void Over_current_trips_after_two_seconds_and_coasts(bool sensed, double heldS)
    {
        Start(sensed ? Sensing : BoardPresets.Esp32S3 with { EnablePin = 3 }, TrialRover.OnStand);
        Trial.Send("arm");
        Plant.Hand.Hold(2);
        Trial.Repeat("duty 0 0 0.9 0", heldS);
        Plant.Hand.Release(2);
        Trial.Repeat("duty 0 0 0.3 0", 2);
        Assert.Equal(heldS < 2, Board.Wiring.DriversEnabled);
        if (heldS < 2)
        {
            AssertNoFault();
        }
        else
        {
            AssertLatched("over-current on rl");
        }
    }

    [Fact]
    public void A_rover_that_digs_in_stops_and_one_that_turns_on_the_spot_does_not()
    {
        Start();
        Trial.Send("arm");
        Trial.Repeat("vel 0 0 0.6", 8);
        AssertNoFault();

        Soil loose = Soil.DrySand with { Field = null, Kphi = 2e5, CohesionPa = 200, FrictionAngleDeg = 25 };
        Start(world: new() { Patches = [new(loose, MinXM: 1)] });
        Trial.Send("arm", "go");
        Board.Run(8);
        Assert.Equal("dig-in", Trial.Client.Status().Fault);
        Assert.True(MotorsOff());
    }

    private void AssertCaught(HardwareFault fault, int wheel, string name)
    {
        Start();
        Board.Inject(fault, wheel);
        Trial.Send("arm");
        Trial.Repeat("vel 0.2 0 0", 2);
        AssertLatched($"{name} on {WheelNames.All[wheel]}");
        Assert.InRange(Math.Abs(Plant.Wheel(wheel).AngleRad), 0, Math.PI);
    }
}

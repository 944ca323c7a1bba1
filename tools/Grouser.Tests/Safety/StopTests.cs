using Grouser.Link;
using Grouser.Model;
using Grouser.Simulation;
using Grouser.Trials;

namespace Grouser.Tests.Safety;

/// <summary>No queue, mode, manoeuvre or fault delays or loses a stop, and nothing old is obeyed.</summary>
public class StopTests : GuardTest
{
    public static TheoryData<int> EveryChip => [.. Enumerable.Range(0, Chips.All.Count)];

    [Theory]
    [MemberData(nameof(EveryChip))]
    public void A_stop_stops_after_any_sequence(int chip)
    {
        using StopSequence sequence = new(Chips.All[chip]);
        Assert.Empty(Enumerable.Range(0, 25).Select(sequence.Run).OfType<string>());
        Assert.InRange(sequence.Moving, 5, 25);
    }

    [Theory]
    [InlineData(BoardRuntime.Engine, 0.02)]
    [InlineData(BoardRuntime.Stock, 0.02)]
    [InlineData(BoardRuntime.Stock, 0.05)]
    public void A_stop_behind_a_queue_of_vels_is_obeyed_and_the_console_recovers(BoardRuntime runtime, double periodS)
    {
        Start(setup: new() { Runtime = runtime });
        Trial.Send("arm");
        for (int line = 0; line * periodS < 3; line++)
        {
            Board.Serial.Write(
                System.Text.Encoding.ASCII.GetBytes(FormattableString.Invariant($"vel {0.2 + (0.001 * (line % 9)):F3} 0 0\n")));
            Board.Run(periodS);
        }

        Board.Serial.Write("stop\n"u8);
        double fromM = Plant.DistanceM;
        Board.Run(5);

        // From 0.21 m/s the S-curve takes 0.105 m, and a quarter of a second at that speed is 0.05 m.
        Assert.InRange(Plant.DistanceM - fromM, 0, 0.16);
        Board.Serial.Read(new byte[1 << 16]);
        Assert.StartsWith("ok name=grouser", Trial.Type("version\n"));
    }

    [Fact]
    public void A_vel_that_has_waited_past_its_timeout_is_refused()
    {
        Start(setup: Stock);
        Trial.Send("arm");
        Board.Serial.Write(System.Text.Encoding.ASCII.GetBytes(string.Concat(Enumerable.Repeat("status\n", 12)) + "vel 0.3 0 0\n"));
        Board.Run(3);

        string[] replies = [.. Enumerable.Range(0, 13).Select(_ => Board.Serial.ReadLine()!)];
        Assert.All(replies[..^1], reply => Assert.StartsWith("ok state=armed", reply));
        Assert.Contains("waited too long", replies[^1]);
        Assert.Equal(0, Plant.DistanceM, 1e-4);
    }

    [Fact]
    public void A_go_that_a_stop_has_overtaken_is_refused()
    {
        Start();
        Trial.Send("arm");

        Assert.StartsWith("ok state", Trial.Type("status\ngo\nstop\n"));
        Assert.Equal(["error: a later stop has overtaken it", "ok"], new[] { Trial.Type("")!, Trial.Type("")! });
        Board.Run(1);
        Assert.Equal(0, Plant.DistanceM, 1e-4);
    }

    [Theory]
    [InlineData("help stop\n")]
    [InlineData("stop now\n")]
    [InlineData("unstop\n")]
    [InlineData("@7 stop*00000000\n")]
    [InlineData("7 stop\n")]
    public void A_line_that_only_looks_like_a_stop_is_none(string line)
    {
        Start();
        Cruise();

        Assert.StartsWith("error:", Trial.Type(line));
        Assert.Equal("mission", Trial.Client.Send("status")["mode"]);
    }

    [Fact]
    public void A_slow_reply_between_vels_is_not_the_hosts_silence()
    {
        Start(setup: Stock with { Costs = CostLevel.Pessimistic });
        Trial.Send("arm");
        for (int line = 0; line < 15; line++)
        {
            Trial.Send("vel 0.2 0 0", "status");
            Board.Run(0.05);
        }

        AssertNoFault();
    }

    [Theory]
    [InlineData("duty 0.3 0.3 0.3 0.3", "stale-vel")]
    [InlineData("vel 0.2 0 0", "stale-vel")]
    [InlineData("drive 0.2 0 0", null)]
    public void A_live_command_goes_stale_while_a_line_is_still_being_typed(string command, string? fault)
    {
        Start(world: TrialRover.OnStand);
        Trial.Send("arm");
        Board.Serial.Write(System.Text.Encoding.ASCII.GetBytes(command + "\n"));
        double fastestRadS = 0;
        for (int letter = 0; letter < 150; letter++)
        {
            Board.Serial.Write(" "u8);
            Board.Run(0.01);
            fastestRadS = Math.Max(fastestRadS, Plant.Wheel(0).SpeedRadS);
        }

        Assert.InRange(fastestRadS, 0.1, 10);
        Assert.Equal(0, Plant.Wheel(0).SpeedRadS, 0.05);
        Trial.Type("\n");
        Assert.Equal(fault, Trial.Client.Status().Fault);
    }

    [Theory]
    [InlineData(BoardRuntime.Engine)]
    [InlineData(BoardRuntime.Stock)]
    public void A_host_that_only_polls_after_a_vel_is_told_that_it_went_stale(BoardRuntime runtime)
    {
        Start(world: TrialRover.OnStand, setup: new() { Runtime = runtime });
        Assert.All(Enumerable.Range(0, 40), pauseMs =>
        {
            Trial.Send("disarm", "clear", "arm", "vel 0.1 0 0");
            for (double endS = Board.TimeS + 1; Board.TimeS < endS; Board.Run(0.001 * pauseMs))
            {
                Trial.Send("get track_m");
            }

            Assert.Equal("stale-vel", Trial.Client.Status().Fault);
        });
    }

    /// <summary>A host whose commands are still in the queue is not blamed, but its wheels must stop all the same.</summary>
    [Fact]
    public void Open_loop_wheels_stop_when_the_console_is_too_far_behind_to_renew_them()
    {
        Start(world: TrialRover.OnStand, setup: new() { Costs = CostLevel.Pessimistic });
        Trial.Send("arm");
        Assert.All(Enumerable.Range(1, 8), lines =>
        {
            Trial.Send("clear", "arm");
            string duties = string.Concat(Enumerable.Repeat("duty 0.3 0.3 0.3 0.3\n", 5 * lines));
            Board.Serial.Write(System.Text.Encoding.ASCII.GetBytes(duties));
            Board.Run(2.5);
            Assert.Equal(0, Plant.Wheel(0).SpeedRadS, 0.05);
        });
    }

    [Fact]
    public void A_stop_ends_a_back_out()
    {
        Start(
            world: new() { Patches = [new(Soil.DrySand with { CohesionPa = 0, FrictionAngleDeg = 12 }, MinXM: 1)] },
            overrides: new ParameterSet { ["back_out_m"] = 1 });
        Trial.Send("arm", "go");
        Assert.True(Board.RunUntil(() => Plant.Wheel(0).SpeedRadS < -1, 15));

        Trial.Send("stop");
        Assert.True(Board.RunUntil(MotorsOff, 1));
        AssertLatched(Trial.Client.Status().FaultText);
        Assert.Equal("dig-in", Trial.Client.Status().Fault);
    }

    /// <summary>The planner refuses this turn, so it is driven live.</summary>
    [Theory]
    [InlineData(BoardRuntime.Engine)]
    [InlineData(BoardRuntime.Stock)]
    public void A_turn_that_buries_the_rover_is_a_dig_in(BoardRuntime runtime)
    {
        Rover rover = Rover.Reference with
        {
            Chassis = Rover.Reference.Chassis with { MassKg = 5.2, TrackM = 0.34, WheelbaseM = 0.24 },
            Wheel = Rover.Reference.Wheel with { RadiusM = 0.065, WidthM = 0.05, GrouserHeightM = 0.005 },
            Motor = Motors.Get("pololu-37d-70"),
        };
        Soil sand = Soil.DrySand with { Field = null };
        using TrialRover trial = new(RunPlan.Live(rover, sand), new() { Soil = sand }, new() { Runtime = runtime });
        trial.Send("arm");
        trial.Repeat("vel 0 0 0.6", 5);

        Assert.Equal("dig-in", trial.Client.Status().Fault);
        Assert.InRange(trial.Plant.Wheel(0).SinkageM, 0.015, 0.035);
    }
}

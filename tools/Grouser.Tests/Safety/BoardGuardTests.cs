using Grouser.Link;
using Grouser.Model;
using Grouser.Simulation;
using Grouser.Trials;

namespace Grouser.Tests.Safety;

/// <summary>Booting, the emergency stop, and the guards on the firmware itself.</summary>
public class BoardGuardTests : GuardTest
{
    [Theory]
    [InlineData(Bridge.TwoPwm)]
    [InlineData(Bridge.PwmDir)]
    [InlineData(Bridge.TwoPwmBrake)]
    public void Each_bridge_boots_still_and_then_drives_both_ways(Bridge bridge)
    {
        Start(BoardPresets.Yahboom with { Bridge = bridge, BatteryV = 12 });
        Assert.NotNull(Trial.Client.Ask("vel 0.2 0 0").Error);
        Assert.Equal((false, 0, 0), (Trial.Client.Status().IsArmed, Plant.DistanceM, Plant.EnergyJ));

        Trial.Send("arm");
        Trial.Repeat("vel 0.2 0 0", 2);
        Assert.Equal(0.2, Plant.Velocity.X, 0.01);
        Trial.Repeat("vel -0.2 0 0", 3);
        Assert.Equal(-0.2, Plant.Velocity.X, 0.01);

        Board.Reset();
        Board.Run(0.002);
        Assert.False(Board.RunUntil(() => !MotorsOff(), 5));
        Assert.False(Trial.Client.Status().IsArmed);
    }

    [Fact]
    public void The_emergency_stop_brakes_at_once_and_latches_until_cleared()
    {
        Start(Sensing);
        Cruise();
        Board.EstopPressed = true;
        Assert.True(Board.RunUntil(MotorsOff, 0.04));
        Board.Run(0.05);
        Assert.True(Board.Wiring.DriversEnabled, "A brake needs the drivers.");
        Board.EstopPressed = false;
        AssertLatched("estop");

        Trial.Send("clear");
        Assert.False(Trial.Client.Status().IsArmed);
        Trial.Send("arm");
        AssertNoFault();
    }

    [Fact]
    public void It_does_not_latch_while_disarmed_but_refuses_arming()
    {
        Start();
        Board.EstopPressed = true;
        Board.Run(0.2);
        Assert.Equal((true, null), (Trial.Client.Status().EstopPressed, Trial.Client.Status().Fault));
        Assert.NotNull(Trial.Client.Ask("arm").Error);
        AssertLatched("estop");
    }

    [Fact]
    public void It_cuts_a_ramp_short_and_the_first_fault_keeps_its_name()
    {
        Start();
        Cruise("go watch");
        Board.Run(1.3);
        Assert.False(MotorsOff());
        Board.EstopPressed = true;
        Assert.True(Board.RunUntil(MotorsOff, 0.04));
        AssertLatched("host-silent");
    }

    [Fact]
    public void On_the_stock_runtime_a_pause_is_an_overrun_only_beyond_the_limit()
    {
        Start(setup: Stock);
        Cruise();
        Board.Chip.Cpu.Stall(0.04);
        Board.Run(1);
        AssertNoFault();

        Board.Chip.Cpu.Stall(0.06);
        Assert.True(Board.RunUntil(MotorsOff, 0.12));
        AssertLatched("overrun");
    }

    [Theory]
    [InlineData("GpioPulseCounter.NativeRead")]
    [InlineData("PwmChannel.NativeSetActiveDutyCyclePercentage")]
    [InlineData("HighResTimer.NativeGetCurrent")]
    [InlineData("GpioPin.Read")]
    [InlineData("AdcChannel.ReadValue")]
    [InlineData("SerialPort.get_BytesToRead")]
    [InlineData("SerialPort.get_BytesToRead", BoardRuntime.Engine)]
    public void An_exception_anywhere_coasts_and_the_console_lives_on(string call, BoardRuntime runtime = BoardRuntime.Stock)
    {
        Start(Sensing, setup: new() { Runtime = runtime });
        Cruise();
        Board.Chip.Cpu.FailNext = call;
        Assert.True(Board.RunUntil(() => Board.Chip.Cpu.FailNext is null, 0.5));
        Assert.True(Board.RunUntil(() => MotorsOff() && !Board.Wiring.DriversEnabled, 0.01));
        AssertLatched("exception");

        Trial.Send("clear");
        Cruise();
        AssertNoFault();
    }

    [Fact]
    public void The_heartbeat_lets_an_outside_gate_stop_a_hung_board()
    {
        Start(setup: Stock);
        Board.Run(1);
        Assert.Equal(0, Board.HeartbeatEdges);

        Cruise();
        long edges = Board.HeartbeatEdges;
        Assert.False(Board.RunUntil(() => !Board.Wiring.DriversEnabled, 2));

        // Two edges a pulse for two seconds, with a pulse every 15 to 25 ms.
        Assert.InRange(Board.HeartbeatEdges - edges, 160, 268);

        Board.Chip.Cpu.Stall(5);
        Assert.True(Board.RunUntil(MotorsOff, 0.105));
        Board.Run(5);
        AssertLatched("overrun");
    }

    [Theory]
    [InlineData("rr_encoder_b_pin", 7, "not usable")]
    [InlineData("heartbeat_pin", 15, "used twice")]
    public void A_pin_that_would_spoil_the_boot_is_not_saved(string name, int pin, string cause)
    {
        Start();
        Trial.Send($"set {name} {pin}");
        Assert.Contains(cause, Trial.Client.Ask("save").Error);
        Assert.NotNull(Trial.Client.Ask("arm").Error);
        Trial.Client.Reboot();
        Cruise();
    }

    [Theory]
    [InlineData("fl_motor_a_pin", 37)]
    [InlineData("rr_encoder_b_pin", 38)]
    [InlineData("console_tx_pin", 37)]
    public void A_pin_that_cannot_be_opened_leaves_the_console_to_put_it_right(string name, int pin)
    {
        Start();
        double good = Trial.Client.Get(name);
        Trial.Send($"set {name} {pin}", "save");
        Trial.Client.Reboot();
        Assert.NotNull(Trial.Client.Ask("clear").Error);
        AssertLatched("wiring");

        Trial.Client.Store(new() { [name] = good });
        Cruise();
        AssertNoFault();
    }

    [Theory]
    [InlineData("save")]
    [InlineData("set kp_v_rad 1")]
    [InlineData("begin 28")]
    [InlineData("reboot")]
    public void Nothing_is_changed_or_written_while_armed(string command)
    {
        Start(world: TrialRover.OnStand);
        Board.Flash.CutPowerAfterBytes = 0;
        Trial.Send("arm");
        Assert.NotNull(Trial.Client.Ask(command).Error);
        Board.Run(1);
        AssertNoFault();
    }

    [Fact]
    public void An_over_long_line_is_refused_and_the_next_one_works()
    {
        Start();
        Assert.StartsWith("ok", Trial.Type("status".PadRight(200) + "\n"));
        foreach (int length in new[] { 201, 256, 5000 })
        {
            Assert.StartsWith("error:", Trial.Type("arm".PadRight(length) + "\n"));
            Assert.StartsWith("ok state=disarmed", Trial.Type("status\n"));
        }
    }

    [Fact]
    public void A_person_can_type_slowly_with_any_ending_and_mend_a_slip()
    {
        Start();
        foreach (string ending in new[] { "\r", "\n", "\r\n" })
        {
            Assert.All("GET trx\bacj\x007fk_m", letter => Assert.Null(Trial.Type(letter.ToString(), 0.2)));
            Assert.Equal("ok track_m=0.46", Trial.Type(ending));
            Assert.Null(Trial.Type(ending, 0.2));
        }
    }
}

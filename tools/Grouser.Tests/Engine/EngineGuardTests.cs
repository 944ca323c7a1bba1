using Grouser.Model;
using Grouser.Simulation;
using Grouser.Tests.Safety;
using Grouser.Trials;
using static Grouser.Trials.LoopScript;

namespace Grouser.Tests.Engine;

/// <summary>
/// What the engine does by itself. The interpreter is hung wherever it could have done the same, and no heartbeat gate is fitted.
/// </summary>
public class EngineGuardTests : GuardTest
{
    private const double TickS = 0.001;

    private static readonly BoardSetup Ungated = new() { Runtime = BoardRuntime.Engine, HeartbeatGateS = null };

    [Fact]
    public void The_stop_input_brakes_at_the_next_tick()
    {
        StartCruising();
        Board.Hang(0.05);
        Assert.False(Board.RunUntil(MotorsOff, 0.01));

        // The pins change at the end of the first millisecond, and the plant shows it in the second.
        Board.EstopPressed = true;
        Board.Run(TickS);
        Assert.All(Sensing.Wheels, pins => Assert.Equal(Board.Wiring.Level(pins.MotorA), Board.Wiring.Level(pins.MotorB)));
        Board.EstopPressed = false;
        Assert.True(Board.RunUntil(MotorsOff, TickS));
        Assert.True(Board.Wiring.DriversEnabled, "A brake needs the drivers.");
        AssertLatched("estop");
    }

    [Theory]
    [InlineData(CostLevel.Optimistic)]
    [InlineData(CostLevel.Pessimistic)]
    public void A_hung_interpreter_has_the_motors_off_within_100_ms(CostLevel costs)
    {
        StartCruising(Ungated with { Costs = costs });
        Board.Hang(2);
        Assert.True(Board.RunUntil(() => MotorsOff() && !Board.Wiring.DriversEnabled, 0.1 + (2 * TickS)));

        long edges = Board.HeartbeatEdges;
        Assert.False(Board.RunUntil(() => !MotorsOff() || Board.HeartbeatEdges != edges, 2));
        AssertLatched("interpreter-silent");

        Trial.Send("clear");
        Cruise();
        AssertNoFault();
    }

    [Fact]
    public void A_hang_with_the_motors_off_is_no_fault()
    {
        Start(Sensing, setup: Ungated);
        Board.Hang(1);
        Board.Run(1.1);
        Cruise();
        AssertNoFault();
    }

    [Theory]
    [InlineData(CostLevel.Middle)]
    [InlineData(CostLevel.Pessimistic)]
    public void A_collection_of_50_ms_costs_no_tick_and_no_speed(CostLevel costs)
    {
        StartCruising(Ungated with { Costs = costs });
        Board.Run(0.5);
        long[] before = Snapshot();
        (double startS, double speedMS, long edges) = (Board.TimeS, Plant.Velocity.X, Board.HeartbeatEdges);

        Board.Collect(0.05);
        Board.Run(0.05);
        Assert.InRange(Board.HeartbeatEdges - edges, 6, 7);
        Assert.False(Board.RunUntil(() => Math.Abs(Plant.Velocity.X - speedMS) > 0.01, 0.2));

        long[] after = Snapshot();
        Assert.Equal(Math.Round((Board.TimeS - startS) / TickS), after[Word("Snapshot.Ticks")] - before[Word("Snapshot.Ticks")]);
        Assert.Equal((0, 1000), (after[Word("Snapshot.Overruns")], after[Word("Snapshot.WorstGapUs")]));
        AssertNoFault();
    }

    [Theory]
    [InlineData(CostLevel.Middle, "go")]
    [InlineData(CostLevel.Middle, "vel")]
    [InlineData(CostLevel.Pessimistic, "go")]
    [InlineData(CostLevel.Pessimistic, "vel")]
    public void Whenever_such_a_collection_comes_it_trips_nothing(CostLevel costs, string mode)
    {
        Random random = new(50);
        Start(Sensing, setup: Ungated with { Costs = costs }, overrides: new() { ["vel_timeout_ms"] = 500 });
        Trial.Send(mode == "go" ? ["arm", "go"] : ["arm"]);
        for (int i = 0; i < 40; i++)
        {
            Trial.Send(mode == "go" ? "status" : $"vel 0.{1 + (i / 4 % 3)} 0 0");
            Board.Run(0.1 * random.NextDouble());
            Board.Collect(0.05);
            Board.Run(0.15);
            AssertNoFault();
        }
    }

    [Fact]
    public void Running_past_the_end_of_what_is_staged_brakes_only_beyond_the_limit()
    {
        const double LimitS = 0.02;
        Start(Sensing, setup: Ungated, overrides: new() { ["overrun_ms"] = 1000 * LimitS });
        Cruise();
        Board.Hang(0.06);
        Board.Run(2 * TickS);
        Assert.Equal(0, Obey("Cut", Board.Chip.ClockUs + Snapshot()[Word("Snapshot.OffsetUs")]));

        Assert.False(Board.RunUntil(MotorsOff, LimitS));
        Assert.True(Board.RunUntil(MotorsOff, 3 * TickS));
        Assert.True(Board.Wiring.DriversEnabled, "A brake needs the drivers.");
        AssertLatched("overrun");
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(100_000, 1 << 20)]
    public void A_failed_check_in_an_order_or_in_a_tick_switches_off(int durationUs, int pullQ12)
    {
        StartHolding();
        Board.Hang(0.02);
        Assert.Equal(durationUs == 0 ? NativeLoop.FailedCheck : 0, Obey("Piece", durationUs, pullQ12));
        Obey("Commit", Board.Chip.ClockUs);

        Assert.True(Board.RunUntil(() => !Board.Wiring.DriversEnabled, TickS));
        AssertLatched("engine-check");
    }

    [Fact]
    public void A_piece_in_the_last_cell_of_its_table_fails_no_check()
    {
        StartHolding();
        Assert.Equal(0, Obey("Piece", 1_000_000, (Word("Piece.MaxCells") << 12) - 1));
        Assert.Equal(0, Obey("Commit", Board.Chip.ClockUs));
        Board.Run(0.1);
        AssertNoFault();
    }

    [Fact]
    public void A_soft_reboot_switches_off_at_once_and_the_new_application_hears_of_it()
    {
        StartCruising();
        Board.SoftReboot();
        Assert.False(Board.Wiring.DriversEnabled);
        Assert.All(Sensing.Wheels, pins => Assert.Equal((0, 0), (Board.Wiring.Level(pins.MotorA), Board.Wiring.Level(pins.MotorB))));

        Trial.AwaitBoot();
        AssertLatched("soft-reboot");
        Trial.Send("clear");
        Cruise();
        AssertNoFault();
    }

    [Fact]
    public void A_soft_reboot_with_the_motors_off_is_no_fault()
    {
        Start(Sensing, setup: Ungated);
        Board.SoftReboot();
        Trial.AwaitBoot();
        Cruise();
        AssertNoFault();
    }

    [Fact]
    public void Other_wiring_after_a_soft_reboot_is_refused_until_a_reset()
    {
        Start(Sensing, setup: Ungated);
        Trial.Send("set pwm_hz 10000", "save");
        Board.SoftReboot();
        Trial.AwaitBoot();
        AssertLatched("wiring");

        Trial.Client.Reboot();
        Cruise();
        AssertNoFault();
    }

    [Fact]
    public void An_engine_from_another_wheel_loop_is_never_started()
    {
        Start(Sensing, setup: Ungated with { EngineMismatch = true });
        Assert.NotNull(Trial.Client.Ask("clear").Error);
        AssertLatched("engine-mismatch");
        Assert.Null(Board.Chip.SpareCoreTick);
    }

    [Theory]
    [InlineData(Bridge.TwoPwm)]
    [InlineData(Bridge.PwmDir)]
    [InlineData(Bridge.TwoPwmBrake)]
    [InlineData(Bridge.PwmIn1In2)]
    public void Every_bridge_drives_both_ways_as_fast_as_on_the_stock_runtime(Bridge bridge)
    {
        double[] SpeedsOn(BoardRuntime runtime)
        {
            Start(BoardPresets.Esp32S3 with { Bridge = bridge }, TrialRover.OnStand, new() { Runtime = runtime });
            Assert.Equal(runtime, Trial.Client.Runtime);
            Trial.Send("arm");
            return [.. ((string[])["vel 0.2 0 0", "vel -0.2 0 0"]).Select(command =>
            {
                Trial.Repeat(command, 2);
                return Plant.Wheel(0).SpeedRadS;
            })];
        }

        (double[] engine, double[] stock) = (SpeedsOn(BoardRuntime.Engine), SpeedsOn(BoardRuntime.Stock));
        Assert.True(engine[0] > 1 && engine[1] < -1);
        Assert.All(engine.Zip(stock), pair => Assert.InRange(pair.First / pair.Second, 0.95, 1.05));
    }

    private void StartCruising(BoardSetup? setup = null)
    {
        Start(Sensing, setup: setup ?? Ungated);
        Cruise();
    }

    private void StartHolding()
    {
        Start(Sensing, setup: Ungated);
        Trial.Send("arm");
        Board.Run(0.1);
        Assert.True(Board.Wiring.DriversEnabled);
    }

    private long[] Snapshot()
    {
        long[] snapshot = new long[NativeLoop.SnapshotLength];
        SimulatedEngine.Of(Board.Chip).Report(snapshot);
        return snapshot;
    }

    /// <summary>Gives the engine an order for all wheels, behind the firmware's back.</summary>
    private int Obey(string kind, long value, long pullQ12 = 0)
    {
        long[] order = new long[NativeLoop.OrderLength];
        (order[Word("Order.Kind")], order[Word("Order.Wheels")]) = (Word($"OrderKind.{kind}"), 0b1111);
        (order[Word("Order.Value")], order[Word("Order.Pull0")]) = (value, pullQ12);
        return SimulatedEngine.Of(Board.Chip).Obey(order);
    }
}

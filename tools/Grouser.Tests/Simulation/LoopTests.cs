using System.Reflection;
using System.Runtime.CompilerServices;
using Grouser.Link;
using Grouser.Model;
using Grouser.Simulation;
using Grouser.Trials;

namespace Grouser.Tests.Simulation;

/// <summary>The real firmware on the virtual chip, when its work takes time.</summary>
public class LoopTests
{
    private const BindingFlags Declared =
        BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;

    [Theory]
    [InlineData(BoardRuntime.Engine, CostLevel.Pessimistic, null)]
    [InlineData(BoardRuntime.Stock, CostLevel.Optimistic, null)]
    [InlineData(BoardRuntime.Stock, CostLevel.Middle, 0.01)]
    [InlineData(BoardRuntime.Stock, CostLevel.Pessimistic, null)]
    public void The_rover_stays_stable_and_ends_in_the_same_place_at_any_cost(BoardRuntime runtime, CostLevel costs, double? pauseS)
    {
        foreach (TractionMode traction in new[] { TractionMode.Table, TractionMode.Adaptive })
        {
            CostedDrive drive = CostedDrive.Run(new() { Runtime = runtime, Costs = costs, CollectionPauseS = pauseS }, traction);
            Assert.True(drive.Holds, drive.ToString());
            Assert.InRange(drive.HeartbeatGapS, 0.001, HeartbeatGate.DocumentedS / 2);
            Assert.True(runtime == BoardRuntime.Engine || (drive.Collections > 10 && drive.Timing.WorstGapUs > 1e6 * (pauseS ?? 0.001)));
        }
    }

    [Fact]
    public void Nothing_that_an_armed_board_does_allocates_and_it_fits_in_48_KB()
    {
        using TrialRover trial = new(TrialRover.Demo.Installation);
        trial.Send("arm");
        Heap heap = trial.Board.Chip.Heap;
        long allocations = heap.OwnAllocations;
        trial.Send("telemetry 50", "go watch", "capture rl", "echo 1");
        string[] commands =
        [
            "status", "wheels", "timing", "fix 0.5 0.01 0", "heading 0", "sample 4", "get track_m", "help", "version",
            "set drive 1", "nonsense", "stop", "stop", "stop", "vel 0.1 0 0.2", "vel 9 9",
        ];
        foreach (string command in commands)
        {
            trial.Repeat(command, 0.6);
        }

        trial.Board.Run(2);
        Assert.Equal("stale-vel", trial.Client.Status().Fault);
        Assert.True(heap.OwnAllocations == allocations, heap.LastAllocator);
        Assert.InRange(heap.MeasureLiveBytes(), trial.Installation.Tables!.ToBytes().Length, 48 * 1024);
    }

    [Fact]
    public void Telemetry_does_not_disturb_the_tick()
    {
        LoopTiming Drive(int telemetryHz, out int lines)
        {
            using TrialRover trial = new(TrialRover.Demo.Installation, setup: new() { CollectionPauseS = 0 });
            MissionResult result = trial.Drive(telemetryHz);
            lines = result.Telemetry.Count;
            return result.Timing;
        }

        (LoopTiming quiet, LoopTiming busy) = (Drive(0, out _), Drive(50, out int lines));
        Assert.True(lines > 60, $"{lines} lines");
        Assert.Equal(1000, busy.TickHz, 0.2);
        Assert.InRange(busy.Overruns, 0, quiet.Overruns + 1);
    }

    [Fact]
    public void Boards_that_run_at_once_give_the_same_result_to_the_last_bit()
    {
        static (Pose, double) Drive()
        {
            using TrialRover trial = new(TrialRover.Demo.Installation, setup: new() { Seed = 5 });
            trial.Board.Serial.ErrorRate = 0.001;
            trial.Drive();
            return (trial.Plant.Pose, trial.Plant.EnergyJ);
        }

        Assert.Single(ParallelEnumerable.Range(0, 3).WithDegreeOfParallelism(3).Select(_ => Drive()).Distinct());
    }

    [Fact]
    public void Every_method_of_the_firmware_compiles_here_and_no_static_can_change()
    {
        Type[] types = [.. FirmwareLoader.Firmware.Assemblies.SelectMany(assembly => assembly.GetTypes())];
        Assert.All(
            types.SelectMany(type => type.GetMembers(Declared).OfType<MethodBase>()).Where(method => method.GetMethodBody() is not null),
            method => RuntimeHelpers.PrepareMethod(method.MethodHandle));
        Assert.DoesNotContain(
            types.SelectMany(type => type.GetFields(Declared)), field => field is { IsStatic: true, IsInitOnly: false, IsLiteral: false });
    }

    [Fact]
    public void A_failure_in_a_condition_reaches_the_caller_and_not_the_firmware()
    {
        using TrialRover trial = new(TrialRover.Demo.Installation);
        trial.Send("arm");
        double failsAtS = trial.Board.TimeS + 0.1;
        Assert.Throws<FormatException>(
            () => trial.Board.RunUntil(() => trial.Board.TimeS > failsAtS ? throw new FormatException() : false, 1));
        Assert.True(trial.Client.Status().IsArmed);
    }
}

using Grouser.Link;
using Grouser.Model;
using Grouser.Simulation;
using Grouser.Trials;

namespace Grouser.Tests.Bench;

/// <summary>A TB6612 brakes between pulses. An L298N on the same three pins coasts, so its speed does not follow its duty.</summary>
public sealed class CoastingBridgeTests
{
    private static readonly Rover ThreePin = Rover.Reference with { Board = BoardPresets.Esp32DevKit with { Bridge = Bridge.PwmIn1In2 } };

    [Theory]
    [InlineData(BoardRuntime.Engine, false)]
    [InlineData(BoardRuntime.Stock, false)]
    [InlineData(BoardRuntime.Engine, true)]
    [InlineData(BoardRuntime.Stock, true)]
    public void Both_drive_the_built_in_mission_to_the_same_place_as_two_pwm_inputs_do(BoardRuntime runtime, bool coasts)
    {
        Pose End(Rover rover)
        {
            Installation installation = TrialRover.Demo.With(TractionMode.Table).Installation with { Rover = rover };
            using TrialRover trial = new(installation, setup: new() { Runtime = runtime, CoastsBetweenPulses = coasts });
            Assert.Null(trial.Drive().End.Fault);
            return trial.Plant.Pose;
        }

        Assert.InRange(End(ThreePin).DistanceTo(End(Rover.Reference)), 0, 0.03);
    }

    [Fact]
    public void The_bench_passes_a_bridge_that_must_coast_but_does_not_identify_its_motors()
    {
        using Connection connection = Connection.Simulate(new() { Bench = true, Rover = ThreePin }, new() { CoastsBetweenPulses = true });
        BenchTest test = new(connection.Client, new SimulatedOperator(connection.Virtual!));

        test.Run();

        Assert.Empty(test.Checks.Where(check => check.Verdict == Verdict.Failed).Select(check => check.Detail));
        Assert.Contains("coasts between pulses", test.Checks.Single(check => check.Name == "bridge-fl").Detail);
        Assert.Contains("coasts", Assert.ThrowsAny<LinkException>(() => MotorTuning.Measure(connection.Client, ThreePin)).Message);
    }

    [Fact]
    public void A_driver_that_brakes_high_is_found_out_if_the_file_says_that_it_brakes_low()
    {
        using Sandbox box = new();
        box.Write("true.toml", "base = \"reference\"\n[board]\nbridge = \"two-pwm-brake\"\n");

        string[] failures = HilTests.Failures(box.Run("hil --yes --true-rover true.toml --json").Expect(1));

        Assert.Contains(failures, failure => failure.StartsWith("fl: wrong bridge", StringComparison.Ordinal));
    }
}

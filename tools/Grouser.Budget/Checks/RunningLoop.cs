using Grouser.Link;
using Grouser.Model;
using Grouser.Simulation;

namespace Grouser.Budget;

/// <summary>
/// What the stock runtime reaches on a virtual chip, with a gyro, while it obeys changing commands and sends telemetry. A worst path
/// says what can happen once; this says what happens on the whole.
/// </summary>
/// <param name="Chip">Which prices.</param>
/// <param name="Costs">At which level.</param>
/// <param name="LeastWheelHz">The gate.</param>
/// <param name="WheelHz">How often each wheel was served.</param>
/// <param name="HeartbeatGapMs">The longest time between two rising edges.</param>
/// <param name="Fault">What the board latched; null for nothing.</param>
internal sealed record RunningLoop(Chip Chip, CostLevel Costs, double LeastWheelHz, double WheelHz, double HeartbeatGapMs, string? Fault)
{
    /// <summary>Half the pulse of the gate in boards.md.</summary>
    public const double MostHeartbeatGapMs = 1000 * HeartbeatGate.DocumentedS / 2;

    private const int Commands = 100;

    public IEnumerable<Finding> Findings => new[]
    {
        Fault is null ? null : $"faults: {Fault}",
        WheelHz >= LeastWheelHz ? null : $"serves each wheel at {WheelHz:F0} Hz; the budget is {LeastWheelHz} or more",
        HeartbeatGapMs <= MostHeartbeatGapMs ? null : $"beats {HeartbeatGapMs:F0} ms apart; the budget is {MostHeartbeatGapMs:F1}",
    }.OfType<string>().Select(what => new Finding(Flaw.OverBudget, $"The stock runtime on {Chip} at the {Costs} prices {what}."));

    public static IReadOnlyList<RunningLoop> MeasureAll()
    {
        Installation demo = RunPlan.Make(Rover.Reference, Soil.DrySand, Planning.Mission.Demo).Installation;
        (Board Board, CostLevel Costs, double LeastWheelHz)[] gates =
        [
            (BoardPresets.Esp32DevKit, CostLevel.Optimistic, 150), (BoardPresets.Esp32DevKit, CostLevel.Middle, 150),
            (BoardPresets.Esp32DevKit, CostLevel.Pessimistic, 75), (BoardPresets.Esp32S3, CostLevel.Optimistic, 250),
            (BoardPresets.Esp32S3, CostLevel.Middle, 250), (BoardPresets.Esp32S3, CostLevel.Pessimistic, 75),
        ];
        return [.. gates.Select(gate => Measure(demo, gate.Board with { Gyro = GyroPart.Mpu6050 }, gate.Costs, gate.LeastWheelHz))];
    }

    private static RunningLoop Measure(Installation demo, Board board, CostLevel costs, double leastWheelHz)
    {
        Rover rover = demo.Rover with { Board = board };
        BoardSetup setup = new() { Runtime = BoardRuntime.Stock, Costs = costs };
        using Connection connection = Connection.Simulate(new() { Rover = rover }, setup, demo with { Rover = rover });
        (BoardClient client, VirtualBoard virtualBoard) = (connection.Client, connection.Virtual!);
        virtualBoard.Run(3);
        client.Send("telemetry 5");
        client.Send("arm");
        client.Send("timing reset");
        virtualBoard.Run(HeartbeatGate.DocumentedS);
        virtualBoard.Wiring.Gate!.LongestGapS = 0;
        for (int sent = 0; sent < Commands; sent++)
        {
            TimeSpan next = client.Now + TimeSpan.FromSeconds(0.1);
            client.Ask(FormattableString.Invariant($"vel {0.25 + (0.1 * Math.Sin(sent / 5.0)):F3} 0 {0.1 * Math.Cos(sent / 8.0):F3}"));
            client.Wait(next - client.Now);
        }

        client.Ask("stop");
        double gapMs = 1000 * virtualBoard.Wiring.Gate.LongestGapS;
        return new(board.Chip, costs, leastWheelHz, client.Timing().WheelHz, gapMs, client.Status().Fault);
    }
}

using Grouser.Link;
using Grouser.Model;
using Grouser.Simulation;
using Grouser.Trials;

namespace Grouser.Benchmarks;

/// <summary>Where the interpreter's time goes, at the virtual chip's prices.</summary>
internal sealed class ProfileStudy : Study
{
    private const int Shown = 40;

    public override string Name => "chip-profile";

    public override string Summary => "[PRESET [COSTS [RUNTIME]]]: the firmware's dearest methods during the built-in mission";

    public override bool Run(string[] args, TextWriter output)
    {
        BoardSetup setup = new()
        {
            Costs = Choices.Parse<CostLevel>(args.ElementAtOrDefault(1) ?? "middle"),
            Runtime = Choices.Parse<BoardRuntime>(args.ElementAtOrDefault(2) ?? "stock"),
        };
        using TimedRover rover = new(FirmwareLoader.LoadTimed(), BoardPresets.All[args.ElementAtOrDefault(0) ?? "esp32-devkit"], setup);
        rover.Install();
        double startS = rover.Board.TimeS;
        MissionResult result = new MissionDriver().Drive(rover.Client, TrialRover.Demo.Installation.Mission);
        double tookS = rover.Board.TimeS - startS;
        output.WriteLine($"{"Method, with its calls",-36}{"calls/s",9}{"median µs",11}{"worst µs",10}{"share",8}");
        foreach ((string method, List<double> us) in rover.Times.OrderByDescending(each => each.Value.Sum()).Take(Shown))
        {
            double share = us.Sum() / 1e6 / tookS;
            output.WriteLine($"{method,-36}{us.Count / tookS,9:F1}{rover.MedianUs(method),11:F0}{us.Max(),10:F0}{share,8:P1}");
        }

        output.WriteLine($"Each wheel at {result.Timing.WheelHz:F0} Hz; {rover.Board.Chip.Heap.MeasureUsedBytes()} bytes of heap in use.");
        return result.End.Fault is null;
    }
}

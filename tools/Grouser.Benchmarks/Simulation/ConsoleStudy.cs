using Grouser.Link;
using Grouser.Model;
using Grouser.Simulation;
using Grouser.Trials;

namespace Grouser.Benchmarks;

/// <summary>What is left for the console while the wheels drive. The targets are for the middle costs.</summary>
internal sealed class ConsoleStudy : Study
{
    private const int Commands = 100, Steps = 20;

    public override string Name => "console";

    public override string Summary => "Reply times, the top rate of telemetry, and the delay of drive at 50 Hz, on each chip";

    public override bool Run(string[] args, TextWriter output)
    {
        bool holds = true;
        output.WriteLine(
            "                   median and worst, ms: changing vel, status, drive to wheels | lines a second: telemetry, odom");
        foreach (BoardSetup setup in Chips.All)
        {
            bool isEngine = setup.Runtime == BoardRuntime.Engine;
            using TrialRover trial = new(TrialRover.Demo.Installation, setup: setup);
            MissionResult mission = trial.Drive(telemetryHz: 50);
            trial.Send("telemetry 0", "set vel_timeout_ms 60000", "arm");
            Delay changing = Replies(trial, at => $"vel {0.25 + (0.1 * Math.Sin(at / 5.0)):F3} 0 {0.2 * Math.Cos(at / 8.0):F3}");
            Delay status = Replies(trial, _ => "status");
            LiveStream stream = LiveStream.Run(setup, isEngine ? 50 : 10, Steps);
            double telemetryHz = mission.Telemetry.Count / mission.End.TimeS;

            bool meets = isEngine
                ? changing.MedianMs <= 25 && telemetryHz >= 20 && stream is { WorstMs: <= 80, OdomHz: >= 49.5 }
                : stream is { WorstMs: <= 200, OdomHz: >= 9.9 };
            holds &= stream.Fault is null && mission.End.Fault is null && (meets || setup.Costs != CostLevel.Middle);
            output.WriteLine(
                $"{setup.Describe()}{changing}, {status}, {new Delay(stream.MedianMs, stream.WorstMs)} "
                + $"| {telemetryHz:F1}, {stream.OdomHz:F1} "
                + (stream.Fault ?? mission.End.Fault));
        }

        return holds;
    }

    /// <summary>Sends framed commands ten times a second, or as fast as they are answered.</summary>
    private static Delay Replies(TrialRover trial, Func<int, string> command)
    {
        double[] timesMs = new double[Commands];
        for (int at = 0; at < Commands; at++)
        {
            double sentS = trial.Board.TimeS;
            trial.Send(command(at));
            timesMs[at] = 1000 * (trial.Board.TimeS - sentS);
            trial.Board.Run(Math.Max(0, sentS + 0.1 - trial.Board.TimeS));
        }

        Array.Sort(timesMs);
        return new(timesMs[Commands / 2], timesMs[^1]);
    }

    private readonly record struct Delay(double MedianMs, double WorstMs)
    {
        public override string ToString() => $"{MedianMs:F0} {WorstMs:F0}";
    }
}

using Grouser.Model;
using Grouser.Simulation;

namespace Grouser.Cli;

/// <summary>Prints how a run went, beside the same run without traction control where there is one.</summary>
internal static class RunSummary
{
    public static void Print(Output output, RunResult run)
    {
        output.Json(Figures(run));
        (RunPlan plan, RunResult? baseline) = (run.Plan, run.Baseline);
        string where = $"{plan.Rover.Name} on {plan.Soil.Name}";
        output.Line($"{plan.Name}: {plan.Trajectory.LengthM:F3} m in {plan.Trajectory.DurationS:F1} s, {where}");
        output.Line(run.Truth is null ? "By the board's own odometry, which is an estimate:" : "Simulated:");
        output.Line();
        RunResult[] runs = baseline is null ? [run] : [run, baseline];
        string[] Row(string label, Func<RunResult, string> cell) => [label, .. runs.Select(cell)];
        output.Table(
            Row("traction", each => Choices.Name(each.Plan.Traction)),
            [
                Row("ground distance", each => $"{each.GroundDistanceM:F3} m"),
                Row("end error", each => $"{each.EndErrorM:F3} m"),
                Row("heading error", each => $"{Math.Round(double.RadiansToDegrees(each.HeadingErrorRad), 1) + 0.0:F1}°"),
                Row("duration", each => $"{each.DurationS:F1} s"),
                .. run.EnergyJ is null ? (string[][])[] : [Row("energy", each => $"{each.EnergyJ:F0} J")],
                Row("runtime", each => Choices.Name(each.Runtime)),
                Row("tick rate", each => $"{each.Drive.Timing.TickHz:F0} Hz"),
                Row("wheel rate", each => $"{each.Drive.Timing.WheelHz:F0} Hz"),
                Row("fault", each => each.Drive.End.FaultText),
            ]);
    }

    private static object Figures(RunResult run) => new
    {
        PlannedDistanceM = run.Plan.Trajectory.LengthM,
        run.GroundDistanceM,
        run.EndErrorM,
        run.HeadingErrorRad,
        run.DurationS,
        run.EnergyJ,
        run.Drive.Timing.TickHz,
        WheelUpdateHz = run.Drive.Timing.WheelHz,
        run.Runtime,
        run.Ending,
        FarFromPlan = run.IsFarFromPlan,
        run.Fault,
        run.Drive.End.FaultWheel,
        run.Plan.Traction,
        Source = run.Truth is null ? "odometry" : "simulation",
        TractionOff = run.Baseline is null ? null : Figures(run.Baseline),
    };
}

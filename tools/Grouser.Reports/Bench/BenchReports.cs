using Grouser.Link;
using Grouser.Model;

namespace Grouser.Reports;

/// <summary>The HTML reports of <c>hil</c> and <c>identify</c>.</summary>
internal static class BenchReports
{
    /// <summary>The run is null if the board was never reached.</summary>
    public static Report Hil(string port, IReadOnlyList<Check> checks, BenchRun? run)
    {
        Report report = new("Bench test", Where(port));
        report.Figures(Enum.GetValues<Verdict>().Select(
            verdict => new KeyFigure($"{verdict}", $"{checks.Count(check => check.Verdict == verdict)}", "checks")));
        foreach (Check failed in checks.Where(check => check.Verdict == Verdict.Failed))
        {
            report.Warning($"{failed.Name}: {failed.Detail}");
        }

        if (run is { Steps.Count: > 0 })
        {
            AddSteps(report, run.Steps);
        }

        if (run?.Tracking is { } tracking)
        {
            report.Section("S-curve tracking", "The board's own jerk-limited ramps: forwards, backwards and to rest.").Add(
                EachWheel(tracking, new Chart("Rim speed", "time (s)", "m/s"),
                    wheel => tracking.Lines.Select(line => line.SpeedMS[wheel])),
                Errors(tracking, "Tracking error", []));
        }

        return report.Section("Checks").Table(
            ["check", "result", "detail"], checks.Select(
                check => new[] { check.Name, Choices.Name(check.Verdict), check.Detail }));
    }

    public static Report Identify(string port, MotorTuning tuning, Tracking before, Tracking after)
    {
        Identification found = tuning.Found;
        Report report = new("Motor identification", Where(port));
        report.Figures(
            new KeyFigure("Friction", $"{found.Friction.Text("F2")} V", "mean of the wheels"),
            new KeyFigure("Back-EMF constant", $"{found.BackEmf.Text("F3")} V·s/rad", "at the wheel"),
            new KeyFigure("Time constant", $"{found.TimeConstant.Text("F1", 1000)} ms", "of a free wheel"),
            new KeyFigure("Tracking", $"{1000 * after.RmsRad:F2} mrad", $"rms; {1000 * before.RmsRad:F2} before"));
        tuning.Warnings.ToList().ForEach(warning => report.Warning(warning));
        report.Table(BenchSummaries.FitHeadings, BenchSummaries.FitRows(found)).Text(MotorTuning.Unrevealed);

        (Chart ramp, Chart left) =
            (new("Voltage against steady speed", "speed (rad/s)", "V"), new("Left over by the fit", "speed (rad/s)", "V"));
        foreach ((int wheel, SpeedLine line, _) in found.Motors)
        {
            double[] speeds = [.. line.Points.Select(point => point.SpeedRadS)];
            ramp.Points(Rig.Name(wheel), speeds, line.Points.Select(point => point.Volts), wheel);
            left.Points(Rig.Name(wheel), speeds, line.Points.Select(point => point.Volts - line.VoltsAt(point.SpeedRadS)), wheel);
        }

        report.Section("Ramps", "Volts = friction × sign(speed) + back-EMF constant × speed, fitted by least squares.")
            .Add(ramp, left);
        AddSteps(report, found.Motors.ToDictionary(motor => motor.Wheel, motor => motor.Step));
        double worst = 1000 * found.Motors.SelectMany(motor => before.ErrorsRad(motor.Wheel).Concat(after.ErrorsRad(motor.Wheel)))
            .Max(Math.Abs);
        return report.Section("Tracking", "The same S-curve with the board's earlier settings and with the new ones.")
            .Add(Errors(before, "Error before", [-worst, worst]), Errors(after, "Error after", [-worst, worst]));
    }

    private static string Where(string port) =>
        Port.Parse(port).IsSimulated ? "Simulated: a virtual board on a virtual stand" : $"The board on {port}";

    private static void AddSteps(Report report, IReadOnlyDictionary<int, StepResponse> steps)
    {
        // Speed is differenced over a few samples, as single counts are too coarse to read.
        const int Span = 4;
        (Chart speed, Chart left) =
            (new("Speed after a step of duty", "time (ms)", "rad/s"), new("Angle left over by the fit", "time (ms)", "mrad"));
        foreach ((int wheel, StepResponse step) in steps)
        {
            double Ms(double timeS) => 1000 * (timeS - step.StartS);
            var pairs = step.Samples.Zip(step.Samples.Skip(Span),
                (from, to) => (TimeS: (from.TimeS + to.TimeS) / 2, RadS: (to.Rad - from.Rad) / (to.TimeS - from.TimeS))).ToList();
            double[] times = [.. step.Samples.Select(sample => Ms(sample.TimeS))];
            speed.Line(Rig.Name(wheel), pairs.Select(pair => Ms(pair.TimeS)), pairs.Select(pair => pair.RadS), wheel);
            speed.Dashed($"{Rig.Name(wheel)} fit", times, step.Samples.Select(sample => step.SpeedAt(sample.TimeS)), wheel);
            left.Line(
                Rig.Name(wheel), times, step.Samples.Select(sample => 1000 * (sample.Rad - step.AngleAt(sample.TimeS))), wheel);
        }

        report.Section("Step response", "Recorded by the board, and fitted as a first-order lag.").Add(speed, left);
    }

    private static Chart Errors(Tracking tracking, string title, double[] range) =>
        EachWheel(tracking, new Chart(title, "time (s)", "mrad") { YIncludes = range },
            wheel => tracking.ErrorsRad(wheel).Select(error => 1000 * error));

    private static Chart EachWheel(Tracking tracking, Chart chart, Func<int, IEnumerable<double>> values) =>
        Enumerable.Range(0, tracking.WheelCount)
            .Aggregate(chart, (each, wheel) => each.Line(Rig.Name(wheel), tracking.TimesS, values(wheel), wheel));
}

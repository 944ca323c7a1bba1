using System.Globalization;
using Grouser.Link;
using Grouser.Model;
using Grouser.Simulation;
using Grouser.Terrain;

namespace Grouser.Reports;

/// <summary>The page about one run: how it ended first, then the path, the motion, the ground and the motors.</summary>
public static class RunReport
{
    /// <summary>One page that needs no other file, no script and no network.</summary>
    /// <param name="run">Finished or cut short.</param>
    public static string Html(RunResult run)
    {
        // The page is in English, so its numbers have a decimal point whatever the caller's language.
        CultureInfo callers = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            return Page(run);
        }
        finally
        {
            CultureInfo.CurrentCulture = callers;
        }
    }

    private static string Page(RunResult run)
    {
        (RunPlan plan, RunResult? baseline) = (run.Plan, run.Baseline);
        (BodyCharts body, WheelCharts wheels) = (new(run, baseline), new(run));
        string origin = run.Truth is null ? $"Driven on {run.Port}; positions are the board's own odometry" : "Simulated";
        Report report = new(plan.Name, $"{plan.Rover.Name} on {plan.Soil.Name}, traction {Choices.Name(plan.Traction)}. {origin}.");
        foreach (string warning in Errors(run).Concat(run.Warnings).Concat(plan.Warnings))
        {
            report.Warning(warning);
        }

        report.Figures(Figures(run, baseline)).Add(body.Path(), body.Distance()).Terrain(run, plan.Terrain);
        TimeWindow whole = body.Whole;
        if (whole.Wide)
        {
            TimeWindow near = body.CloseUp;
            report.Section(
                "Close-up", run.Fault is null ? "The hardest corner; with none, the start." : "The last seconds before the fault.")
                .Add(body.Speed(near), body.TurnRate(near), body.Acceleration(near), wheels.Slip(near));
        }

        return report
            .Section("Motion", $"The driven acceleration and jerk are differences over {BodyCharts.SmoothingS} s or more.")
            .Add(body.Speed(whole), body.TurnRate(whole), body.Acceleration(whole), body.Jerk(whole))
            .Section("Wheels", "Front left, front right, rear left and rear right. Lines that agree lie on top of each other.")
            .Add(wheels.Slip(whole), wheels.Sinkage(whole), wheels.Pull(whole), wheels.Torque(whole))
            .Add(wheels.Power(whole), wheels.Duty(whole))
            .Section("Tracking", "A rim can follow its target closely while the body strays: encoders do not see the ground.")
            .Add(wheels.TrackingError(whole with { Wide = true }), body.PositionError(whole), body.HeadingError(whole))
            .Section("This run")
            .Facts(Setup(run))
            .ToHtml();
    }

    private static IEnumerable<string> Errors(RunResult run)
    {
        if (run.FaultMessage is { } message)
        {
            yield return message;
        }

        if (run.Drive.Interruption is { } cause)
        {
            string why = cause is LinkException ? cause.Message : "It was interrupted.";
            yield return $"The run was cut short after {run.DurationS:F1} s. {why}";
        }
    }

    private static IEnumerable<KeyFigure> Figures(RunResult run, RunResult? baseline)
    {
        KeyFigure Figure(string label, Func<RunResult, string> value) =>
            new(label, value(run), baseline is null ? "" : $"traction off: {value(baseline)}{(baseline.Fault is null ? "" : ", faulted")}");

        yield return Figure("End error", each => Metres(each.EndErrorM));
        yield return Figure("Heading error", each => $"{Math.Round(double.RadiansToDegrees(each.HeadingErrorRad), 1) + 0.0:F1}°");
        yield return Figure($"Driven, of {Metres(run.Plan.Trajectory.LengthM)}", each => Metres(each.GroundDistanceM));
        yield return new("Duration", $"{run.DurationS:F1} s", $"planned: {run.Plan.Trajectory.DurationS:F1} s");
        if (run.EnergyJ is not null)
        {
            yield return Figure("Energy", each => $"{each.EnergyJ:F0} J");
        }

        yield return new("Control loop", $"{run.Drive.Timing.TickHz:F0} Hz", $"each wheel: {run.Drive.Timing.WheelHz:F0} Hz");
    }

    private static string Metres(double lengthM) => lengthM switch
    {
        < 9.9995 => $"{lengthM:F3} m",
        < 99.995 => $"{lengthM:F2} m",
        _ => $"{lengthM:F1} m",
    };

    private static IEnumerable<(string What, string Value)> Setup(RunResult run)
    {
        (RunPlan plan, LoopTiming timing) = (run.Plan, run.Drive.Timing);
        yield return ("Rover", $"{plan.Rover.Name}: {Choices.Name(plan.Rover.Chassis.Drive)} drive, {plan.Rover.Chassis.MassKg} kg");
        yield return ("Planned for", $"{plan.Soil.Name}, {(plan.Terrain is { } map ? $"over {map.Name}" : "level")}");
        if (run.World is PlantSetup world)
        {
            string slope = world.Surface is ElevationMap real ? $"over {real.Name}"
                : world.SlopeDeg == 0 ? "level" : $"with a slope of {world.SlopeDeg}°";
            yield return ("Simulated", $"{world.Rover.Name} on {world.Soil.Name}, {slope}");
        }

        yield return ("Planned end", PoseText.Describe(run.PlannedEnd));
        if (run.Truth is not null)
        {
            yield return ("True end", PoseText.Describe(run.End));
        }

        yield return ("End by odometry", PoseText.Describe(run.Drive.End.Pose));
        yield return ("Runtime", Choices.Name(run.Runtime));
        yield return ("Late ticks", $"{timing.Overruns} of {timing.Ticks}; the longest gap was {timing.WorstGapUs / 1000:F1} ms");
        yield return ("Fault", run.Drive.End.FaultText);
        foreach (string item in plan.Source?.Skipped ?? [])
        {
            yield return ("Not driven", item);
        }
    }
}

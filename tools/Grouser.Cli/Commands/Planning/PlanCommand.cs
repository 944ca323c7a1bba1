using System.CommandLine;
using Grouser.Model;
using Grouser.Planning;
using Grouser.Terrain;

namespace Grouser.Cli;

/// <summary>Plans a mission without driving it, and says which limit binds where.</summary>
internal sealed class PlanCommand : CliCommand
{
    /// <summary>A plan with more spans than this is summed up by limit, unless they are asked for.</summary>
    private const int MostSpansShown = 30;

    private readonly Argument<string?> _mission =
        Options.OptionalArgument("MISSION", "A mission (.toml) or waypoints (.csv, .waypoints, .gpx); left out, the built-in mission.");

    private readonly Option<bool> _allSpans = Options.Flag("--all-limits", "List every stretch with the limit that binds on it.");

    public override string Name => "plan";

    public override string Summary => "Plan a mission within what the limits, motors and soil allow, and say which binds where.";

    public override string Example => "grouser plan mission.toml\ngrouser plan square.csv --tolerance-m 0.2 --samples samples.csv";

    public override IEnumerable<Symbol> Inputs =>
        [_mission, Options.Rover, Options.Soil, MissionOptions.Tolerance, SampleFile.Option, _allSpans, Options.Json];

    public override ExitStatus Run(CommandContext context)
    {
        (Rover rover, Soil soil) = (context.Rover(), context.Soil());
        LoadedMission mission = context.Mission(context.Get(_mission));
        GroundBalance ground = new(rover, soil);
        MissionPlan plan =
            context.Output.Progress("Planning", progress => mission.Plan(rover, ground, progress, context.Cancellation));
        SampleFile.WriteIfAsked(context, plan, rover.Chassis);

        IReadOnlyList<SpeedFit> fits = rover.Chassis.Drive == Drive.Tricycle ? SpeedFit.All(plan) : [];
        context.Output.Json(new
        {
            plan.DurationS,
            plan.LengthM,
            plan.End,
            Limits = plan.Spans.Select(span => span with { Move = span.Move + 1 }),
            SpeedFits = fits,
            mission.Skipped,
        });
        context.Output.Facts(
            ("mission", mission.Name),
            ("rover", rover.Chassis.Drive == Drive.Tricycle ? $"{rover.Name}, rolling without slip" : $"{rover.Name} on {soil.Name}"),
            ("duration", $"{plan.DurationS:F3} s"),
            ("length", $"{NumberText.Rounded(plan.LengthM, 6)} m"),
            ("ends at", PoseText.Describe(plan.End)));
        PrintLimits(context.Output, plan, plan.Spans.Count <= MostSpansShown || context.Get(_allSpans));
        PrintFits(context.Output, fits);
        return ExitStatus.Done;
    }

    private static void PrintLimits(Output output, MissionPlan plan, bool each)
    {
        output.Line();
        if (each)
        {
            output.Table(
                ["move", "from (s)", "to (s)", "from (m)", "to (m)", "limit"],
                plan.Spans.Select(span => new[]
                {
                    $"{span.Move + 1}", $"{span.StartS:F3}", $"{span.EndS:F3}", $"{span.StartM:F3}", $"{span.EndM:F3}",
                    Choices.Name(span.Limit),
                }));
            return;
        }

        output.Table(
            ["limit", "time (s)", "share", "stretches", "longest from (m)"],
            from span in plan.Spans
            group span by span.Limit into spans
            let timeS = spans.Sum(span => span.EndS - span.StartS)
            orderby timeS descending
            select new[]
            {
                Choices.Name(spans.Key), $"{timeS:F1}", $"{100 * timeS / plan.DurationS:F1} %", $"{spans.Count()}",
                $"{spans.MaxBy(span => span.EndS - span.StartS).StartM:F2}",
            });
    }

    private static void PrintFits(Output output, IReadOnlyList<SpeedFit> fits)
    {
        if (fits.Count > 0)
        {
            output.Line();
            output.Table(
                ["speed fit", "alpha", "beta", "rms error (m/s)"],
                fits.Select(fit => new[]
                {
                    Choices.Name(fit.Law), NumberText.Rounded(fit.Alpha), NumberText.Rounded(fit.Beta), $"{fit.RmsMS:F3}",
                }));
        }
    }
}

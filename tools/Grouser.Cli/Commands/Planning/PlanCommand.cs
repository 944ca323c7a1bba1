using System.CommandLine;
using Grouser.Model;
using Grouser.Planning;
using Grouser.Reports;
using Grouser.Terrain;

namespace Grouser.Cli;

/// <summary>Plans a mission without driving it, and says which limit binds where.</summary>
internal sealed class PlanCommand : CliCommand
{
    private readonly Argument<string?> _mission =
        Options.OptionalArgument("MISSION", "A mission (.toml) or a file of waypoints; left out, the built-in mission.");

    private readonly Option<bool> _allSpans = Options.Flag("--all-limits", "List every stretch with the limit that binds on it.");

    public override string Name => "plan";

    public override string Summary => "Plan a mission within what the limits, motors and soil allow, and say which binds where.";

    public override string Example => "grouser plan mission.toml\ngrouser plan square.csv --tolerance-m 0.2 --samples samples.csv";

    public override IEnumerable<Symbol> Inputs =>
        [_mission, Options.Rover, Options.Soil, .. MissionOptions.All, SampleFile.Option, _allSpans, Options.Json];

    public override ExitStatus Run(CommandContext context)
    {
        (Rover given, Soil soil) = (context.Rover(), context.Soil());
        Rover rover = soil.Calibrated(given);
        LoadedMission mission = context.Mission(context.Get(_mission));
        IGround ground = MappedGround.Over(rover, new GroundBalance(rover, soil), context.KnownMap());
        MissionPlan plan = context.Output.Progress("Planning", progress => mission.Plan(rover, ground, progress, context.Cancellation));
        plan.Warnings.ToList().ForEach(context.Output.Warn);
        SampleFile.WriteIfAsked(context, plan, rover.Chassis);

        bool isTricycle = rover.Chassis.Drive == Drive.Tricycle;
        (IReadOnlyList<SpeedFit> fits, IReadOnlyList<SpeedFit> fromRest) =
            (isTricycle ? SpeedFit.All(plan) : [], isTricycle ? SpeedFit.AllFromRest(plan) : []);
        context.Output.Json(new
        {
            plan.DurationS,
            plan.LengthM,
            plan.End,
            Limits = plan.Spans.Select(span => span with { Move = span.Move + 1 }),
            SpeedFits = fits,
            SpeedFitsFromRest = fromRest,
            mission.Skipped,
            Warnings = mission.Warnings.Concat(plan.Warnings),
        });
        context.Output.Facts(
            ("mission", mission.Name),
            ("rover", isTricycle ? $"{rover.Name}, rolling without slip" : $"{rover.Name} on {soil.Name}"),
            ("duration", $"{plan.DurationS:F3} s"),
            ("length", $"{NumberText.Rounded(plan.LengthM, 6)} m"),
            ("ends at", PoseText.Describe(plan.End)));
        (string[] headings, IEnumerable<string[]> rows) = PlanTables.Limits(plan, context.Get(_allSpans));
        context.Output.Line();
        context.Output.Table(headings, rows);
        if (fits.Count > 0)
        {
            context.Output.Line();
            context.Output.Table(SpeedFitTable.Headings, SpeedFitTable.Rows([.. fits, .. fromRest]));
        }

        return ExitStatus.Done;
    }
}

using System.CommandLine;
using Grouser.Files;
using Grouser.Model;
using Grouser.Planning;
using Grouser.Reports;

namespace Grouser.Cli;

/// <summary>Plans one move of one axis, or a file of them.</summary>
internal sealed class ProfileCommand : CliCommand
{
    private readonly Option<string?> _batch =
        Options.Text("--batch", "FILE.csv", "A move a row, in columns named as these options. Options fill in for empty cells.");

    private readonly Option<string?> _samples = Options.Text("--samples", "FILE.csv", "Write the move every millisecond.");

    public override string Name => "profile";

    public override string Summary => "Plan a jerk-limited move of one axis: the fastest, or one of a given time or shape.";

    public override string Example => """
        grouser profile --xf 5 --vmax 0.4 --amax 0.3 --jmax 1
        grouser profile --xf 50 --amax 1 --jmax 2,2,0.5,0.5 --time 20
        """;

    public override IEnumerable<Symbol> Inputs =>
        [.. ProfileFields.All.Values, _batch, _samples, Options.Rover, Options.Soil, Options.Json];

    public override ExitStatus Run(CommandContext context)
    {
        Lazy<AxisPower> power = ProfileJob.StraightAhead(context);
        if (context.Get(_batch) is { } batch)
        {
            return context.Has(_samples)
                ? throw new InputException($"{_samples.Name} writes one move, so it does not go with {_batch.Name}.")
                : PrintBatch(context, ProfileBatch.Plan(context.Files.Read(batch), name => context.Get(ProfileFields.All[name]), power));
        }

        ProfileJob job = ProfileFields.FromOptions(context).ToJob();
        Profile profile = job.Plan(power);
        bool onSoil = job.Shape.Kind == ProfileKind.LeastEnergy || context.Has(Options.Rover) || context.Has(Options.Soil);
        ProfileResult result = ProfileResult.Of(profile) with { EnergyJ = onSoil ? power.Value.EnergyJ(profile) : null };
        if (context.Get(_samples) is { } path)
        {
            SampleFiles.Write(context.Files, path, profile);
            context.Output.Info($"Wrote {path}");
        }

        context.Output.Json(result);
        context.Output.Line($"{Choices.Name(job.Shape.EffectiveKind)}: {NumberText.Rounded(result.DurationS, 9)} s"
            + (result.EnergyJ is { } joules ? $", {NumberText.Rounded(joules)} J" : ""));
        if (result.Phases.Count > 0)
        {
            (string[] headings, IEnumerable<string[]> rows) = PlanTables.Phases(result);
            context.Output.Table(headings, rows);
        }

        return ExitStatus.Done;
    }

    private static ExitStatus PrintBatch(CommandContext context, IEnumerable<BatchRow> batch)
    {
        List<BatchRow> rows = [];
        foreach (BatchRow row in batch)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            rows.Add(row);
        }

        List<string> errors = [.. rows.Select(row => row.Error).OfType<string>()];
        errors.ForEach(context.Output.Warn);
        static object Result(BatchRow row) => row.Profile is { } profile ? ProfileResult.Of(profile) : new { row.Error };
        context.Output.Json(new { Results = rows.Select(Result) });
        context.Output.Table(
            ["line", "duration (s)", "phases"],
            rows.Where(row => row.Profile is not null)
                .Select(row => new[] { $"{row.Line}", NumberText.Rounded(row.Profile!.DurationS, 9), $"{row.Profile.Phases.Count}" }));
        if (errors.Count > 0)
        {
            context.Output.Error($"{errors.Count} of {rows.Count} moves could not be planned.");
        }

        return errors.Count > 0 ? ExitStatus.Failed : ExitStatus.Done;
    }
}

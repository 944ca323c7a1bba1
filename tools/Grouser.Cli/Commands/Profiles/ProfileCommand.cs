using System.CommandLine;
using Grouser.Files;
using Grouser.Model;
using Grouser.Planning;

namespace Grouser.Cli;

/// <summary>Plans one move of one axis, or a file of them.</summary>
internal sealed class ProfileCommand : CliCommand
{
    private const double SamplePeriodS = 0.001;
    private const double LongestSampledS = 10_000;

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
        ProfileFields typed = ProfileFields.FromOptions(context);
        if (context.Get(_batch) is { } batch)
        {
            return context.Has(_samples)
                ? throw new InputException($"{_samples.Name} writes one move, so it does not go with {_batch.Name}.")
                : RunBatch(context, context.Files.Read(batch), typed, power);
        }

        ProfileJob job = typed.ToJob();
        Profile profile = job.Plan(power);
        bool onSoil = job.Shape.Kind == ProfileKind.LeastEnergy || context.Has(Options.Rover) || context.Has(Options.Soil);
        ProfileResult result = ProfileResult.Of(profile) with { EnergyJ = onSoil ? power.Value.EnergyJ(profile) : null };
        if (context.Get(_samples) is { } path)
        {
            WriteSamples(context, path, profile);
        }

        Print(context.Output, job, result);
        return ExitStatus.Done;
    }

    private static ExitStatus RunBatch(CommandContext context, SourceText source, ProfileFields typed, Lazy<AxisPower> power)
    {
        CsvTable table = CsvTable.Read(source, ProfileFields.All.Keys);
        Dictionary<string, int> columns = ProfileFields.All.ToDictionary(
            field => field.Key,
            field => field.Key is "xf" or "amax" && !context.Has(field.Value) ? table.Column(field.Key) : table.Find(field.Key));

        List<object> results = [];
        List<string[]> lines = [];
        int failures = 0;
        foreach (CsvRow row in table.Rows)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            try
            {
                ProfileResult result = ProfileResult.Of(typed.Under(table, columns, row).ToJob().Plan(power));
                results.Add(result);
                lines.Add([$"{row.Line}", NumberText.Rounded(result.DurationS, 9), $"{result.Phases.Count}"]);
            }
            catch (Exception error) when (error is InputException or InfeasibleException)
            {
                string place = table.Error(row, "").Message;
                string message = error.Message.StartsWith(place, StringComparison.Ordinal) ? error.Message : place + error.Message;
                results.Add(new { Error = message });
                context.Output.Warn(message);
                failures++;
            }
        }

        context.Output.Json(new { Results = results });
        context.Output.Table(["line", "duration (s)", "phases"], lines);
        if (failures > 0)
        {
            context.Output.Error($"{failures} of {results.Count} moves could not be planned.");
        }

        return failures > 0 ? ExitStatus.Failed : ExitStatus.Done;
    }

    private static void Print(Output output, ProfileJob job, ProfileResult result)
    {
        output.Json(result);
        output.Line($"{Choices.Name(job.Shape.EffectiveKind)}: {NumberText.Rounded(result.DurationS, 9)} s"
            + (result.EnergyJ is { } joules ? $", {NumberText.Rounded(joules)} J" : ""));
        if (result.Phases.Count == 0)
        {
            return;
        }

        List<string[]> rows = [];
        double endS = 0;
        foreach ((int index, ProfileResult.PhaseResult phase) in result.Phases.Index())
        {
            endS += phase.DurationS;
            double[] numbers = [phase.DurationS, phase.Jerk, endS, phase.EndPosition, phase.EndSpeed, phase.EndAcceleration];
            rows.Add([$"{index + 1}", .. numbers.Select(number => NumberText.Rounded(number, 7))]);
        }

        output.Table(["phase", "duration (s)", "jerk", "ends at (s)", "position", "speed", "acceleration"], rows);
    }

    private static void WriteSamples(CommandContext context, string path, Profile profile)
    {
        if (profile.DurationS > LongestSampledS)
        {
            throw new InputException(
                $"The move lasts {NumberText.Rounded(profile.DurationS)} s; --samples writes at most {LongestSampledS} s.");
        }

        IEnumerable<double[]> rows =
            from tick in Enumerable.Range(0, (int)Math.Ceiling((profile.DurationS / SamplePeriodS) - 1e-9) + 1)
            let timeS = Math.Round(tick * SamplePeriodS, 3)
            let state = profile.At(timeS)
            select new[] { timeS, state.Position, state.Speed, state.Acceleration, profile.JerkAt(timeS) };
        context.Files.Write(path, writer => CsvOutput.Write(writer, ["t_s", "position", "speed", "acceleration", "jerk"], rows));
        context.Output.Info($"Wrote {path}");
    }
}

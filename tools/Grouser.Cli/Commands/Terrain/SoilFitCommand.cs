using System.CommandLine;
using Grouser.Files;
using Grouser.Model;
using Grouser.Reports;
using Grouser.Terrain;

namespace Grouser.Cli;

/// <summary>Fits a soil to trials of one wheel or of the whole rover.</summary>
internal sealed class SoilFitCommand : CliCommand
{
    private readonly Argument<string> _trials = Options.Argument(
        "TRIALS.csv",
        "One wheel: slip, load_n, drawbar_n. Straights: slope_deg or tow_n, commanded_m, taped_m. Turns: left_m, right_m, turned_deg.");

    private readonly Option<string?> _out = Options.OutFile("Write the fitted soil to this TOML file.");
    private readonly Option<string?> _keep =
        Options.Text("--keep", "KEY,..", "Values of the starting soil that are known, and stay.");
    private readonly Option<bool> _holdOut =
        Options.Flag("--hold-out", "Fit to every other trial, and test the fit on the rest.");

    private readonly Option<double[]?> _slips =
        Options.Numbers("--slip-range", "MIN,MAX", "Use only the trials with a slip in this range.", -1, 1);

    private readonly Option<(string, string)?> _where = Options.Make<(string, string)?>(
        "--where",
        "COLUMN=TEXT",
        "Use only the rows with this text in this column.",
        text => text.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } column, string value]
            ? (column, value)
            : throw new InputException("it takes a column and its text, as in wheel=smooth."));

    public override string Name => "soil fit";

    public override string Summary => "Fit a soil to single-wheel, field or turn trials, and say which of its values they determine.";

    public override string Example => """
        grouser soil fit trials.csv --out fitted.toml
        grouser soil fit field-trials.csv --out my-field.toml --plot my-field.html
        """;

    public override IEnumerable<Symbol> Inputs =>
    [
        _trials, Options.Rover, Options.Soil, TerrainOptions.Model, _keep, _where, _slips, _holdOut, _out,
        TerrainOptions.Plot, Options.Json,
    ];

    public override ExitStatus Run(CommandContext context)
    {
        (Rover rover, Soil start) = (context.Rover(), context.Soil());
        string model = context.Get(TerrainOptions.Model), path = context.Get(_trials);
        Trial[] all = InSlipRange(context, TrialFile.Read(context.Files.Read(path), rover, context.Get(_where)));
        Trial[] held = context.Get(_holdOut) ? [.. all.Where((_, at) => at % 2 == 1)] : [];
        Trial[] used = context.Get(_holdOut) ? [.. all.Where((_, at) => at % 2 == 0)] : all;
        if (context.Get(_holdOut) && held.Length == 0)
        {
            throw new InputException($"{_holdOut.Name} needs at least two trials.");
        }

        SoilFit fit = new(model, rover, start, used);
        (Soil soil, IReadOnlyList<FittedValue> values) =
            fit.Solve(context.Get(_keep)?.Split(',', StringSplitOptions.TrimEntries) ?? [], context.Cancellation);
        string name = $"{start.Name} fitted to {Path.GetFileName(path)}";
        FitResult result = new(model, rover, start, soil with { Name = name }, values, used, held);
        context.Warn(result.Warnings);
        context.WriteAsked((_out, file => file.Write(result.Toml())), (TerrainOptions.Plot, page => page.Write(result.Page())));
        context.Output.Json(result.Json);
        context.Output.Table(FitResult.ValueHeadings, result.ValueCells);
        context.Output.Line();
        context.Output.Facts(result.Errors);
        context.Output.Line();
        context.Output.Line(PlainText.Line(result.Verdict));
        return ExitStatus.Done;
    }

    private Trial[] InSlipRange(CommandContext context, Trial[] trials) => context.Get(_slips) switch
    {
        null or [] => trials,
        [double min, double max] => Array.FindAll(trials, trial => trial.Slip >= min && trial.Slip <= max) is [_, ..] some
            ? some
            : throw new InputException($"{_slips.Name}: no trial has a slip from {min} to {max}."),
        _ => throw new InputException($"{_slips.Name} takes two numbers, as in -0.25,0.8."),
    };
}

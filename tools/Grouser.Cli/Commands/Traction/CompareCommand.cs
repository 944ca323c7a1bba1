using System.CommandLine;
using Grouser.Model;
using Grouser.Planning;
using Grouser.Reports;
using Grouser.Simulation;

namespace Grouser.Cli;

/// <summary>Compares the traction modes with a plain PID, in simulated worlds that differ from the files.</summary>
internal sealed class CompareCommand : CliCommand
{
    private static readonly Scatter Usual = new();

    private static readonly Contender[] WideField =
    [
        Contender.Adaptive, Contender.AdaptiveWithGyro, Contender.Calibrated, Contender.CalibratedPidWithGyro, Contender.CalibratedWithGyro,
    ];

    private readonly Argument<string?> _mission =
        Options.OptionalArgument("MISSION", "A .toml, .csv, .waypoints or .gpx file. Left out: the built-in mission.");

    private readonly Option<string> _soils = Options.Text(
        "--soils", "A,B,..", "Soil files or built-in soils, taken in turn.", "dry-sand,sandy-loam,lunar-regolith");

    private readonly Option<string> _controllers = Options.Text(
        "--controllers", "A,B,..", $"Any of {string.Join(", ", Choices.Names(typeof(Contender)))}.",
        "pid,calibrated-pid,off,table,adaptive");

    private readonly Option<Worlds> _worlds = Options.Choice(
        "--worlds",
        "near: the files' soils, a little off. wide: as different as real sands are, with calibrated controllers.", Worlds.Near);

    private readonly Option<int> _runs = Options.Integer("--runs", "How many worlds each controller drives in.", 200, 1, 100_000);
    private readonly Option<int> _seed = Options.Integer("--seed", "Chooses the worlds.", 1);
    private readonly Option<double> _slope = Options.Number("--max-slope-deg", "The steepest slope.", Usual.SlopeDeg, 0, 30);

    private readonly Option<double> _soilError =
        Options.Number("--soil-error", "The most that a soil value is off, as a share.", Usual.Soil, 0, 0.3);

    private readonly Option<double> _motorError =
        Options.Number("--motor-error", "The most that a motor value is off, as a share.", Usual.Motor, 0, 0.3);

    private readonly Option<string?> _out = Options.OutFile("Write every run to this CSV file.");

    public override string Name => "compare";

    public override string Summary => "Compare the traction modes with a plain PID, on simulated ground that is not as planned.";

    public override string Example => "grouser compare --runs 1 --soils soil.toml --controllers pid,adaptive --out runs.csv";

    public override IEnumerable<Symbol> Inputs =>
    [
        _mission, Options.Rover, _soils, _controllers, _runs, _seed, _slope, _soilError, _motorError, _worlds,
        .. MissionOptions.Reading, .. BoardOptions.Virtual, _out, Options.Json,
    ];

    public override ExitStatus Run(CommandContext context)
    {
        Rover rover = context.Rover();
        Soil[] soils = [.. Items(context, _soils).Select(context.Load<Soil>)];
        (bool wide, BoardSetup board) = (context.Get(_worlds) == Worlds.Wide, context.VirtualChip());
        Contender[] contenders =
            wide && !context.Has(_controllers) ? WideField : [.. Items(context, _controllers).Select(Choices.Parse<Contender>)];
        LoadedMission mission = context.Mission(context.Get(_mission));
        string? path = context.Get(_out);
        if (path is not null)
        {
            context.Files.CheckOutput(path);
        }

        Scatter scatter = new(context.Get(_slope), context.Get(_soilError), context.Get(_motorError)) { Wide = wide };
        Scenario[] scenarios =
        [
            .. scatter.Scenarios(rover, soils, context.Get(_seed)).Take(context.Get(_runs))
                .Select(each => each with { World = each.World with { External = context.Get(BoardOptions.Plant) } }),
        ];
        Contest contest = context.Output.Progress(
            "Driving", progress => Contest.Run(mission, scenarios, contenders, progress, board, context.Cancellation));
        if (path is not null)
        {
            context.Files.Write(path, writer => ContestTables.WriteRuns(writer, contest));
            context.Output.Info($"Wrote {path}");
        }

        context.Output.Facts(
            ("Simulated", $"{rover.Name}, {mission.Name}, {scenarios.Length} runs each, seed {context.Get(_seed)}, "
                + $"{Choices.Name(board.Runtime)} runtime"),
            ("Soils", string.Join(", ", scenarios.Select(scenario => scenario.Soil.Name).Distinct())),
            ("Unknown", scatter.Description));
        context.Output.Line();
        Standing[] standings = [.. contest.Outcomes.Keys.Select(contender => contest[contender])];
        context.Output.Json(new { Runs = scenarios.Length, board.Runtime, Worlds = context.Get(_worlds), Controllers = standings });
        context.Output.Table(ContestTables.Headings, standings.Select(ContestTables.Cells));
        return ExitStatus.Done;
    }

    private static string[] Items(CommandContext context, Option<string> list) =>
        context.Get(list).Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) is [_, ..] items
            ? items
            : throw new InputException($"{list.Name}: it needs at least one name.");
}

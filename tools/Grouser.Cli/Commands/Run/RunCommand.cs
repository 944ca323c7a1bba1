using System.CommandLine;
using Grouser.Link;
using Grouser.Model;
using Grouser.Reports;
using Grouser.Simulation;

namespace Grouser.Cli;

/// <summary>The main job: plans a mission, puts it on a board, drives it, and reports.</summary>
internal sealed class RunCommand : CliCommand
{
    private readonly Argument<string?> _mission =
        Options.OptionalArgument("MISSION", "A .toml, .csv, .waypoints or .gpx file. Left out: the built-in mission.");

    private readonly Option<int> _telemetryHz = Options.Integer("--telemetry-hz", "Telemetry lines a second.", 5, 1, 50);

    private readonly Option<bool> _noBaseline =
        Options.Flag("--no-baseline", "Do not also simulate the mission with traction off.");

    public override string Name => "run";

    public override string Summary => "Plan a mission, drive it on a real or a virtual board, and write a report.";

    public override string Example => "grouser run\ngrouser run mission.toml --traction table --true-soil firm --no-baseline";

    public override IEnumerable<Symbol> Inputs =>
    [
        _mission, Options.Rover, Options.Soil, BoardOptions.PortName, BoardOptions.Traction,
        .. MissionOptions.All, BoardOptions.Clear, _telemetryHz, Options.OutFolder,
        BoardOptions.TrueSoil, BoardOptions.TrueRover, BoardOptions.SlopeDeg, BoardOptions.Patch, BoardOptions.PatchArea,
        .. BoardOptions.Virtual, _noBaseline, Options.Json,
    ];

    public override ExitStatus Run(CommandContext context)
    {
        Port port = context.Port();
        (Rover rover, Soil soil) = (context.Rover(), context.Soil());
        PlantSetup world = context.World(rover, soil);
        RunPlan plan = context.Plan(context.Get(_mission), rover, soil);
        MissionDriver driver = new() { TelemetryHz = context.Get(_telemetryHz) };
        RunFiles.Check(context.Files, context.Get(Options.OutFolder));

        using CancellationTokenSource abandon = CancellationTokenSource.CreateLinkedTokenSource(context.Cancellation);
        Task<RunResult>? baseline = port.IsSimulated && plan.Traction != TractionMode.Off && !context.Get(_noBaseline)
            ? Task.Factory.StartNew(
                () => plan.With(TractionMode.Off).Simulate(world, context.VirtualChip(), driver, abandon.Token),
                abandon.Token, TaskCreationOptions.LongRunning, TaskScheduler.Default)
            : null;
        try
        {
            RunResult run = Drive(context, port, world, plan, driver);
            return Conclude(context, run, run.Drive.Interruption is null ? baseline?.GetAwaiter().GetResult() : null);
        }
        finally
        {
            abandon.Cancel();
        }
    }

    private static RunResult Drive(CommandContext context, Port port, PlantSetup world, RunPlan plan, MissionDriver driver)
    {
        using Connection connection = context.Connect(port, world);
        context.Install(connection, plan.Installation);
        return context.Output.Progress(
            "Driving", progress => plan.Drive(connection, driver with { Progress = progress }, context.Cancellation));
    }

    private static ExitStatus Conclude(CommandContext context, RunResult run, RunResult? baseline)
    {
        if (run.Drive.Interruption is null)
        {
            RunSummary.Print(context.Output, run, baseline);
        }

        context.Output.Info($"Wrote {RunFiles.Write(context.Files, context.Get(Options.OutFolder), run, baseline)}");
        if (run.Finished().FaultMessage is not { } message)
        {
            return ExitStatus.Done;
        }

        context.Output.Error(message);
        return ExitStatus.Failed;
    }
}

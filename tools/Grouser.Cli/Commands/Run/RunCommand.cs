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
        Options.OptionalArgument("MISSION", "A mission, or a file of waypoints. Left out: the built-in mission.");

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
        MapOptions.TrueTerrain, .. FieldOptions.All, .. BoardOptions.Virtual, _noBaseline, Options.Yes, Options.Json,
    ];

    public override ExitStatus Run(CommandContext context)
    {
        Port port = context.PortForRover();
        (Rover rover, Soil soil, string folder) = (context.Rover(), context.Soil(), context.Get(Options.OutFolder));
        PlantSetup world = context.World(rover, soil);
        RunPlan plan = context.Plan(context.Get(_mission), rover, soil);
        world = port.IsSimulated ? world.On(context.TrueMap() ?? plan.Terrain, plan.Trajectory) : world;
        RunFiles.Check(context.Files, folder);
        if (!port.IsSimulated && context.Get(_mission) is null)
        {
            context.ConfirmAtTerminal($"No mission was named. Drive the built-in one, {plan.Trajectory.LengthM:F0} m, on {port.Name}?");
        }

        using McapLog? mcap = context.Log();
        using GnssGuide? guide = context.Guide(port);
        using TelemetryLog log = new();
        RunJob job = new(plan, port)
        {
            World = world,
            Board = context.VirtualChip(),
            Baseline = !context.Get(_noBaseline),
            Clear = context.Get(BoardOptions.Clear),
            Extensions = context.Terminal.InIsKeyboard && !port.IsSimulated ? [new RunAtTerminal(context), log] : [log],
            Step = context.Output.Step,
            Note = context.Output.Info,
        };
        job = job with { Driver = job.Driver with { TelemetryHz = context.Get(_telemetryHz) } };
        RunResult run = context.InField(job, guide, mcap).Run(context.Cancellation);

        if (run.Ending is not (RunEnding.Interrupted or RunEnding.LinkLost))
        {
            RunSummary.Print(context.Output, run);
        }

        context.Output.Info($"Wrote {RunFiles.Write(context.Files, folder, run, log)}");
        run.Warnings.ToList().ForEach(context.Output.Warn);
        if (run.Finished().FaultMessage is not { } message)
        {
            return ExitStatus.Done;
        }

        context.Output.Error(message);
        return ExitStatus.Failed;
    }
}

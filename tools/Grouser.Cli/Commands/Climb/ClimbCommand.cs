using System.CommandLine;
using Grouser.Link;
using Grouser.Model;
using Grouser.Planning;
using Grouser.Reports;
using Grouser.Simulation;

namespace Grouser.Cli;

/// <summary>Plans each approach to a step, tries them in simulation, and drives the best one on a board.</summary>
internal sealed class ClimbCommand : CliCommand
{
    private const string ReportName = "climb.html";

    public override string Name => "climb";

    public override string Summary => "Take a rover with semi-circular double wheels up a step.";

    public override string Example => "grouser climb --start 0,0.25,-60 --edge-x 1.5 --height-m 0.035 --approach lateral";

    public override IEnumerable<Symbol> Inputs =>
    [
        ClimbOptions.Start, ClimbOptions.Wheels, ClimbOptions.EdgeX, ClimbOptions.AtY, ClimbOptions.Height, ClimbOptions.Area,
        ClimbOptions.Only, ClimbOptions.Planner, ClimbOptions.Trials, ClimbOptions.Errors, ClimbOptions.Seed, ClimbOptions.Rover,
        ClimbOptions.Soil, BoardOptions.PortName, BoardOptions.Clear, .. BoardOptions.Virtual, Options.Yes, Options.OutFolder, Options.Json,
    ];

    public override ExitStatus Run(CommandContext context)
    {
        Port port = context.Port();
        if (!port.IsSimulated && !context.Has(ClimbOptions.Rover))
        {
            throw new InputException(
                $"A real board needs {ClimbOptions.Rover.Name}, or it would be given another rover's pins and motors. "
                + "For the built-in one, give --rover smdw.");
        }

        (Rover rover, Soil soil) =
            (context.Load<Rover>(context.Get(ClimbOptions.Rover)), context.Load<Soil>(context.Get(ClimbOptions.Soil)));
        ClimbJob job = new(rover, soil, ClimbOptions.Request(context), context.Cancellation);
        string reportPath = Path.Combine(context.Get(Options.OutFolder), ReportName);
        context.Files.CheckOutput(reportPath);
        job.Warnings.ToList().ForEach(context.Output.Warn);

        using Connection? board = port.IsSimulated ? null : context.Connect(port, new());
        double[] countedRad = board is null ? [] : Prepare(context, board, rover);
        if (board is not null && !context.Has(ClimbOptions.Wheels))
        {
            job = new(rover, soil, ClimbOptions.Request(context) with { WheelAnglesRad = countedRad }, context.Cancellation);
        }

        BoardSetup chip = board is null ? context.VirtualChip() : new() { Runtime = board.Client.Runtime };
        TrialSet set = new(context.Get(ClimbOptions.Trials), context.Get(ClimbOptions.Seed), context.Get(ClimbOptions.Errors), chip);
        IReadOnlyList<Approach> approaches = context.Get(ClimbOptions.Only) is { } only ? [only] : Approach.All;
        IReadOnlyList<ApproachResult> results =
            context.Output.Progress("Simulating", progress => job.Rehearse(approaches, set, progress, context.Cancellation));
        ApproachResult? best = ApproachResult.Best(results);
        Print(context.Output, job, results, best);
        context.Files.Write(reportPath, ClimbReport.Html(job, results));
        context.Output.Info($"Wrote {reportPath}");

        string? error = best is null ? $"No approach is feasible. {results[0].Plan.Refusal}"
            : best is { Trials.Count: > 0, Successes: 0 } ? "No simulated trial climbed the step."
            : null;
        ClimbDrive? driven = error is null && board is not null ? Drive(context, board.Client, job, best!, countedRad) : null;
        error ??= driven?.Fault is { } fault ? $"The board stopped the climb: {fault}." : null;
        context.Output.Json(ClimbSummary.Json(job, results, best, driven, error, chip.Runtime));
        if (error is not null)
        {
            context.Output.Error(error);
        }

        return error is null ? ExitStatus.Done : ExitStatus.Failed;
    }

    private static void Print(Output output, ClimbJob job, IReadOnlyList<ApproachResult> results, ApproachResult? best)
    {
        output.Line(ClimbSummary.Subject(job));
        if (best is not null)
        {
            output.Line(best.Trials.Count > 0 ? "Simulated; the worst of the trials, with the errors on arrival:" : "Planned:");
            output.Line();
            output.Table(ClimbSummary.Headings, ClimbSummary.Rows(results));
            output.Line();
        }

        foreach (string line in ClimbSummary.Troubles(results).Concat(best is null ? [] : [$"The best is {best.Name}."]))
        {
            output.Line(line);
        }
    }

    /// <summary>Sets the board up before its wheels are read, because new wiring reboots it and loses their zero.</summary>
    private static double[] Prepare(CommandContext context, Connection board, Rover rover)
    {
        context.Install(board, new(rover));
        (double[] anglesRad, bool zeroed) = ClimbDriver.ReadWheels(board.Client, rover.Motor.CountsPerRev);
        return zeroed || context.Has(ClimbOptions.Wheels)
            ? anglesRad
            : throw new LinkException(
                "The board does not know its wheels' angles since it last booted. "
                + $"Run `grouser zero`, or give {ClimbOptions.Wheels.Name}.");
    }

    private static ClimbDrive Drive(CommandContext context, BoardClient client, ClimbJob job, ApproachResult best, double[] countedRad)
    {
        const double StillRad = 0.02;
        if (!context.Confirm($"The rover will drive the {best.Name} approach and climb. Is its way clear?"))
        {
            throw new OperationCanceledException();
        }

        if (ClimbDriver.ReadWheels(client, job.Rover.Motor.CountsPerRev).AnglesRad.Zip(countedRad)
            .Any(wheel => Math.Abs(wheel.First - wheel.Second) > StillRad))
        {
            throw new LinkException("A wheel has turned, or the board has restarted, since the plan was made. Nothing was driven.");
        }

        ClimbDrive driven = new ClimbDriver(job, best.Manoeuvre!).Drive(client, null, context.Cancellation);
        context.Output.Line($"Driven. By the encoders, the leading wheels arrived within {driven.WheelErrorRad:F3} rad.");
        return driven;
    }
}

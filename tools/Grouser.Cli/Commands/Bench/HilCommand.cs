using System.CommandLine;
using Grouser.Files;
using Grouser.Link;
using Grouser.Model;
using Grouser.Simulation;

namespace Grouser.Cli;

/// <summary>Tests a rover on a stand through its console, and says what to rewire or change.</summary>
internal sealed class HilCommand : CliCommand
{
    private readonly Option<string?> _junit =
        Options.Text("--junit", "FILE", "Where the JUnit XML goes. Left out: hil.xml in the folder.");

    public override string Name => "hil";

    public override string Summary => "Test the wiring, loop and guards of a rover on a stand.";

    public override string Example => "grouser hil --port sim --yes --junit results.xml";

    public override IEnumerable<Symbol> Inputs =>
    [
        BoardOptions.PortName, Options.Rover, Options.Yes, _junit, Options.OutFolder,
        BoardOptions.Inject, BoardOptions.TrueRover, Options.Json,
    ];

    public override ExitStatus Run(CommandContext context)
    {
        BenchSetup setup = new(context);
        string folder = context.Get(Options.OutFolder);
        (string junit, string page) = (context.Get(_junit) ?? Path.Combine(folder, "hil.xml"), Path.Combine(folder, "hil.html"));
        context.Files.CheckOutput(junit);
        context.Files.CheckOutput(page);

        List<Check> checks = [];
        (Rig? rig, BenchRun? run) = (null, null);
        try
        {
            using Connection connection = setup.Connect();
            rig = new Rig(connection.Client, context.Cancellation);
            WarnOfDifferences(context, setup.Rover, rig);
            run = new BenchRun(rig, Operator(context, connection), Note);
            run.Run();
            OfferCorrection(context, setup.Rover, rig, run.Wiring, Path.Combine(folder, "rover-corrected.toml"));
        }
        catch (LinkException error)
        {
            // A CI server that reads only the XML must not take half a run for a pass.
            Note(Check.Fail(checks.Count == 0 ? "link" : "finished", error.Message));
        }
        catch (OperationCanceledException) when (run is not null)
        {
            Note(Check.Fail("finished", "Interrupted."));
        }

        string port = context.Get(BoardOptions.PortName);
        context.Files.Write(junit, JUnitFile.Write(checks, port));
        context.Files.Write(page, BenchReports.Hil(port, checks, run).ToHtml());
        context.Output.Info($"Wrote {junit} and {page}");
        return Summarise(context.Output, checks);

        void Note(Check check)
        {
            checks.Add(check);
            string verdict = check.Verdict switch { Verdict.Passed => "ok", Verdict.Failed => "FAIL", _ => "skip" };
            context.Output.Line($"{verdict,-5}{check.Name,-12} {check.Detail}");
        }
    }

    private static IOperator? Operator(CommandContext context, Connection connection) =>
        connection.Virtual is { } board ? new SimulatedOperator(board)
        : context.Get(Options.Yes) ? null
        : new PersonAtBench(context);

    private static void WarnOfDifferences(CommandContext context, Rover rover, Rig rig)
    {
        string[] names = [.. FirmwareParameters.For(rover, rig.Client.Timing().WheelHz).Differences(rig.Parameters)];
        if (context.Has(Options.Rover) && names.Length > 0)
        {
            context.Output.Warn(
                $"The board is tested as it is, and differs from the rover file in {string.Join(", ", names)}. "
                + "`grouser upload` sets it up from the file.");
        }
    }

    private static void OfferCorrection(CommandContext context, Rover rover, Rig rig, WiringSurvey? wiring, string path)
    {
        if (wiring?.Correct(rover.Board) is not { } board)
        {
            return;
        }

        if (FirmwareParameters.Wiring(rover).Differences(rig.Parameters).Any(name => WheelNames.All.Contains(name[..2])))
        {
            context.Output.Info(
                "Settings alone can correct this wiring. Run again with the --rover file that the board was set up from.");
            return;
        }

        Rover corrected = rover with { Board = board };
        ParameterSet values = FirmwareParameters.Wiring(corrected);
        ParameterSet changes =
            new(values.Where(pair => WheelNames.All.Contains(pair.Key[..2]) && pair.Value != rig.Parameters[pair.Key]));
        context.Output.Line($"\nThese settings correct it without rewiring:\n{changes.ToString().TrimEnd()}");

        // A second round of corrections starts from the first one's file, which is an input and so is never overwritten.
        path = context.Files.FullPath(path) == context.Files.FullPath(context.Get(Options.Rover))
            ? Path.ChangeExtension(path, "2.toml")
            : path;
        context.Files.Write(path, TomlWriter.Write(corrected, "The rover, with the wiring that `grouser hil` found."));
        context.Output.Info($"Wrote {path}: use it as your --rover from now on.");
        if (!context.Get(Options.Yes) && context.Offer("Store these settings on the board now?"))
        {
            rig.Client.Store(changes, context.Cancellation);
            context.Output.Info("Stored. Run the checks again.");
        }
    }

    private static ExitStatus Summarise(Output output, List<Check> checks)
    {
        ILookup<bool, Check> bySkipped = checks.ToLookup(check => check.Verdict == Verdict.Skipped);
        bool passed = checks.TrueForAll(check => check.Verdict != Verdict.Failed);
        output.Json(new
        {
            Passed = passed,
            Checks = bySkipped[false].Select(check => new { check.Name, Passed = check.Verdict == Verdict.Passed, check.Detail }),
            Skipped = bySkipped[true].Select(check => new { check.Name, check.Detail }),
        });
        IEnumerable<string> counts = Enum.GetValues<Verdict>()
            .Select(verdict => $"{checks.Count(check => check.Verdict == verdict)} {Choices.Name(verdict)}");
        output.Line($"\n{string.Join(", ", counts)}.");
        return passed ? ExitStatus.Done : ExitStatus.Failed;
    }
}

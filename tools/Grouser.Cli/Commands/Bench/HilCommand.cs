using System.CommandLine;
using Grouser.Files;
using Grouser.Link;
using Grouser.Model;
using Grouser.Reports;
using Grouser.Simulation;

namespace Grouser.Cli;

/// <summary>Tests a rover on a stand through its console, and says what to rewire or change.</summary>
internal sealed class HilCommand : CliCommand
{
    private readonly Option<string?> _junit = Options.Text("--junit", "FILE", "Where the JUnit XML goes. Left out: hil.xml in the folder.");

    public override string Name => "hil";

    public override string Summary => "Test the wiring, loop, gyro and guards of a rover on a stand.";

    public override string Example => "grouser hil --port sim --yes --junit results.xml";

    public override IEnumerable<Symbol> Inputs => [.. BenchSetup.Inputs, _junit, Options.OutFolder, Options.Json];

    public override ExitStatus Run(CommandContext context)
    {
        BenchSetup setup = new(context, context.Port());
        string folder = context.Get(Options.OutFolder);
        (string junit, string page) = (context.Get(_junit) ?? Path.Combine(folder, "hil.xml"), Path.Combine(folder, "hil.html"));
        context.Files.CheckOutput(junit);
        context.Files.CheckOutput(page);

        List<Check> checks = [];
        (BenchTest? test, BoardRuntime? runtime) = (null, null);
        try
        {
            setup.OnStand(connection =>
            {
                IOperator? person = connection.Virtual is { } board ? new SimulatedOperator(board)
                    : context.Get(Options.Yes) ? null : new PersonAtBench(context.Ask);
                (test, runtime) = (new(connection.Client, person, Note, context.Cancellation), connection.Client.Runtime);
                if (context.Has(Options.Rover) && test.Differences(setup.Rover) is [_, ..] names)
                {
                    context.Output.Warn($"The board is tested as it is, and differs from the rover file in {string.Join(", ", names)}. "
                        + "`grouser upload` sets it up from the file.");
                }

                return test.Run() || OfferCorrection(context, connection.Client, test.Correction(setup.Rover), folder);
            });
        }
        catch (Exception error) when (error is LinkException || (error is OperationCanceledException && test is not null))
        {
            // A CI server that reads only the XML must not take half a run for a pass.
            Note(error is LinkException ? Check.Fail(checks.Count == 0 ? "link" : "finished", error.Message) : Check.Interrupted);
        }

        string port = context.Get(BoardOptions.PortName);
        context.Files.Write(junit, JUnitFile.Write(checks, port));
        context.Files.Write(page, BenchReports.Hil(port, checks, test?.Progress).ToHtml());
        context.Output.Info($"Wrote {junit} and {page}");
        context.Output.Json(BenchSummaries.Hil(checks, runtime));
        context.Output.Line($"\n{BenchSummaries.Tally(checks)}");
        return checks.Exists(check => check.Verdict == Verdict.Failed) ? ExitStatus.Failed : ExitStatus.Done;

        void Note(Check check)
        {
            checks.Add(check);
            context.Output.Line(BenchSummaries.Line(check));
        }
    }

    /// <summary>Returns whether a file was written.</summary>
    private static bool OfferCorrection(CommandContext context, BoardClient client, (Rover, ParameterSet?)? correction, string folder)
    {
        if (correction is not (Rover corrected, ParameterSet changes))
        {
            if (correction is not null)
            {
                context.Output.Info("Settings alone can correct this wiring. Run again with the --rover that the board was set up from.");
            }

            return false;
        }

        // A second round of corrections starts from the first one's file, which is an input and so is never overwritten.
        string path = Path.Combine(folder, "rover-corrected.toml");
        bool isInput = context.Files.FullPath(path) == context.Files.FullPath(context.Get(Options.Rover));
        path = isInput ? Path.ChangeExtension(path, "2.toml") : path;
        context.Output.Line($"\nThese settings correct it without rewiring:\n{changes.ToString().TrimEnd()}");
        context.Files.Write(path, TomlWriter.Write(corrected, "The rover, with the wiring that `grouser hil` found."));
        context.Output.Info($"Wrote {path}: use it as your --rover from now on.");
        if (!context.Get(Options.Yes) && context.Offer("Store these settings on the board now?"))
        {
            client.Store(changes, context.Cancellation);
            context.Output.Info("Stored. Run the checks again.");
        }

        return true;
    }
}

using System.CommandLine;
using Grouser.Files;
using Grouser.Link;
using Grouser.Reports;

namespace Grouser.Cli;

/// <summary>Measures the motors of a rover on a stand, and writes a rover file with their figures and gains to match.</summary>
internal sealed class IdentifyCommand : CliCommand
{
    private readonly Option<string> _out =
        Options.Text("--out", "FILE", "The rover file to write. A report goes beside it.", "rover-tuned.toml");

    public override string Name => "identify";

    public override string Summary => "Measure the motors of a rover on a stand, and tune the controller for them.";

    public override string Example => "grouser identify --port sim --yes --out tuned.toml";

    public override IEnumerable<Symbol> Inputs => [.. BenchSetup.Inputs, _out, Options.Json];

    public override ExitStatus Run(CommandContext context)
    {
        BenchSetup setup = new(context, context.PortForRover());
        (Output output, string path) = (context.Output, context.Get(_out));
        string page = Path.ChangeExtension(path, Path.GetExtension(path) == ".html" ? ".report.html" : ".html");
        context.Files.CheckOutput(path);
        context.Files.CheckOutput(page);
        return setup.OnStand(connection =>
        {
            MotorTuning tuning = output.Progress(
                "Measuring the motors", progress => MotorTuning.Measure(connection.Client, setup.Rover, progress, context.Cancellation));
            string heading = $"Motor figures and gains from `grouser identify`, for wheels served at {tuning.WheelHz:F0} Hz.";
            context.Files.Write(path, TomlWriter.Write(tuning.Rover, heading));

            (Tracking before, Tracking after) = tuning.Compare();
            context.Files.Write(page, BenchReports.Identify(connection.Name, tuning, before, after).ToHtml());
            output.Json(BenchSummaries.Identify(tuning, before, after, connection.Client.Runtime));
            output.Table(BenchSummaries.FitHeadings, BenchSummaries.FitRows(tuning.Found));
            output.Line();
            output.Facts(BenchSummaries.Facts(tuning, before, after, connection.Client.Runtime));
            output.Line($"\n{MotorTuning.Unrevealed}");
            tuning.Warnings.ToList().ForEach(output.Warn);
            output.Info($"Wrote {path} and {page}");
            if (connection.Virtual is null && context.Offer("Store the result on the board?"))
            {
                connection.Client.Store(tuning.Parameters, context.Cancellation);
                output.Info("Stored on the board.");
            }

            return ExitStatus.Done;
        });
    }
}

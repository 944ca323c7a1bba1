using System.CommandLine;
using Grouser.Files;
using Grouser.Link;
using Grouser.Model;
using Grouser.Simulation;

namespace Grouser.Cli;

/// <summary>Drives a short figure, asks for tape readings, and writes the soil that explains them.</summary>
internal sealed class CalibrateCommand : CliCommand
{
    private readonly Option<string> _out = Options.Text("--out", "SOIL.toml", "The soil file to write.", "calibrated.toml");

    public override string Name => "calibrate";

    public override string Summary => "Drive within a 4 m square, take nine tape readings, and write the soil that explains them.";

    public override string Example => "grouser calibrate --true-soil sandy-loam --yes --out my-ground.toml";

    public override IEnumerable<Symbol> Inputs =>
    [
        Options.Rover, Options.Soil, BoardOptions.PortName, BoardOptions.Clear, Options.Yes, _out,
        BoardOptions.TrueSoil, BoardOptions.TrueRover, .. BoardOptions.Virtual, Options.Json,
    ];

    public override ExitStatus Run(CommandContext context)
    {
        (Port port, Rover rover, Soil start, string path) = (context.PortForRover(), context.Rover(), context.Soil(), context.Get(_out));
        context.Files.CheckOutput(path);
        context.Output.Info(Calibrator.Instructions);
        if (!context.Confirm("Is the square clear, and the rover in its place?"))
        {
            throw new DeclinedException();
        }

        using Connection connection = context.Connect(port, context.World(rover, start));
        connection.Client.MakeReady(context.Get(BoardOptions.Clear));
        context.ConfirmWiring(connection, new(rover));
        ITape? simulated = connection.Virtual is { } board ? new SimulatedTape(board.Plant) : null;
        ITape tape = simulated is not null && context.Get(Options.Yes) ? simulated : new PersonWithTape(context, simulated);
        CalibrationResult Calibrate()
        {
            CalibrationResult found = new Calibrator(connection, rover, start, tape).Run(context.Cancellation);
            context.Files.Write(path, TomlWriter.Write(found.Soil, found.Heading));
            return found;
        }

        CalibrationResult result = port.IsSimulated ? Calibrate() : connection.Client.ThenRevert(Calibrate);
        context.Warn(result.Warnings);
        context.Output.Info($"Wrote {path}. Give it as --soil.");
        context.Output.Json(new
        {
            result.Runtime,
            result.StraightSlip,
            result.SpotTurnMultiplier,
            result.ArcMultiplier,
            GyroScale = result.Found.GyroScale?.Measured,
            DistanceErrorShare = result.Found.DistanceErrorPercent / 100,
            TurnErrorRad = result.Found.TurnErrorDeg * Math.PI / 180,
            result.DrivingS,
            result.Readings,
            result.Warnings,
        });
        string drive = $"{(port.IsSimulated ? "simulated" : port.Name)}, {Choices.Name(result.Runtime)} runtime, {result.DrivingS:F0} s";
        context.Output.Facts([("Drive", drive), .. result.Facts]);
        return ExitStatus.Done;
    }

    /// <summary>Asks at the terminal. On a virtual board it says what a tape would read, and an empty answer takes that.</summary>
    private sealed class PersonWithTape(CommandContext context, ITape? simulated) : ITape
    {
        public void Mark(char name)
        {
            Ask($"Slide a coin under the middle of the rover, as mark {name}. Stand clear, and press Enter.");
            simulated?.Mark(name);
        }

        public double Measure(char first, char second, string? objection)
        {
            double? shown = simulated?.Measure(first, second, objection);
            for (; ; objection = "Give a number of metres, such as 1.352.")
            {
                string answer = Ask($"{objection} From {first} to {second}, in metres{(shown is null ? "" : $" [{shown}]")}:".TrimStart());
                bool typed = NumberText.TryParse(answer.TrimEnd('m', ' ').Replace(',', '.'), out double typedM);
                if ((typed ? typedM : answer.Length == 0 ? shown : null) is { } lengthM)
                {
                    return lengthM;
                }
            }
        }

        private string Ask(string question) =>
            context.Ask(question) ?? throw new InputException("The input ended before the last reading, so nothing was written.");
    }
}

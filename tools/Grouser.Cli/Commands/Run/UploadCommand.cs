using System.CommandLine;
using Grouser.Link;
using Grouser.Model;
using Grouser.Simulation;

namespace Grouser.Cli;

/// <summary>Sets a board up for a rover and a soil, so that it needs no computer afterwards.</summary>
internal sealed class UploadCommand : CliCommand
{
    private readonly Argument<string?> _mission =
        Options.OptionalArgument(
            "MISSION", "A mission to store, for the console's `arm` and `go`. Left out: the board has none.");

    public override string Name => "upload";

    public override string Summary => "Save a rover's settings, its soil tables and a mission on a board. Nothing moves.";

    public override string Example => "grouser upload mission.toml --rover rover.toml --soil soil.toml";

    public override IEnumerable<Symbol> Inputs =>
    [
        _mission, Options.Rover, Options.Soil, BoardOptions.PortName, BoardOptions.Traction,
        .. MissionOptions.All, BoardOptions.Clear, .. BoardOptions.Virtual, Options.Yes, Options.Json,
    ];

    public override ExitStatus Run(CommandContext context)
    {
        Port port = context.PortForRover();
        (Rover rover, Soil soil) = (context.Rover(), context.Soil());
        Installation installation = context.Get(_mission) is { } path
            ? context.Plan(path, rover, soil).Installation
            : RunPlan.Live(rover, soil) with { Traction = context.Get(BoardOptions.Traction) };
        int segments = installation.Mission.Count;
        if (segments > Bundle.MostSegments)
        {
            double fitsS = installation.Mission.Take(Bundle.MostSegments).Sum(segment => segment.DurationMs / 1000.0);
            throw new InfeasibleException(
                $"The mission takes {segments} segments, and a board stores {Bundle.MostSegments}: about its first {fitsS:F0} s. "
                + "Shorten it, or drive it with `grouser run`, which streams the rest.");
        }

        using Connection connection = context.Connect(port, context.World(rover, soil));
        LoopTiming timing = context.Install(connection, installation with { Save = true });
        int tableBytes = installation.Tables!.ToBytes().Length;
        context.Output.Json(new
        {
            TableBytes = tableBytes,
            Segments = segments,
            timing.TickHz,
            WheelUpdateHz = timing.WheelHz,
            timing.Runtime,
            connection.Client.Resends,
        });
        context.Output.Facts(
            ("saved on", port.IsSimulated
                ? "a virtual board, which ends with this command; give --port for a real one"
                : port.Name),
            ("rover", rover.Name),
            ("soil", $"{soil.Name}, in {tableBytes} bytes; traction {Choices.Name(installation.Traction)}"),
            ("mission", segments == 0 ? "none" : $"{segments} segments; `arm` and `go` play it"),
            ("loop", $"{timing.TickHz:F0} Hz, each wheel at {timing.WheelHz:F0} Hz, on the {Choices.Name(timing.Runtime)} runtime"));
        return ExitStatus.Done;
    }
}

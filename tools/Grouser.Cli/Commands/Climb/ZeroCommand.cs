using System.CommandLine;
using Grouser.Link;
using Grouser.Model;
using Grouser.Simulation;

namespace Grouser.Cli;

/// <summary>Gives the encoders, which only count changes, the reference that a climb needs.</summary>
internal sealed class ZeroCommand : CliCommand
{
    public override string Name => "zero";

    public override string Summary => "Tell a board that its double wheels stand at angle zero, ready for `climb`. Nothing moves.";

    public override string Example => "grouser zero --yes";

    public override IEnumerable<Symbol> Inputs => [BoardOptions.PortName, .. BoardOptions.Virtual, Options.Yes, Options.Json];

    public override ExitStatus Run(CommandContext context)
    {
        Port port = context.Port();
        using Connection connection = port.IsSimulated
            ? Connection.Simulate(new() { Rover = Rovers.Get("smdw"), Bench = true }, context.VirtualChip())
            : context.Connect(port, new());
        BoardClient client = connection.Client;
        if (client.IsBlank())
        {
            throw new LinkException("The board has no wiring yet, so it counts nothing. Run `grouser upload` first.");
        }

        if (client.Status().IsArmed)
        {
            throw new LinkException("The board is armed, so its wheels cannot be turned by hand. Disarm it first.");
        }

        if (!context.Confirm("Turn each wheel until its outer hub has the flat side straight down. Are all four so?"))
        {
            context.Output.Error("The wheels were not zeroed.");
            return ExitStatus.Failed;
        }

        double[]? movedRad = ClimbDriver.Zero(client);
        context.Output.Json(new { Zeroed = true, MovedRad = movedRad, client.Runtime });
        context.Output.Line(port.IsSimulated
            ? "Zeroed a virtual board, which ends with this command; give --port for a real one."
            : "Zeroed. This holds until the board restarts.");
        if (movedRad is not null)
        {
            IEnumerable<string> moves = movedRad.Zip(WheelNames.All, (rad, name) => $"{name} {double.RadiansToDegrees(rad):F1}°");
            context.Output.Line($"By the last zero, the wheels stood at {string.Join(", ", moves)}.");
        }

        return ExitStatus.Done;
    }
}

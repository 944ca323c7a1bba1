using System.CommandLine;
using System.Net;
using Grouser.Link;
using Grouser.Model;
using Grouser.Simulation;

namespace Grouser.Cli;

/// <summary>Serves a virtual board's console in real time, so that other programs can treat it as a real one.</summary>
internal sealed class SimCommand : CliCommand
{
    private readonly Option<string> _listen =
        Options.Text("--listen", "127.0.0.1:PORT", "Serve on this loopback port; 0 takes a free one.", "127.0.0.1:0");

    private readonly Option<bool> _pty = Options.Flag("--pty", "Serve on a pseudo-terminal, which opens as a serial port.");

    private readonly Option<string?> _flash =
        Options.Text("--flash", "DIR", "Keep the board's flash in this folder. What is saved there outranks --rover and --soil.");

    private readonly Option<bool> _bench =
        Options.Flag("--bench", "Keep the rover on its stand. Left out: `duty` lifts it there, and `go` sets it down.");

    public override string Name => "sim";

    public override string Summary => "Serve a virtual board in real time, until Ctrl-C. It prints the port to use.";

    public override string Example => "grouser sim --listen 127.0.0.1:5760 --flash board";

    public override IEnumerable<Symbol> Inputs =>
    [
        _listen, _pty, _flash, Options.Rover, Options.Soil, _bench,
        BoardOptions.TrueRover, BoardOptions.TrueSoil, BoardOptions.SlopeDeg, BoardOptions.Inject, .. BoardOptions.Virtual, Options.Json,
    ];

    public override ExitStatus Run(CommandContext context)
    {
        IPEndPoint address = context.Has(_listen) && context.Has(_pty)
            ? throw new InputException($"Give {_listen.Name} or {_pty.Name}, not both.")
            : TcpServer.Parse(context.Get(_listen));
        (Rover rover, Soil soil) = (context.Rover(), context.Soil());
        Injection injection = Injection.Parse(context.Get(BoardOptions.Inject), rover);
        PlantSetup world = injection.Alter(context.World(rover, soil) with { Bench = context.Get(_bench) });
        VirtualFlash flash = new(context.Get(_flash) is { } folder ? context.Files.FullPath(folder) : null);

        using Connection connection = Connection.Blank(world, context.VirtualChip() with { Flash = flash });
        VirtualBoard board = connection.Virtual!;
        if (connection.Client.IsBlank())
        {
            RunPlan.Live(rover, soil).Install(connection.Client);
        }
        else
        {
            context.Output.Info("The board has booted from the settings in its flash.");
        }

        injection.Break(board, connection.Client);
        using IConsoleServer server = context.Get(_pty) ? new PtyServer() : new TcpServer(address);
        context.Output.Json(new { server.Port, connection.Client.Runtime });
        context.Output.Line(server.Port);
        context.Output.Info(
            $"A virtual board is running, on the {Choices.Name(connection.Client.Runtime)} runtime. "
            + $"Try: grouser console --port {server.Port}");
        server.Serve(board, world.Bench ? null : new Stand(board.Plant, context.Output.Info), context.Cancellation);
        Pose pose = board.Plant.Pose;
        context.Output.Info(
            $"Stopped. The rover is truly at x={pose.XM:F3} m, y={pose.YM:F3} m, heading={pose.HeadingRad:F3} rad.");
        return ExitStatus.Done;
    }
}

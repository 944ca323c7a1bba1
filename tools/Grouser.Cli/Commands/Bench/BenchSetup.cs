using System.CommandLine;
using Grouser.Link;
using Grouser.Model;
using Grouser.Simulation;

namespace Grouser.Cli;

/// <summary>How <c>hil</c> and <c>identify</c> get from their options to a rover that is ready on its stand.</summary>
internal sealed class BenchSetup
{
    private readonly CommandContext _context;
    private readonly Port _port;
    private readonly Injection _injection;
    private readonly PlantSetup _world;

    /// <summary>Reads and checks the options. Nothing is opened yet.</summary>
    public BenchSetup(CommandContext context, Port port)
    {
        (_context, _port, Rover) = (context, port, context.Rover());
        Drivable.Check(Rover);
        _injection = Injection.Parse(context.Get(BoardOptions.Inject), Rover);
        _world = _injection.Alter(context.World(Rover) with { Bench = true });
    }

    public static IEnumerable<Symbol> Inputs =>
        [BoardOptions.PortName, Options.Rover, Options.Yes, BoardOptions.Inject, BoardOptions.TrueRover, .. BoardOptions.Virtual];

    public Rover Rover { get; }

    /// <summary>Has the user confirm that the wheels are free, and connects. A board is written to only if it is blank.</summary>
    /// <exception cref="InfeasibleException">The user does not confirm.</exception>
    public T OnStand<T>(Func<Connection, T> work)
    {
        if (!_context.Confirm("The wheels will turn. Are they all off the ground, and clear of hands and wires?"))
        {
            throw new InfeasibleException("Nothing was done. Put the rover on a stand first.");
        }

        using Connection connection = _context.Connect(_port, _world);
        BoardClient client = connection.Client;
        if (client.Status() is { Fault: not (null or "wiring") } status)
        {
            _context.Output.Info($"Clearing an earlier fault: {status.FaultText}.");
        }

        client.MakeReady(clear: true);
        if (client.IsBlank())
        {
            if (!_context.PortForRover().IsSimulated)
            {
                _context.Output.Info($"The board is blank: setting it up as the rover {PlainText.Quote(Rover.Name)}.");
            }

            new Installation(Rover) { Save = true }.Install(client, null, _context.Cancellation);
        }

        if (connection.Virtual is { } board)
        {
            _injection.Break(board, client);
        }

        return work(connection);
    }
}

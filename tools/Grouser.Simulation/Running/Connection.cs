using Grouser.Link;

namespace Grouser.Simulation;

/// <summary>A board whose console answers: a real one, or a virtual one in this process.</summary>
public sealed class Connection : IDisposable
{
    private readonly SimulatedTransport? _line;

    private Connection(string name, BoardClient client, VirtualBoard? simulated = null, SimulatedTransport? line = null)
    {
        _line = line;
        Name = name;
        Client = client;
        Virtual = simulated;
    }

    /// <summary>The port, as the user gave it.</summary>
    public string Name { get; }

    /// <summary>Its console.</summary>
    public BoardClient Client { get; }

    /// <summary>The board and its true world, where they are simulated in this process.</summary>
    public VirtualBoard? Virtual { get; }

    /// <summary>Opens a port. The world and the board are only for <c>sim</c>, whose flash is blank.</summary>
    public static Connection Open(Port port, PlantSetup world, BoardSetup? board = null, CancellationToken cancellation = default) =>
        port.IsSimulated ? Blank(world, board) : new(port.Name, BoardClient.Connect(port.Open(), cancellation));

    /// <summary>Starts loading the firmware on another core, for a caller who has planning to do before it needs a board.</summary>
    public static void WarmUp() => _ = Task.Run(() => FirmwareLoader.Firmware);

    /// <summary>A virtual board as it comes from the factory, with only the firmware on it.</summary>
    public static Connection Blank(PlantSetup world, BoardSetup? board = null)
    {
        Drivable.Check(world.Rover);
        VirtualBoard simulated = new(world, board ?? new BoardSetup());
        SimulatedTransport line = new(simulated);
        try
        {
            return new(Port.SimulatedName, BoardClient.Connect(line, BoardClient.LongestBoot), simulated, line);
        }
        catch
        {
            simulated.Plant.Dispose();
            throw;
        }
    }

    /// <summary>
    /// A virtual board, disarmed, with an installation in its flash: by default the world's rover, without tables.
    /// </summary>
    public static Connection Simulate(PlantSetup world, BoardSetup? board = null, Installation? installation = null)
    {
        Connection connection = Blank(world, board);
        try
        {
            ((installation ?? new Installation(world.Rover)) with { Save = true }).Install(connection.Client);
            return connection;
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    /// <summary>Slows a virtual board to the wall clock from now on, for a person or another program to drive. A real one is.</summary>
    public void KeepRealTime() => _line?.KeepRealTime();

    /// <inheritdoc/>
    public void Dispose()
    {
        Client.Dispose();
        Virtual?.Plant.Dispose();
    }
}

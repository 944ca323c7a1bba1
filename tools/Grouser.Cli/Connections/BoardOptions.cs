using System.CommandLine;
using Grouser.Link;
using Grouser.Model;
using Grouser.Planning;
using Grouser.Simulation;

namespace Grouser.Cli;

/// <summary>The options of the commands that talk to a board, or simulate one.</summary>
internal static class BoardOptions
{
    public static Option<string> PortName { get; } =
        Options.Text("--port", "PORT", "A serial device, tcp://HOST:PORT, or sim for a virtual board.", Link.Port.SimulatedName);

    public static Option<TractionMode> Traction { get; } =
        Options.Choice("--traction", "How the firmware allows for slip.", TractionMode.Adaptive);

    public static Option<bool> Clear { get; } = Options.Flag("--clear", "First stop the rover, and clear a latched fault.");

    public static Option<string?> TrueSoil { get; } =
        Options.Text("--true-soil", "FILE|NAME", "Simulated only: the soil that is really there.");

    public static Option<string?> TrueRover { get; } =
        Options.Text("--true-rover", "FILE|NAME", "Simulated only: the rover as it really is.");

    public static Option<double> SlopeDeg { get; } =
        Options.Number("--slope-deg", "Simulated only: uphill along +x, unknown to the plan.", 0, -60, 60);

    public static Option<string?> Patch { get; } =
        Options.Text("--patch", "FILE|NAME", "Simulated only: another soil, which lies in --patch-area.");

    public static Option<double[]?> PatchArea { get; } =
        Options.Numbers("--patch-area", "X0,X1[,Y0,Y1]", "Where the patch lies, in metres. Left out: from x = 1 on.");

    public static Option<string?> Inject { get; } = Options.Text(
        "--inject", "KIND:WHEEL", $"Simulated only: {string.Join(", ", Injection.Kinds)}. Put commas between several.");

    public static Option<BoardRuntime> Runtime { get; } =
        Options.Choice("--runtime", "Simulated only: what runs the wheel loop.", BoardRuntime.Engine);

    public static Option<CostLevel> Costs { get; } =
        Options.Choice("--costs", "Simulated only: how slow the chip is taken to be.", CostLevel.Middle);

    /// <summary>The options of every command that makes a virtual board.</summary>
    public static IEnumerable<Option> Virtual => [Runtime, Costs];

    /// <summary>The virtual board that <see cref="Virtual"/> describes.</summary>
    public static BoardSetup VirtualChip(this CommandContext context) =>
        new() { Runtime = context.Get(Runtime), Costs = context.Get(Costs) };

    /// <summary>Opens a port. The world is only for a virtual board, which is blank.</summary>
    public static Connection Connect(this CommandContext context, Port port, PlantSetup world) =>
        Connection.Open(port, world, port.IsSimulated ? context.VirtualChip() : null, context.Cancellation);

    /// <summary>Plans a user's mission file, or with null the built-in mission, in the mode of <c>--traction</c>.</summary>
    public static RunPlan Plan(this CommandContext context, string? path, Rover rover, Soil soil)
    {
        LoadedMission mission = context.Mission(path);
        return context.Output.Progress("Planning", progress => RunPlan.Make(rover, soil, mission, progress, context.Cancellation))
            .With(context.Get(Traction));
    }

    /// <summary>The port of <c>--port</c>.</summary>
    /// <exception cref="InputException">It is malformed, or is real while an option describes a simulated world.</exception>
    public static Port Port(this CommandContext context)
    {
        Port port = Link.Port.Parse(context.Get(PortName));
        return !port.IsSimulated
            && new Option[] { TrueSoil, TrueRover, SlopeDeg, Patch, Inject, Runtime, Costs }.FirstOrDefault(context.Has) is { } option
            ? throw new InputException($"{option.Name} is only for {PortName.Name} sim.")
            : port;
    }

    /// <summary>The simulated world: what the options say is really there, and otherwise what is believed to be.</summary>
    public static PlantSetup World(this CommandContext context, Rover rover, Soil? soil = null)
    {
        Rover real = context.Get(TrueRover) is { } name ? context.Load<Rover>(name) : rover;
        if (real.Chassis.DrivenWheels != rover.Chassis.DrivenWheels)
        {
            throw new InputException($"{TrueRover.Name} must have as many driven wheels as {Options.Rover.Name}.");
        }

        return new PlantSetup
        {
            Rover = real,
            Soil = context.Get(TrueSoil) is { } soilName ? context.Load<Soil>(soilName) : soil ?? Soil.DrySand,
            SlopeDeg = context.Get(SlopeDeg),
            Patches = Patches(context),
        };
    }

    /// <summary>Puts an installation on a board, with progress, and gives the rates that its loop then reaches.</summary>
    public static LoopTiming Install(this CommandContext context, Connection connection, Installation installation)
    {
        MakeReady(context, connection.Client);
        (LoopTiming timing, bool rewired) =
            context.Output.Progress(
                "Uploading", progress => installation.Install(connection.Client, progress, context.Cancellation));
        if (rewired && connection.Virtual is null)
        {
            context.Output.Info("The wiring was new to the board, so it has saved everything and rebooted.");
        }

        return timing;
    }

    /// <summary>Asks whether to do something optional. <c>--yes</c> accepts, and the end of the input declines.</summary>
    public static bool Offer(this CommandContext context, string question) =>
        context.Get(Options.Yes) || context.Ask($"{question} [y/N]")?.ToUpperInvariant() is "Y" or "YES";

    private static SoilPatch[] Patches(CommandContext context) => (context.Get(Patch), context.Get(PatchArea)) switch
    {
        (null, null) => [],
        (null, _) => throw new InputException($"{PatchArea.Name} needs {Patch.Name}, to name the soil."),
        ({ } soil, null) => [new(context.Load<Soil>(soil), MinXM: 1)],
        ({ } soil, [double x0, double x1]) when x0 < x1 => [new(context.Load<Soil>(soil), x0, x1)],
        ({ } soil, [double x0, double x1, double y0, double y1]) when x0 < x1 && y0 < y1 =>
            [new(context.Load<Soil>(soil), x0, x1, y0, y1)],
        _ => throw new InputException($"{PatchArea.Name} takes X0,X1 or X0,X1,Y0,Y1, each pair in rising order."),
    };

    /// <summary>A board that is at work, or that has tripped, is not overridden unless <c>--clear</c> says so.</summary>
    private static void MakeReady(CommandContext context, BoardClient client)
    {
        BoardStatus status = client.Status();
        if (context.Get(Clear))
        {
            client.Halt();
            client.Ask("clear");
        }
        else if (status.IsArmed)
        {
            throw new LinkException($"The board is armed. Add {Clear.Name} to stop it and go on.");
        }
        else if (status.Fault is not (null or "wiring"))
        {
            throw new LinkException(
                $"The board has latched a fault: {status.FaultText}. Once it is put right, add {Clear.Name}.");
        }
    }
}

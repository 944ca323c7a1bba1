using System.CommandLine;
using Grouser.Link;
using Grouser.Model;
using Grouser.Planning;
using Grouser.Simulation;
using Grouser.Terrain;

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

    public static Option<PlantAddress?> Plant { get; } = Options.Make<PlantAddress?>(
        "--plant", "tcp://HOST:PORT", "Simulated only: take the body and the ground from another program.", PlantAddress.Parse);

    /// <summary>The options of every command that makes a virtual board.</summary>
    public static IEnumerable<Option> Virtual => [Runtime, Costs, Plant];

    /// <summary>The virtual board that <see cref="Virtual"/> describes.</summary>
    public static BoardSetup VirtualChip(this CommandContext context) =>
        new() { Runtime = context.Get(Runtime), Costs = context.Get(Costs) };

    /// <summary>Opens a port. The world is only for a virtual board, which is blank.</summary>
    public static Connection Connect(this CommandContext context, Port port, PlantSetup world) =>
        Connection.Open(port, world, port.IsSimulated ? context.VirtualChip() : null, context.Cancellation);

    /// <summary>Plans a user's mission file, or with null the built-in mission, in the mode of <c>--traction</c>.</summary>
    public static RunPlan Plan(this CommandContext context, string? path, Rover rover, Soil soil)
    {
        LoadedMission mission = context.Mission(path, sayPlacement: !context.Has(FieldOptions.Gnss));
        ElevationMap? map = context.KnownMap();
        RunPlan plan =
            context.Output.Progress("Planning", progress => RunPlan.Make(rover, soil, mission, progress, map, context.Cancellation));
        plan.Warnings.ToList().ForEach(context.Output.Warn);
        return plan.With(context.Get(Traction));
    }

    /// <summary>The port of <c>--port</c>.</summary>
    /// <exception cref="InputException">It is malformed, or is real while an option describes a simulated world.</exception>
    public static Port Port(this CommandContext context)
    {
        Port port = Link.Port.Parse(context.Get(PortName));
        if (port.IsSimulated)
        {
            Connection.WarmUp();
        }

        return !port.IsSimulated
            && new Option[] { TrueSoil, TrueRover, SlopeDeg, Patch, Inject, MapOptions.TrueTerrain }
                .Concat(Virtual).FirstOrDefault(context.Has) is { } option
            ? throw new InputException($"{option.Name} is only for {PortName.Name} sim.")
            : port;
    }

    /// <summary>As <see cref="Port"/>, for a command that gives the board a rover's settings.</summary>
    /// <exception cref="InputException">The port is real, and the rover would be the default one.</exception>
    public static Port PortForRover(this CommandContext context) =>
        context.Port() is var port && (port.IsSimulated || context.Has(Options.Rover)) ? port : throw new InputException(
            $"{PortName.Name} {port.Name} needs {Options.Rover.Name}, or the board would be given another rover's pins and motors. "
            + $"Name your rover's file; `grouser init` writes one. For the built-in rover, give {Options.Rover.Name} reference.");

    /// <summary>Asks a person at a terminal, and lets a script go on.</summary>
    /// <exception cref="DeclinedException">The answer is not yes.</exception>
    public static void ConfirmAtTerminal(this CommandContext context, string question)
    {
        if (context.Terminal.InIsKeyboard && !context.Offer(question))
        {
            throw new DeclinedException();
        }
    }

    /// <summary>Asks a person at a terminal before a board that has been set up is given other pins.</summary>
    public static void ConfirmWiring(this CommandContext context, Connection connection, Installation installation)
    {
        if (context.Terminal.InIsKeyboard && installation.WiringChanges(connection.Client) is [_, ..] changes)
        {
            context.Output.Warn($"\"{installation.Rover.Name}\" is wired otherwise than this board: {string.Join(", ", changes)}.");
            context.ConfirmAtTerminal("Replace the settings and the mission that the board has saved?");
        }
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
            External = context.Get(Plant),
        };
    }

    /// <summary>Puts an installation on a board, with progress, and gives the rates that its loop then reaches.</summary>
    public static LoopTiming Install(this CommandContext context, Connection connection, Installation installation)
    {
        connection.Client.MakeReady(context.Get(Clear));
        context.ConfirmWiring(connection, installation);
        (LoopTiming timing, bool rewired) =
            context.Output.Progress(
                "Uploading", progress => installation.Install(connection.Client, progress, context.Cancellation));
        if (rewired && connection.Virtual is null)
        {
            context.Output.Info("The wiring was new to the board, so it has saved the rover's settings and rebooted.");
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
}

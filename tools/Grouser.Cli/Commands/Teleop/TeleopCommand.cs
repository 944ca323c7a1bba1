using System.CommandLine;
using Grouser.Link;
using Grouser.Model;
using Grouser.Simulation;

namespace Grouser.Cli;

/// <summary>Lets a person drive a real or a virtual rover.</summary>
internal sealed class TeleopCommand : CliCommand
{
    private readonly Option<string?> _gamepad =
        Options.Text("--gamepad", "DEVICE", "A Linux joystick, such as /dev/input/js0. Left out: the keyboard.");

    private readonly Option<int> _deadMan =
        Options.Integer("--dead-man", "The gamepad's button that must be held to drive.", GamepadControl.DefaultDeadMan, 0, 255);

    public override string Name => "teleop";

    public override string Summary => "Drive by keyboard or gamepad. A real board keeps its own settings unless --rover is given.";

    public override string Example => "grouser teleop\nprintf 'iiiiiiuuuu' | grouser teleop --json";

    public override IEnumerable<Symbol> Inputs =>
    [
        BoardOptions.PortName, _gamepad, _deadMan, Options.Rover, Options.Soil, BoardOptions.Clear,
        .. BoardOptions.Virtual, Options.Yes, Options.Json,
    ];

    public override ExitStatus Run(CommandContext context)
    {
        Port port = context.Has(Options.Soil) ? context.PortForRover() : context.Port();
        (Rover rover, Soil soil) = (context.Rover(), context.Soil());
        Installation? installation = port.IsSimulated || context.Has(Options.Rover) ? RunPlan.Live(rover, soil) : null;
        IHandControl control = context.Get(_gamepad) is { } device ? Gamepad(context, device) : new KeyboardControl(Keys(context));
        using Connection connection = context.Connect(port, context.World(rover, soil));
        BoardClient client = connection.Client;
        client.MakeReady(context.Get(BoardOptions.Clear));

        BoardStatus end = installation is null || port.IsSimulated ? Drive() : client.ThenRevert(Drive);
        context.Output.Json(new { end.Pose.XM, end.Pose.YM, end.Pose.HeadingRad, end.Fault, end.FaultWheel, client.Runtime });
        context.Output.Line($"By odometry it ended at {PoseText.Describe(end.Pose)}, on the {Choices.Name(client.Runtime)} runtime.");
        return end.IsArmed ? ExitStatus.Done : throw new LinkException(
            end.Fault is { } fault ? $"The board stopped: {end.FaultText}. {FaultAdvice.For(fault)}" : "The board was disarmed or reset.");

        BoardStatus Drive()
        {
            if (installation is not null)
            {
                context.Install(connection, installation);
            }

            if (control is GamepadControl || context.Terminal.InIsKeyboard)
            {
                connection.KeepRealTime();
                context.Output.Info(
                    control is GamepadControl ? $"Hold button {context.Get(_deadMan)} to drive. Ctrl-C ends." : KeyboardControl.Help);
            }

            return client.DriveByHand(control, context.Cancellation);
        }
    }

    /// <summary>From a pipe, each character is a key that is pressed for one period, and the end is <c>q</c>.</summary>
    private static Func<char?> Keys(CommandContext context)
    {
        bool due = false;
        return context.Terminal.InIsKeyboard
            ? () => context.Terminal.PollKey() is not { } pressed ? null : pressed.Key switch
            {
                ConsoleKey.UpArrow => 'w',
                ConsoleKey.LeftArrow => 'a',
                ConsoleKey.DownArrow => 's',
                ConsoleKey.RightArrow => 'd',
                _ => pressed.KeyChar,
            }
            : () => (due = !due) ? context.ReadCharacter() ?? 'q' : null;
    }

    private GamepadControl Gamepad(CommandContext context, string path)
    {
        try
        {
            // The thread owns the device, since closing one does not end a read that is waiting.
            FileStream device = new(context.Files.FullPath(path), FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
            GamepadControl pad = new(context.Get(_deadMan));
            new Thread(() => pad.Listen(device)) { IsBackground = true }.Start();
            return pad;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path}: no gamepad can be read there. Is it plugged in, and are you in the group `input`?", error);
        }
    }
}

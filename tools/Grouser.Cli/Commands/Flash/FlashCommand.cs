using System.CommandLine;
using Grouser.Files;
using Grouser.Model;

namespace Grouser.Cli;

/// <summary>Puts the runtime and the firmware on a board.</summary>
internal sealed class FlashCommand : CliCommand
{
    private readonly Option<string?> _port = Word("--port", "DEVICE", "The board's own USB port, not the console adapter.");
    private readonly Option<string?> _board = Options.Text("--board", "FILE|NAME", "A board, in place of the rover's.");
    private readonly Option<string> _image =
        Options.Text("--image", "FILE", "The image of the device build.", "artifacts/device/grouser.bin");
    private readonly Option<string?> _target = Word("--target", "NAME", "Another runtime image, such as ESP32_S3_OCTAL.");
    private readonly Option<string?> _version =
        Word("--runtime-version", "VERSION", $"Another version of the runtime than {FlashPlan.PinnedVersion}, or latest.");
    private readonly Option<string?> _own = Options.Text("--runtime-file", "FILE", "A nanoCLR.bin that you built with the engine.");
    private readonly Option<bool> _keepRuntime = Options.Flag("--keep-runtime", "Write only the firmware; the board has its runtime.");
    private readonly Option<bool> _erase = Options.Flag("--erase", "First erase the whole flash, saved settings and mission included.");
    private readonly Option<string?> _nanoff = Options.Text("--nanoff", "FILE", "The nanoff program, if it is not on the PATH.");
    private readonly Option<bool> _dryRun = Options.Flag("--dry-run", "Print the nanoff commands and run none.");

    public override string Name => "flash";

    public override string Summary => "Put the nanoFramework runtime and the firmware on a board, with nanoff.";

    public override string Example =>
        "grouser flash --port /dev/ttyUSB0 --dry-run\ngrouser flash --board yahboom --port COM5 --keep-runtime --dry-run";

    public override IEnumerable<Symbol> Inputs =>
        [_port, Options.Rover, _board, _image, _target, _version, _own, _keepRuntime, _erase, _nanoff, _dryRun, Options.Yes, Options.Json];

    public override ExitStatus Run(CommandContext context)
    {
        FlashPlan plan = Plan(context);
        IReadOnlyList<string[]> steps = plan.Steps(context.Files);
        if (context.Get(_dryRun))
        {
            context.Output.Json(new { Flashed = false, Commands = steps.Select(Nanoff.CommandLine) });
            context.Output.Line(string.Join('\n', steps.Select(Nanoff.CommandLine)));
            return ExitStatus.Done;
        }

        Nanoff nanoff = context.Get(_nanoff) is { } program ? new(context.Files.FullPath(program)) : Nanoff.Find();
        plan.CheckFiles(context.Files);
        if (plan.Erase && !context.Confirm($"Erase everything on the board at {plan.Port}?"))
        {
            throw new OperationCanceledException();
        }

        foreach (string[] step in steps)
        {
            context.Output.Info(Nanoff.CommandLine(step));
            nanoff.Run(step, context.Output.Info, context.Cancellation);
        }

        context.Output.Json(new { Flashed = true, Commands = steps.Select(Nanoff.CommandLine) });
        context.Output.Line("Flashed. Press the board's reset button, then run: grouser upload --port CONSOLE_ADAPTER");
        return ExitStatus.Done;
    }

    /// <summary>A value that nanoff cannot mistake for an option.</summary>
    private static Option<string?> Word(string name, string placeholder, string description) => Options.Make<string?>(
        name, placeholder, description,
        text => string.IsNullOrWhiteSpace(text) || text[0] == '-' ? throw new InputException("it needs a value.") : text);

    private FlashPlan Plan(CommandContext context)
    {
        string? port = context.Get(_port);
        if (port is null or "sim" || port.Contains("://", StringComparison.Ordinal))
        {
            const string need = "Flashing needs the board's USB port, as in --port /dev/ttyUSB0 or --port COM5.";
            port = context.Get(_dryRun) ? "PORT" : throw new InputException(need);
            context.Output.Info(need);
        }

        if (context.Get(_keepRuntime) && (context.Get(_erase) || context.Has(_version) || context.Has(_own)))
        {
            throw new InputException(
                $"{_keepRuntime.Name} cannot go with {_erase.Name}, {_version.Name} or {_own.Name}, which replace the runtime.");
        }

        Board board = context.Get(_board) is { } name ? context.Load<Board>(name) : context.Rover().Board;
        return new(board.Chip, port, context.Get(_image))
        {
            Target = context.Get(_target),
            RuntimeVersion = context.Get(_version) ?? FlashPlan.PinnedVersion,
            RuntimeFile = context.Get(_own),
            KeepRuntime = context.Get(_keepRuntime),
            Erase = context.Get(_erase),
        };
    }
}

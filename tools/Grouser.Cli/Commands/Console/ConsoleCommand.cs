using System.CommandLine;
using Grouser.Files;
using Grouser.Link;
using Grouser.Model;
using Grouser.Simulation;

namespace Grouser.Cli;

/// <summary>A terminal for the board's console, and the way to copy its parameters to a file and back.</summary>
internal sealed class ConsoleCommand : CliCommand
{
    private static readonly TimeSpan IdleTime = TimeSpan.FromMilliseconds(20);

    private readonly Argument<string[]> _words = new("COMMAND")
    {
        Description = "One command to send. Left out: lines come from standard input.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<bool> _list = Options.Flag("--list", "List this computer's serial ports.");
    private readonly Option<string?> _dump = Options.Text("--dump", "FILE", "Write the board's parameters to a file.");
    private readonly Option<string?> _restore =
        Options.Text("--restore", "FILE", "Set the parameters of such a file, and save them.");

    private readonly Option<bool> _strict = Options.Flag("--strict", "At the first refused line, stop the rover and exit 1.");

    public override string Name => "console";

    public override string Summary => "Talk to a board's console, or dump and restore its parameters.";

    public override string Example =>
        "grouser console --list\ngrouser console status\ngrouser console --dump board.toml\ngrouser console --restore board.toml";

    public override IEnumerable<Symbol> Inputs =>
    [
        _words, BoardOptions.PortName, _strict, _list, _dump, _restore, Options.Rover, Options.Soil,
        .. BoardOptions.Virtual, Options.Json,
    ];

    public override ExitStatus Run(CommandContext context)
    {
        string command = string.Join(' ', context.Get(_words));
        if (new Option[] { _list, _dump, _restore }.Count(context.Has) + Math.Sign(command.Length) > 1)
        {
            throw new InputException($"Give only one of a command, {_list.Name}, {_dump.Name} and {_restore.Name}.");
        }

        if (context.Get(_list))
        {
            ListPorts(context.Output);
            return ExitStatus.Done;
        }

        ParameterFile? restore = context.Get(_restore) is { } source ? ParameterFile.Read(context.Files.Read(source)) : null;
        using Connection connection = Connect(context);
        if (restore is not null)
        {
            restore.Restore(connection.Client, context.Cancellation);
            context.Output.Json(new { Restored = restore.Values.Count });
            context.Output.Line($"Restored and saved {restore.Values.Count} parameters.");
        }
        else if (context.Get(_dump) is { } path)
        {
            ParameterSet values = connection.Client.GetAll();
            context.Files.Write(path, ParameterFile.Write(values, connection.Client.Firmware));
            context.Output.Json(new { Parameters = values.ToDictionary() });
            context.Output.Info($"Wrote {values.Count} parameters to {path}");
        }
        else
        {
            return Converse(context, connection, command);
        }

        return ExitStatus.Done;
    }

    /// <summary>A script may mean to leave the rover driving. One that fails does not, nor does someone who quits.</summary>
    private ExitStatus Converse(CommandContext context, Connection connection, string command)
    {
        (BoardClient client, bool single, bool strict) = (connection.Client, command.Length > 0, context.Get(_strict));
        bool typed = !single && context.Terminal.InIsKeyboard;
        if (typed)
        {
            context.Output.Info(
                $"Grouser {client.Firmware} on {connection.Name}. `help` lists the commands; `quit` stops the rover and leaves.");
        }

        ConsoleSession session = new(client, context.Output.Line, context.Cancellation);
        try
        {
            session.Run(single ? [command] : Lines(context, connection), strict);
        }
        catch (OperationCanceledException)
        {
            client.Halt();
            throw;
        }

        context.Output.Json(new { session.Replies, client.Runtime });
        bool cutShort = strict && !single && session.Refusal is not null;
        if (typed || cutShort)
        {
            client.Halt();
        }

        if (cutShort)
        {
            context.Output.Error($"The script ends here, with the motors off. {session.Refusal}");
        }

        return (single || strict) && session.Refusal is not null ? ExitStatus.Failed : ExitStatus.Done;
    }

    /// <summary>Keeps telemetry flowing, and a virtual board's clock in step with ours, while nobody types.</summary>
    private static IEnumerable<string> Lines(CommandContext context, Connection connection)
    {
        while (true)
        {
            Task<string?> line = Task.Factory.StartNew(
                context.Terminal.In.ReadLine, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            while (!line.Wait(IdleTime, context.Cancellation))
            {
                connection.Client.Wait(connection.Virtual is null ? IdleTime / 4 : IdleTime);
            }

            if (line.Result is null)
            {
                yield break;
            }

            yield return line.Result;
        }
    }

    private static Connection Connect(CommandContext context)
    {
        (Port port, Rover rover, Soil soil) = (context.Port(), context.Rover(), context.Soil());
        PlantSetup world = context.World(rover, soil);
        return port.IsSimulated
            ? Connection.Simulate(world, context.VirtualChip(), RunPlan.Live(rover, soil))
            : context.Connect(port, world);
    }

    private static void ListPorts(Output output)
    {
        IReadOnlyList<string> ports = SerialTransport.Names();
        output.Json(new { Ports = ports });
        foreach (string port in ports)
        {
            output.Line(port);
        }

        if (ports.Count == 0)
        {
            output.Info("This computer has no serial ports now.");
        }
    }
}

using Grouser.Link;
using Grouser.Model;
using Grouser.Simulation;

namespace Grouser.Cli;

/// <summary>Passes typed lines to the board in frames, and prints its replies and its telemetry.</summary>
internal sealed class ConsoleSession(CommandContext context, Connection connection)
{
    private const double LongestWaitS = 86400;

    private static readonly TimeSpan IdleTime = TimeSpan.FromMilliseconds(20);

    private readonly List<string> _replies = [];

    private BoardClient Client => connection.Client;

    /// <summary>Sends one command, or with none every line of the input.</summary>
    /// <remarks>A script may mean to leave the rover driving. Someone who quits, or presses Ctrl-C, does not.</remarks>
    public ExitStatus Run(string command)
    {
        Client.TelemetryReceived += line => context.Output.Line(line.Text);
        bool refused = false;
        try
        {
            if (command.Length > 0)
            {
                refused = !Execute(command);
            }
            else
            {
                Converse();
            }
        }
        catch (OperationCanceledException)
        {
            Client.Halt();
            throw;
        }

        context.Output.Json(new { Replies = _replies });
        return refused ? ExitStatus.Failed : ExitStatus.Done;
    }

    private void Converse()
    {
        bool typed = context.Terminal.InIsKeyboard;
        if (typed)
        {
            context.Output.Info(
                $"Grouser {Client.Firmware} on {connection.Name}. `help` lists the commands; `quit` stops the rover and leaves.");
        }

        while (NextLine()?.Trim() is { } line && line.ToUpperInvariant() is not ("QUIT" or "EXIT"))
        {
            if (line is not ([] or ['#', ..]))
            {
                Execute(line);
            }
        }

        if (typed)
        {
            Client.Halt();
        }
    }

    /// <summary>Keeps telemetry flowing, and a virtual board's clock in step with ours, while nobody types.</summary>
    private string? NextLine()
    {
        Task<string?> line = Task.Factory.StartNew(
            context.Terminal.In.ReadLine, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        while (!line.Wait(IdleTime, context.Cancellation))
        {
            Client.Wait(connection.Virtual is null ? IdleTime / 4 : IdleTime);
        }

        return line.Result;
    }

    private bool Execute(string line)
    {
        string[] words = line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        string command = string.Join(' ', words);
        string reply = words.FirstOrDefault()?.ToUpperInvariant() switch
        {
            "WAIT" => Wait(words),
            "REBOOT" when words.Length == 1 && Client.Status() is { IsArmed: false, IsIdle: true } => Reboot(),
            _ when BoardClient.CanFrame(command) => Client.Ask(command).Text,
            _ => $"error: a command is at most {Frame.LongestCommand} characters of plain ASCII, without *",
        };
        _replies.Add(reply);
        context.Output.Line(reply);
        return reply.StartsWith("ok", StringComparison.Ordinal);
    }

    /// <summary>The one command that is ours and not the board's: it lets a script pass time, simulated or real.</summary>
    private string Wait(string[] words)
    {
        if (words.Length != 2 || !NumberText.TryParse(words[1], out double seconds) || seconds is < 0 or > LongestWaitS)
        {
            return $"error: usage: wait SECONDS, 0 to {LongestWaitS}";
        }

        Client.Wait(TimeSpan.FromSeconds(seconds), context.Cancellation);
        return "ok";
    }

    private string Reboot()
    {
        Client.Reboot(context.Cancellation);
        return "ok";
    }
}

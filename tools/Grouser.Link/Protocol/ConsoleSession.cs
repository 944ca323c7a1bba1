using Grouser.Model;

namespace Grouser.Link;

/// <summary>Passes a person's or a script's lines to a board in frames, and shows what comes back, asked for or not.</summary>
internal sealed class ConsoleSession
{
    private const double LongestWaitS = 86400;

    private readonly BoardClient _client;
    private readonly Action<string> _show;
    private readonly CancellationToken _cancellation;
    private readonly List<string> _replies = [];
    private bool _driveUnsettled;

    public ConsoleSession(BoardClient client, Action<string> show, CancellationToken cancellation)
    {
        (_client, _show, _cancellation) = (client, show, cancellation);
        client.TelemetryReceived += line => show(line.Text);
        client.OdometryReceived += line => show(line.Text);
        client.DriveRefused += reason => Answer($"error: {reason}", "drive");
    }

    /// <summary>Every reply so far. A <c>drive</c> has one only if it was refused.</summary>
    public IReadOnlyList<string> Replies => _replies;

    /// <summary>The first command that was refused, and why; null while there is none.</summary>
    public string? Refusal { get; private set; }

    /// <summary>Carries out lines until they end or one is <c>quit</c>. Empty lines and comments are skipped.</summary>
    /// <param name="lines">The script.</param>
    /// <param name="strict">Whether a <see cref="Refusal"/> ends it too.</param>
    public void Run(IEnumerable<string> lines, bool strict)
    {
        foreach (string line in lines)
        {
            string[] words = line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            string verb = words.FirstOrDefault("#").ToUpperInvariant();
            if (words.Length == 1 && verb is "QUIT" or "EXIT")
            {
                break;
            }

            // A stream keeps its pace, and nothing delays a stop.
            if (strict && verb is not ("DRIVE" or "WAIT" or "STOP" or "DISARM" or ['#', ..]))
            {
                Settle();
            }

            if (verb[0] != '#' && !(strict && Refusal is not null))
            {
                Execute(verb, words);
            }

            if (strict && Refusal is not null)
            {
                break;
            }
        }

        Settle();
    }

    private void Execute(string verb, string[] words)
    {
        string command = string.Join(' ', words);
        if (verb == "DRIVE" && !_client.IsLegacy && BoardClient.CanFrame(command))
        {
            _client.Stream(command);
            _driveUnsettled = true;
            return;
        }

        Answer(
            verb switch
            {
                "WAIT" => Wait(words),
                "REBOOT" when words.Length == 1 && _client.Status() is { IsArmed: false, IsIdle: true } => Reboot(),
                _ when BoardClient.CanFrame(command) => _client.Ask(command).Text,
                _ => $"error: a command is at most {Frame.LongestCommand} characters of plain ASCII, without *",
            },
            command);
    }

    private void Answer(string reply, string command)
    {
        _replies.Add(reply);
        _show(reply);
        Refusal ??= new Reply(reply).Error is { } reason ? $"{PlainText.Quote(command)} was refused: {reason}" : null;
    }

    /// <summary>The board answers in order, so after any reply it is known whether it refused an earlier <c>drive</c>.</summary>
    private void Settle()
    {
        if (_driveUnsettled)
        {
            _client.Send("version");
            _driveUnsettled = false;
        }
    }

    /// <summary>The one command that is ours and not the board's: it lets a script pass time, simulated or real.</summary>
    private string Wait(string[] words)
    {
        if (words.Length != 2 || !NumberText.TryParse(words[1], out double seconds) || seconds is < 0 or > LongestWaitS)
        {
            return $"error: usage: wait SECONDS, 0 to {LongestWaitS}";
        }

        _client.Wait(TimeSpan.FromSeconds(seconds), _cancellation);
        return "ok";
    }

    private string Reboot()
    {
        _client.Reboot(_cancellation);
        return "ok";
    }
}

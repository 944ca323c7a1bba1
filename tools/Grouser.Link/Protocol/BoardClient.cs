using Grouser.Model;

namespace Grouser.Link;

/// <summary>
/// Talks to a board's console in frames, one at a time, and resends until each is answered. Use it from one thread.
/// <see cref="BoardCommands"/> has the commands.
/// </summary>
public sealed partial class BoardClient : IDisposable
{
    /// <summary>The version of the console protocol that this library speaks.</summary>
    public const int Protocol = 1;

    // A line that stays quiet is dead, and is given up soon. One that answers badly is noisy, and worth many more tries.
    private const int MostTries = 200;
    private const int MostSilentTries = 5;
    private const int MostSlowTries = 8;
    private const int ShortFrameBytes = 40;

    /// <summary>The slowest chip checks a full flash slot and times itself before it answers.</summary>
    internal static readonly TimeSpan LongestBoot = TimeSpan.FromSeconds(60);

    private static readonly TimeSpan ReplyTime = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan ByteTime = TimeSpan.FromMilliseconds(4);
    private static readonly TimeSpan LongestReplyTime = TimeSpan.FromSeconds(4);
    private static readonly TimeSpan SlowReplyTime = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan CancelTime = TimeSpan.FromMilliseconds(100);

    // Damage can split a frame into two bad lines. Waiting for both refusals keeps one frame in the board's ring.
    private static readonly TimeSpan QuietTime = TimeSpan.FromMilliseconds(40);

    private readonly ITransport _transport;
    private readonly LineReader _lines;
    private ushort _sequence;
    private TimeSpan _patience = ReplyTime;

    // How long the last command took, from its first copy to its first reply.
    private TimeSpan _took;
    private ushort? _timedOut;

    private BoardClient(ITransport transport)
    {
        _transport = transport;
        _lines = new LineReader(transport);
    }

    /// <summary>The firmware's version, from the handshake.</summary>
    public string Firmware { get; private set; } = "";

    /// <summary>What runs the board's wheel loop, from the handshake.</summary>
    public BoardRuntime Runtime { get; private set; } = BoardRuntime.Stock;

    /// <summary>Whether it is the first release's firmware, which has no <c>drive</c>, <c>odom</c>, <c>pause</c> or gyro.</summary>
    public bool IsLegacy { get; private set; }

    /// <summary>Whether the last command went unanswered, so that tidying up would only waste time.</summary>
    internal bool IsLost { get; private set; }

    /// <summary>How many frames have been sent again.</summary>
    public int Resends { get; private set; }

    /// <summary>The transport's clock.</summary>
    public TimeSpan Now => _transport.Now;

    /// <summary>
    /// Shakes hands, waiting out a boot that opening the port may have caused. The client then owns the transport.
    /// </summary>
    /// <exception cref="LinkException">Nothing answers, or it speaks another protocol. The transport is closed.</exception>
    public static BoardClient Connect(ITransport transport, CancellationToken cancellation = default) =>
        Connect(transport, SlowReplyTime, cancellation);

    /// <summary>As the other, for a board that is known to be there and may be slow to boot.</summary>
    internal static BoardClient Connect(ITransport transport, TimeSpan patience, CancellationToken cancellation = default)
    {
        try
        {
            BoardClient client = new(transport);
            client.ShakeHands(_ => true, patience, cancellation);
            return client;
        }
        catch
        {
            transport.Dispose();
            throw;
        }
    }

    /// <summary>Has the board carry out a command, exactly once.</summary>
    /// <exception cref="LinkException">The board refuses it, or the link is lost.</exception>
    public Reply Send(string command)
    {
        Reply reply = Ask(command);
        return reply.Error is null ? reply
            : reply.Error.Contains("memory", StringComparison.OrdinalIgnoreCase)
                ? throw new LinkException($"The board refused `{Verb(command)}`: {reply.Error}. {FaultAdvice.For("memory")}")
                : throw new LinkException($"The board refused `{Verb(command)}`: {reply.Error}");
    }

    /// <summary>As <see cref="Send"/>, but a refusal is a reply like any other.</summary>
    /// <param name="command">Printable ASCII without <c>*</c>, at most 184 characters.</param>
    /// <exception cref="LinkException">The link is lost.</exception>
    public Reply Ask(string command)
    {
        if (!CanFrame(command))
        {
            throw new ArgumentException("A command is 1 to 184 characters of printable ASCII, without *.", nameof(command));
        }

        bool slow = Verb(command).ToUpperInvariant() is "COMMIT" or "SAVE" or "REVERT" or "LIST";
        IsLost = true;
        byte[] frame = Frame.Wrap(NextSequence(), command);
        TimeSpan began = Now;
        TimeSpan giveUp = began + (MostSlowTries * SlowReplyTime);
        for (int tries = 0, silent = 0; tries < MostTries && Now < giveUp; tries++, Resends++)
        {
            (long heard, TimeSpan sent) = (_lines.BytesHeard, Now);

            // A slow chip takes milliseconds over each byte.
            TimeSpan patience = _patience + (Math.Max(0, frame.Length - ShortFrameBytes) * ByteTime);
            if (Exchange(frame, slow ? SlowReplyTime : patience) is { } reply)
            {
                (IsLost, _took) = (false, Now - began);
                return reply;
            }

            _timedOut = Now - sent >= _patience ? _sequence : _timedOut;
            silent = _lines.BytesHeard == heard ? silent + 1 : 0;
            if (silent == MostSilentTries)
            {
                throw new LinkException(
                    $"The link is lost: the board did not answer `{Verb(command)}`. Check its power and cable.");
            }
        }

        throw new LinkException(
            $"The link is too noisy: `{Verb(command)}` was damaged every time. Check the cable and its ground.");
    }

    /// <summary>Lets time pass, taking in what the board sends unasked.</summary>
    public void Wait(TimeSpan time, CancellationToken cancellation = default)
    {
        TimeSpan deadline = Now + time;
        do
        {
            cancellation.ThrowIfCancellationRequested();
            if (_lines.Next(Earlier(deadline, Now + CancelTime)) is { } line)
            {
                Publish(line);
            }
        }
        while (Now < deadline);
    }

    /// <summary>Waits for a board that has been reset by other means.</summary>
    internal void AwaitBoot(CancellationToken cancellation = default) => ShakeHands(_ => true, LongestBoot, cancellation);

    /// <summary>Restarts a disarmed board from what it has saved, and waits until it is back.</summary>
    /// <exception cref="LinkException">It refuses, or does not come back.</exception>
    public void Reboot(CancellationToken cancellation = default)
    {
        double uptimeS = Send("version").Number("uptime_s");
        TimeSpan asked = Now;
        Send("reboot");

        // The old firmware may still answer, but with a clock that has run on since it was read.
        Wait(ReplyTime, cancellation);
        ShakeHands(reply => reply.Number("uptime_s") < (uptimeS / 2) + (Now - asked).TotalSeconds, LongestBoot, cancellation);
    }

    /// <inheritdoc/>
    public void Dispose() => _transport.Dispose();

    /// <summary>Whether a line can be sent in a frame.</summary>
    internal static bool CanFrame(string command) =>
        !string.IsNullOrWhiteSpace(command)
        && command.Length <= Frame.LongestCommand
        && command.All(c => c is >= ' ' and <= '~' and not '*');

    private static string Verb(string command) => command.TrimStart().Split(' ', 2)[0];

    private static TimeSpan Earlier(TimeSpan a, TimeSpan b) => a < b ? a : b;

    private void ShakeHands(Func<Reply, bool> isFresh, TimeSpan patience, CancellationToken cancellation)
    {
        long heard = _lines.BytesHeard;
        byte[]? frame = null;
        for (TimeSpan deadline = Now + patience; Now < deadline;)
        {
            cancellation.ThrowIfCancellationRequested();

            // An unanswered frame is sent again as it was, so that a slow board's late reply still counts.
            Reply? reply = Exchange(frame ??= Frame.Wrap(NextSequence(), "version"), ReplyTime);
            frame = reply is null ? frame : null;
            if (reply is not null && reply.Has("protocol"))
            {
                Accept(reply);
                if (isFresh(reply))
                {
                    return;
                }
            }
        }

        throw new LinkException(_lines.BytesHeard == heard
            ? "No board answers. Check that it has power and Grouser's firmware, and that the adapter is on the console pins "
                + "with TX and RX crossed: the board's own USB socket is only for flashing."
            : "Something answers, but not as Grouser's console does. Check the port, and that Grouser's firmware is flashed.");
    }

    private void Accept(Reply version)
    {
        Firmware = version.Has("firmware") ? version["firmware"] : "unknown";
        (Runtime, IsLegacy, _legacyLimits) = (version.Runtime, !version.Has("runtime"), null);
        if (version.Number("protocol") != Protocol)
        {
            throw new LinkException(
                $"The board's firmware ({Firmware}) speaks protocol {version["protocol"]}, and this tool speaks {Protocol}. "
                + (version.Number("protocol") > Protocol ? "Update the tool." : "Update the firmware with `grouser flash`."));
        }
    }

    /// <summary>Sends a frame once. Null if it, or its reply, was lost or damaged.</summary>
    private Reply? Exchange(byte[] frame, TimeSpan patience)
    {
        _transport.Write(frame);
        for (TimeSpan deadline = Now + patience; _lines.Next(deadline) is { } line;)
        {
            if (Publish(line))
            {
                // Even a damaged line of a stream says nothing about this frame.
                continue;
            }

            if (Frame.Verified(line) is not { } verified)
            {
                deadline = Earlier(deadline, Now + QuietTime);
            }
            else if (Frame.Unwrap(verified) is not (ushort sequence, string text) || !IsReply(text))
            {
                continue;
            }
            else if (sequence == _sequence)
            {
                return new Reply(text);
            }
            else if (sequence == _timedOut)
            {
                // Both copies were answered, so the first was slow and not lost. Repeats only make a slow chip slower.
                (_patience, _timedOut) = (Earlier(2 * (_took > _patience ? _took : _patience), LongestReplyTime), null);
            }
        }

        return null;
    }

    /// <summary>With <c>echo 1</c> left on, our own frame comes back too.</summary>
    private static bool IsReply(string text) => Verb(text) is "ok" or "error:";
}

namespace Grouser.Link;

/// <summary>The console's commands that take more than one line, or whose replies have a type.</summary>
/// <remarks>Each throws <see cref="LinkException"/> if the board refuses it or the link is lost.</remarks>
public static class BoardCommands
{
    private const int LargestChunk = 126;
    private const int SmallestChunk = 30;

    // Longer than any ramp that a rover can be trusted to make with nobody watching. After it the motors are cut.
    private static readonly TimeSpan LongestStop = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan PollTime = TimeSpan.FromMilliseconds(100);

    /// <summary>Reads the state, the fault and the pose.</summary>
    public static BoardStatus Status(this BoardClient client) => new(client.Send("status"));

    /// <summary>Reads the loop's rates.</summary>
    public static LoopTiming Timing(this BoardClient client)
    {
        Reply reply = client.Send("timing");
        return new(
            reply.Number("tick_hz"), reply.Number("wheel_hz"), (long)reply.Number("ticks"), (long)reply.Number("overruns"),
            reply.Number("worst_gap_us"))
        {
            Runtime = reply.Runtime,
            HeapFreeBytes = reply.Has("heap_free") ? (int)reply.Number("heap_free") : null,
        };
    }

    /// <summary>Reads one parameter.</summary>
    public static double Get(this BoardClient client, string name) => client.Send($"get {name}").Number(name);

    /// <summary>Whether the board has never been given its wiring.</summary>
    public static bool IsBlank(this BoardClient client) => client.Get("fl_motor_a_pin") < 0;

    /// <summary>Reads every parameter of a disarmed board.</summary>
    public static ParameterSet GetAll(this BoardClient client) =>
        new(client.Send("list")["names"].Split(',').Select(name => KeyValuePair.Create(name, client.Get(name))));

    /// <summary>Sends a command whose arguments are numbers.</summary>
    public static Reply Send(this BoardClient client, string verb, params IEnumerable<double> numbers) =>
        client.Send(string.Join(' ', numbers.Select(Reply.Decimal).Prepend(verb)));

    /// <summary>Gives a disarmed board all of a bundle, in memory, or none of it.</summary>
    /// <returns>Whether the wiring has changed, so that the board needs <c>save</c> and a reboot before it will arm.</returns>
    public static bool Upload(
        this BoardClient client, Bundle bundle, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        if (Bundle.IsScaled(bundle.Mission.GetValueOrDefault().Span))
        {
            client.Require("segments with an exponent");
        }

        byte[] bytes = bundle.ToBytes();
        client.Send("begin", bytes.Length);
        for (int offset = 0, chunk = LargestChunk; offset < bytes.Length;)
        {
            cancellation.ThrowIfCancellationRequested();
            int count = Math.Min(chunk, bytes.Length - offset);
            int resends = client.Resends;
            client.Send(FormattableString.Invariant($"data {offset} {Convert.ToBase64String(bytes, offset, count)}"));
            offset += count;
            progress?.Report((double)offset / bytes.Length);

            // A short line gets through noise more often. Sizes stay multiples of three, which base 64 packs whole.
            chunk = Math.Clamp(client.Resends > resends ? chunk / 6 * 3 : chunk + 6, SmallestChunk, LargestChunk);
        }

        return client.Send("commit").Number("reboot") != 0;
    }

    /// <summary>Sets some parameters, all or none, and saves. If they change the wiring, it reboots too.</summary>
    public static void Store(this BoardClient client, ParameterSet parameters, CancellationToken cancellation = default)
    {
        if (client.Upload(new Bundle { Parameters = parameters }, null, cancellation))
        {
            client.SaveAndReboot(cancellation);
        }
        else
        {
            client.Send("save");
        }
    }

    /// <summary>Takes a disarmed board back to the parameters, tables and mission in its flash. A fault stays latched.</summary>
    /// <remarks>
    /// The first release's firmware is rebooted for this. If that would clear a fault, it only loses the mission in its memory.
    /// </remarks>
    public static void Revert(this BoardClient client)
    {
        if (client.IsLegacy && client.Status().Fault is not null)
        {
            client.Upload(new Bundle { Mission = Array.Empty<byte>() });
        }
        else if (client.IsLegacy || client.Send("revert").Number("reboot") != 0)
        {
            client.Reboot();
        }
    }

    /// <summary>Makes sure that a board is disarmed and has no fault, but that of a blank one.</summary>
    /// <param name="client">The board.</param>
    /// <param name="clear">Whether a board that is at work, or has tripped, is stopped and cleared. If not, it is left alone.</param>
    public static void MakeReady(this BoardClient client, bool clear)
    {
        BoardStatus status = client.Status();
        if (clear)
        {
            client.Halt();
            client.Ask("clear");
        }
        else if (status.IsArmed)
        {
            throw new LinkException("The board is armed. Add --clear to stop it and go on.");
        }
        else if (status.Fault is { } fault and not "wiring")
        {
            throw new LinkException(
                $"The board has latched a fault: {status.FaultText}. {FaultAdvice.For(fault)} Once it is put right, add --clear.");
        }
    }

    /// <summary>A mission in the form that this board's firmware knows.</summary>
    /// <exception cref="Model.InfeasibleException">It has none: the encoder is too fine for old firmware.</exception>
    internal static IReadOnlyList<Segment> Playable(this BoardClient client, IReadOnlyList<Segment> mission) =>
        client.IsLegacy ? Segment.WithoutExponent(mission) : mission;

    /// <summary>Makes new wiring take effect.</summary>
    internal static void SaveAndReboot(this BoardClient client, CancellationToken cancellation = default)
    {
        client.Send("save");
        client.Reboot(cancellation);
        if (client.Status().Fault == "wiring")
        {
            throw new LinkException("The board could not open one of its pins. Check the [board] table against the chip.");
        }
    }

    /// <summary>Brings the rover to rest along a ramp, and then switches the motors off. A fault stays latched.</summary>
    public static void Halt(this BoardClient client)
    {
        client.ComeToRest();
        client.Send("disarm");
    }

    /// <summary>Stops along a ramp, and waits for its end.</summary>
    internal static void ComeToRest(this BoardClient client)
    {
        client.Ask("stop");
        for (TimeSpan deadline = client.Now + LongestStop; !client.Status().IsIdle && client.Now < deadline;)
        {
            client.Wait(PollTime);
        }
    }

    /// <summary>Does work that may move the rover, and leaves the motors off and the streams silent however it ends.</summary>
    internal static T ThenHalt<T>(this BoardClient client, Func<T> work) => Tidily(work, () =>
    {
        client.Halt();
        client.Send("telemetry 0");
        client.StreamOdometry(0);
    });

    /// <summary>Does work that puts things in the board's memory, and leaves none of them there however it ends.</summary>
    internal static T ThenRevert<T>(this BoardClient client, Func<T> work) => Tidily(work, () =>
    {
        if (!client.IsLost)
        {
            client.Revert();
        }
    });

    private static T Tidily<T>(Func<T> work, Action tidy)
    {
        T result;
        try
        {
            result = work();
        }
        catch
        {
            try
            {
                tidy();
            }
            catch (LinkException)
            {
                // The first failure is the one to report. With the link gone, the board's own timeouts stop the motors.
            }

            throw;
        }

        tidy();
        return result;
    }
}

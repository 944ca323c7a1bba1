namespace Grouser.Firmware.Safety;

/// <summary>What the console is doing, as far as that may excuse the host's silence.</summary>
internal enum Hearing
{
    Nothing,

    /// <summary>It has a line in hand that may be the next live command.</summary>
    MaybeRenewal,
    Other,
}

/// <summary>Times the host's silence. A command's age counts from its arrival, but the board's own reply time is not silence.</summary>
internal sealed class HostWatch
{
    /// <summary>For a live command, and for any line during a watched mission.</summary>
    public long LiveTimeoutUs, HostTimeoutUs;

    /// <summary>When the last good line was taken or answered.</summary>
    public long HeardUs;

    /// <summary>When the last live command arrived.</summary>
    public long CommandedUs;

    /// <summary>Its going stale is no fault: it was a <c>drive</c>, or the board has been too slow for the next.</summary>
    public bool IsForgiven;

    /// <summary>Silence is a fault in the present mission.</summary>
    public bool WatchesMission;

    public Hearing Hearing;

    /// <summary>Since when the console has had something to read.</summary>
    public long BehindUs;

    /// <summary>After this time <see cref="IsStale"/> is worth asking.</summary>
    public long StaleUs = long.MaxValue;

    /// <summary>From this time a stream is about to go stale, so its next line goes ahead of the estimators.</summary>
    public long PressingUs = long.MaxValue;

    // A host that waits for each reply cannot send while the board answers. So its command's own reply, and that to one more
    // line, are added to the timeout. No more are, or a stream of other lines would keep a stale command alive.
    private const int ExcusedReplies = 2;

    // After this many replies beyond those, the host is busy with other lines, and the one in hand is not waited for.
    private const int OtherReplies = 2;

    // Counts down through the excused replies, and on below zero through the others.
    private int _excuses;

    /// <summary>The console has been behind since before the timeout, so the host may well have renewed its command.</summary>
    public bool MayHaveRenewed => AwaitsRenewal && BehindUs < StaleUs;

    private bool AwaitsRenewal => Hearing == Hearing.MaybeRenewal && _excuses > -OtherReplies;

    public void Configure(Parameters parameters)
    {
        LiveTimeoutUs = parameters.Micros(Parameter.VelTimeoutMs);
        HostTimeoutUs = parameters.Micros(Parameter.HostTimeoutMs);
    }

    /// <summary>Notes a live command. One that asks for motion must be renewed in time.</summary>
    public void Commanded(bool moves, bool isStream, long arrivedUs)
    {
        CommandedUs = arrivedUs;
        IsForgiven = isStream;
        StaleUs = moves ? arrivedUs + LiveTimeoutUs : long.MaxValue;
        PressingUs = moves && isStream ? arrivedUs + (LiveTimeoutUs * 3 / 4) : long.MaxValue;
        _excuses = moves && !isStream ? ExcusedReplies : 0;
    }

    /// <summary>Notes that a reply has gone, and how long the board took over it.</summary>
    public void Replied(long tookUs)
    {
        StaleUs += _excuses > 0 ? tookUs : 0;
        _excuses -= _excuses > -OtherReplies ? 1 : 0;
    }

    /// <summary>Whether the live command is too old. An excused reply is waited for; and so, for a while, is a possible renewal.</summary>
    public bool IsStale(long nowUs, long graceUs) =>
        (Hearing != Hearing.Other || _excuses <= 0) && nowUs - (AwaitsRenewal ? graceUs : 0) > StaleUs;
}

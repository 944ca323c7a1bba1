namespace Grouser.Link;

/// <summary>Serves one mission from <c>go</c> until the rover is at rest: segments, fixes, pauses and keep-alives.</summary>
internal sealed class MissionFollower(
    MissionDriver driver, BoardClient client, IReadOnlyList<Segment> mission, CancellationToken cancellation)
{
    // A status costs the board four times what a keep-alive does, and all of it comes out of the time for telemetry.
    private const double StatusPeriodS = 1;
    private const string KeepAlive = "echo 0";

    // The board's clock for the mission is given to a millisecond or so.
    private const double EndToleranceS = 0.01;

    private bool _held;

    public double DurationS { get; } = mission.Sum(segment => segment.DurationMs / 1000.0);

    /// <summary>Gives each status, until the mission has ended, well or with a fault.</summary>
    /// <exception cref="MissionStoppedException">Someone else ended it.</exception>
    /// <exception cref="LinkException">The board restarted, or the link is lost.</exception>
    public IEnumerable<BoardStatus> Follow(TimeSpan poll, MissionClock clock)
    {
        (TimeSpan lastArmed, double reachedS, bool stopped) = (client.Now, 0, false);
        while (true)
        {
            TimeSpan asked = client.Now;
            BoardStatus status = client.Status();
            bool disarmed = status is { IsArmed: false, Fault: null };
            if (disarmed && client.Send("version").Number("uptime_s") < (client.Now - lastArmed).TotalSeconds)
            {
                throw new LinkException("The board restarted during the mission. Does its supply sag when the motors pull?");
            }

            (lastArmed, reachedS) = (asked, Math.Max(reachedS, status.TimeS));
            clock.Note((asked + client.Now) / 2, status);
            yield return status;

            bool unfinished = status.TimeS < DurationS - EndToleranceS;
            stopped |= status.IsArmed && !status.IsOnMission && (unfinished || status.Mode == "stopping");
            if (disarmed || (stopped && status.IsArmed && status.Mode != "stopping"))
            {
                throw new MissionStoppedException(disarmed, reachedS, DurationS);
            }

            if (status.IsIdle)
            {
                yield break;
            }

            driver.Progress?.Report(status.TimeS / DurationS);
            driver.Watch?.Invoke(status);
            Serve(status, asked, poll);
        }
    }

    /// <summary>Polls until the next status is due.</summary>
    private void Serve(BoardStatus status, TimeSpan asked, TimeSpan poll)
    {
        double quietS = status.IsOnMission ? Math.Min(StatusPeriodS, DurationS - status.TimeS) : 0;
        SegmentFeed feed = new(client, mission, status);
        TimeSpan polled = asked;
        do
        {
            bool sent = status.IsOnMission && (SendHold() | SendFix(status));
            sent |= feed.Send(until: polled + poll);
            if (polled != asked && !sent)
            {
                client.Send(KeepAlive);
            }

            client.Wait(polled + poll - client.Now, cancellation);
            polled = client.Now;
        }
        while ((polled - asked + (poll / 2)).TotalSeconds < quietS);
    }

    private bool SendHold()
    {
        if ((driver.Hold?.Invoke() ?? false) == _held)
        {
            return false;
        }

        _held = !_held;
        client.Require("pausing");
        Reply reply = client.Ask(_held ? "pause" : "resume");

        // Someone else may have paused or resumed it already.
        return reply.Error is null || client.Status() is not { IsOnMission: true } now || now.IsPaused == _held
            ? true
            : throw new LinkException($"The board would not {(_held ? "pause" : "resume")}: {reply.Error}");
    }

    private bool SendFix(BoardStatus status)
    {
        string? command = driver.DatedFix?.Invoke() is { } fix ? fix.Command(client)
            : driver.Fix?.Invoke(status) is { } pose
                ? string.Join(' ', new[] { pose.XM, pose.YM, pose.HeadingRad }[..(double.IsNaN(pose.HeadingRad) ? 2 : 3)]
                    .Select(Reply.Decimal).Prepend("fix"))
                : null;
        return command is not null && client.Ask(command).Error is { } reason && client.Status().IsOnMission
            ? throw new LinkException($"The board refused `fix`: {reason}")
            : command is not null;
    }
}

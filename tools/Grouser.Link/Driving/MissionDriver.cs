using Grouser.Model;

namespace Grouser.Link;

/// <summary>Drives a mission that has been installed on a board, and streams whatever part of it did not fit.</summary>
public sealed record MissionDriver
{
    /// <summary>The time between two fixes, or else keep-alives. A third of the board's host timeout, if that is less.</summary>
    public TimeSpan Poll { get; init; } = TimeSpan.FromSeconds(0.3);

    /// <summary>Telemetry lines a second; 0 to 50.</summary>
    public int TelemetryHz { get; init; } = 5;

    /// <summary>Lines a second for <see cref="BoardClient.OdometryReceived"/>; 0 to 50.</summary>
    public int OdomHz { get; init; }

    /// <summary>About the most telemetry lines that the result keeps. Those of a longer mission are thinned evenly.</summary>
    public int MostLines { get; init; } = int.MaxValue;

    /// <summary>How long the wheels hold their end position before they are switched off.</summary>
    public TimeSpan Settle { get; init; } = TimeSpan.FromSeconds(0.3);

    /// <summary>Told the share of the mission's time that has passed.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>Called with each status, about once a second. It may send commands of its own.</summary>
    public Action<BoardStatus>? Watch { get; init; }

    /// <summary>Given the last status at each poll, it may give a fix in the mission's frame. A heading may be NaN.</summary>
    public Func<BoardStatus, Pose?>? Fix { get; init; }

    /// <summary>Asked at each poll for a new fix with its date and its noise. It outranks <see cref="Fix"/>.</summary>
    public Func<PositionFix?>? DatedFix { get; init; }

    /// <summary>Asked at each poll. The mission is paused when it turns true, and resumed when it turns false.</summary>
    public Func<bool>? Hold { get; init; }

    /// <summary>The same driver, with one more reason to <see cref="Hold"/>. Every reason is asked at each poll.</summary>
    public MissionDriver HoldingWhile(Func<bool> reason) => this with { Hold = Hold is { } other ? () => other() | reason() : reason };

    /// <summary>
    /// Arms, plays the mission to its end or to a fault, and disarms. However it ends, the motors are left off.
    /// </summary>
    /// <param name="client">A disarmed board without a fault.</param>
    /// <param name="mission">The same segments as were installed.</param>
    /// <param name="cancellation">Ramps the rover to rest; see <see cref="MissionResult.Interruption"/>.</param>
    /// <exception cref="LinkException">The board will not start.</exception>
    public MissionResult Drive(BoardClient client, IReadOnlyList<Segment> mission, CancellationToken cancellation = default)
    {
        List<Telemetry> telemetry = [];
        MissionFollower follower = new(this, client, client.Playable(mission), cancellation);
        long lines = 0, stride = 1 + (long)(follower.DurationS * TelemetryHz / Math.Max(1, MostLines));
        MissionResult? result = null;
        client.TelemetryReceived += Keep;
        try
        {
            return client.ThenHalt(() =>
            {
                TimeSpan poll = TimeSpan.FromMilliseconds(Math.Min(Poll.TotalMilliseconds, client.Get("host_timeout_ms") / 3));
                LoopTiming timing = client.Timing();

                // Not `zero`: the counts since that are the wheels' absolute angles, which a climb depends on.
                IReadOnlyList<double> startCounts = client.Send("wheels").Numbers("counts");
                cancellation.ThrowIfCancellationRequested();
                TimeSpan started = Start(client);
                MissionClock clock = new(started);
                foreach (BoardStatus status in follower.Follow(poll, clock))
                {
                    result = new MissionResult(started, status, timing, telemetry) { Clock = clock };
                }

                client.Wait(Settle, cancellation);
                Reply wheels = client.Send("wheels");
                return result = new MissionResult(started, client.Status(), client.Timing(), telemetry)
                {
                    Clock = clock,
                    Counts = [.. wheels.Numbers("counts").Zip(startCounts, (end, start) => end - start)],
                    PlannedCounts = wheels.Numbers("planned"),
                };
            });
        }
        catch (Exception error) when (result is not null && error is LinkException or OperationCanceledException)
        {
            return result with { Interruption = error };
        }
        finally
        {
            client.TelemetryReceived -= Keep;
        }

        void Keep(Telemetry line)
        {
            if (lines++ % stride == 0)
            {
                telemetry.Add(line);
            }
        }
    }

    /// <summary>Gives the time at which the mission starts, taking <c>go</c> to be heard halfway to its reply.</summary>
    private TimeSpan Start(BoardClient client)
    {
        if (OdomHz > 0)
        {
            client.Require("odometry lines");
        }

        client.Send("arm");
        client.Send("timing reset");
        TimeSpan sent = client.Now;
        Reply go = client.Ask("go watch");

        // A rover that cannot hold its place faults as soon as it is armed. That is how its mission ends.
        double leadS = go.Error is null ? go.Number("in_s")
            : client.Status().Fault is not null ? 0
            : throw new LinkException($"The board refused `go`: {go.Error}");
        TimeSpan started = ((sent + client.Now) / 2) + TimeSpan.FromSeconds(leadS);
        client.Send("telemetry", TelemetryHz);
        if (OdomHz > 0)
        {
            client.StreamOdometry(OdomHz);
        }

        return started;
    }
}

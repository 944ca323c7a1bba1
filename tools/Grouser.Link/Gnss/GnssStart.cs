using Grouser.Model;
using MathNet.Numerics.Statistics;

namespace Grouser.Link;

/// <summary>
/// Finds where a rover stands and which way it faces. One antenna gives no heading, so the rover takes fixes at rest, drives a short
/// straight, and takes fixes again.
/// </summary>
/// <param name="client">A disarmed board that has the rover's settings.</param>
/// <param name="rover">Gives the speed.</param>
/// <param name="receiver">On the rover.</param>
public sealed class GnssStart(BoardClient client, Rover rover, IGnssReceiver receiver)
{
    // The straight is this many standard deviations of a fix long, which gives the heading to about two degrees.
    private const double NoisesLong = 30;
    private const double ShortestM = 1, LongestM = 8;
    private const double FastestMS = 0.25;

    // A median of five is not moved by two wild fixes.
    private const int FixesAtRest = 5;

    private static readonly TimeSpan PollTime = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan LongestStop = TimeSpan.FromSeconds(15);

    /// <summary>How long to wait for fixes. A receiver's cold start takes about half a minute.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(60);

    /// <summary>Told what is about to happen.</summary>
    public Action<string>? Note { get; init; }

    /// <summary>The length of the straight for fixes of some noise: 1 to 8 m.</summary>
    public static double StraightM(double noiseM) => Math.Clamp(NoisesLong * noiseM, ShortestM, LongestM);

    /// <summary>Waits for a few fixes, and gives the middle one along each axis.</summary>
    /// <exception cref="LinkException">They do not come.</exception>
    public GnssFix AtRest(CancellationToken cancellation = default)
    {
        const double QuietS = 3;
        List<GnssFix> fixes = [];
        bool said = false;
        for (TimeSpan since = client.Now; fixes.Count < FixesAtRest; client.Wait(PollTime, cancellation))
        {
            if (receiver.Take() is { } reading && client.Now - reading.Age >= since)
            {
                // Fixes of different kinds have different offsets, so they are never mixed.
                fixes.RemoveAll(fix => fix.Quality != reading.Fix.Quality);
                fixes.Add(reading.Fix);
            }
            else if (client.Now - since > Patience)
            {
                throw new LinkException($"The GNSS receiver gave no steady fix in {Patience.TotalSeconds:F0} s: {receiver.Trouble}.");
            }
            else if (!said && fixes.Count == 0 && (client.Now - since).TotalSeconds > QuietS)
            {
                said = true;
                Note?.Invoke($"Waiting for the GNSS receiver: {receiver.Trouble}.");
            }
        }

        return fixes[^1] with
        {
            LatitudeDeg = fixes.Select(fix => fix.LatitudeDeg).Median(),
            LongitudeDeg = fixes.Select(fix => fix.LongitudeDeg).Median(),
        };
    }

    /// <summary>Drives the straight, and leaves the board disarmed.</summary>
    /// <param name="frame">The frame of the result.</param>
    /// <param name="first">From <see cref="AtRest"/>.</param>
    /// <param name="returns">Whether to back up again to about where it stood.</param>
    /// <param name="cancellation">Ramps the rover to rest.</param>
    /// <returns>Where the rover now stands: east, north, and anticlockwise from east.</returns>
    /// <exception cref="LinkException">The board faults, the fixes cease, or they do not show the move.</exception>
    public Pose Find(GeoFrame frame, GnssFix first, bool returns, CancellationToken cancellation = default)
    {
        client.Require("GNSS missions");
        double lengthM = StraightM(first.NoiseM);
        Note?.Invoke($"Driving {lengthM:F1} m straight ahead{(returns ? ", and back," : "")} to find the heading.");
        return client.ThenHalt(() =>
        {
            client.Send("arm");
            (Pose from, Pose to) = (client.Status().Pose, Straight(lengthM, cancellation));
            GnssFix second = AtRest(cancellation);
            double toMapRad = Compare(frame, first, second, from, to);

            (to, second) = returns ? (Straight(-lengthM, cancellation), AtRest(cancellation)) : (to, second);
            (double eastM, double northM) = frame.Place(second.LatitudeDeg, second.LongitudeDeg);
            return new Pose(eastM, northM, Math.IEEERemainder(to.HeadingRad + toMapRad, Math.Tau));
        });
    }

    /// <summary>The angle from the board's own frame to the map's: that between the same move as each of them saw it.</summary>
    private static double Compare(GeoFrame frame, GnssFix first, GnssFix second, Pose from, Pose to)
    {
        (double fromEastM, double fromNorthM) = frame.Place(first.LatitudeDeg, first.LongitudeDeg);
        (double toEastM, double toNorthM) = frame.Place(second.LatitudeDeg, second.LongitudeDeg);
        (double seenM, double drivenM) = (double.Hypot(toEastM - fromEastM, toNorthM - fromNorthM), from.DistanceTo(to));
        if (StraightM(second.NoiseM) > 2 * StraightM(first.NoiseM))
        {
            throw new LinkException($"The fixes fell from {first.Quality} to {second.Quality} while it found its heading. Try again.");
        }

        return seenM > drivenM / 2 && seenM < drivenM * 2
            ? Math.Atan2(toNorthM - fromNorthM, toEastM - fromEastM) - Math.Atan2(to.YM - from.YM, to.XM - from.XM)
            : throw new LinkException(
                $"The wheels drove {drivenM:F1} m, but the fixes moved {seenM:F1} m, so the heading is unknown. "
                + "Is the receiver on the rover, under open sky, and is the rover on the ground?");
    }

    /// <summary>Drives for the time that a length takes, and gives the board's pose once it is at rest.</summary>
    private Pose Straight(double lengthM, CancellationToken cancellation)
    {
        double speedMS = Math.Min(FastestMS, rover.Limits.SpeedMS);
        TimeSpan repeat = TimeSpan.FromMilliseconds(Math.Min(rover.Control.VelTimeoutMs / 3.0, 100));
        for (TimeSpan end = client.Now + TimeSpan.FromSeconds(Math.Abs(lengthM) / speedMS); client.Now < end;)
        {
            client.Drive(new Twist(Math.CopySign(speedMS, lengthM), 0, 0));
            client.Wait(repeat, cancellation);
        }

        client.Ask("stop");
        BoardStatus status = client.Status();
        for (TimeSpan deadline = client.Now + LongestStop; !status.IsIdle && client.Now < deadline; status = client.Status())
        {
            client.Wait(PollTime, cancellation);
        }

        return status is { IsArmed: true, IsIdle: true } ? status.Pose : throw new LinkException(
            status.Fault is { } fault
                ? $"The rover stopped while it found its heading: {status.FaultText}. {FaultAdvice.For(fault)}"
                : "The board was disarmed or restarted while it found its heading.");
    }
}

using Grouser.Model;

namespace Grouser.Link;

/// <summary>Passes a receiver's fixes to a mission, in the mission's own frame, and holds the rover while there are none.</summary>
/// <param name="client">Gives the clock.</param>
/// <param name="rover">Gives the delay of the quickest fix.</param>
/// <param name="receiver">On the rover.</param>
/// <param name="frame">The map.</param>
/// <param name="start">Where on the map the mission begins.</param>
public sealed class GnssTracker(BoardClient client, Rover rover, IGnssReceiver receiver, GeoFrame frame, Pose start)
{
    // No rover drives this far from the origin, so such a fix is damaged.
    private const double FarthestM = 200_000;

    // One stray fix does not set the rover going again.
    private const int FixesToResume = 3;

    private static readonly TimeSpan OldestFix = TimeSpan.FromSeconds(1);

    // A poll as slow as the receiver would lose some of its fixes, but a stock board has no time for more.
    private readonly TimeSpan _longestPoll = TimeSpan.FromSeconds(client.Runtime == BoardRuntime.Engine ? 0.1 : 0.2);
    private TimeSpan? _lastFix;
    private int _fixesInARow;
    private bool _isHeld;

    /// <summary>Raised for each fix that is passed on.</summary>
    public event Action<GnssReading>? FixTaken;

    /// <summary>How long the rover drives on by odometry before it pauses.</summary>
    public TimeSpan LongestLoss { get; init; } = TimeSpan.FromSeconds(5);

    /// <summary>Told of each pause and resumption.</summary>
    public Action<string>? Note { get; init; }

    /// <summary>How often the fix was lost for long enough to pause.</summary>
    public int Pauses { get; private set; }

    /// <summary>The same driver, sending these fixes ten times a second at most, or five on a stock board.</summary>
    public MissionDriver Guide(MissionDriver driver) =>
        driver.HoldingWhile(IsLost) with { DatedFix = Next, Poll = driver.Poll < _longestPoll ? driver.Poll : _longestPoll };

    /// <summary>A pose on the map, as seen from another.</summary>
    internal static Pose Relative(Pose pose, Pose origin)
    {
        (double sin, double cos) = Math.SinCos(origin.HeadingRad);
        (double dx, double dy) = (pose.XM - origin.XM, pose.YM - origin.YM);
        return new((dx * cos) + (dy * sin), (dy * cos) - (dx * sin), pose.HeadingRad - origin.HeadingRad);
    }

    private PositionFix? Next()
    {
        if (receiver.Take() is not (GnssFix fix, TimeSpan age) reading
            || age > OldestFix || frame.DistanceM(fix.LatitudeDeg, fix.LongitudeDeg) > FarthestM)
        {
            return null;
        }

        (_fixesInARow, _lastFix) = (client.Now - _lastFix > LongestLoss ? 1 : Math.Min(_fixesInARow + 1, FixesToResume), client.Now);
        FixTaken?.Invoke(reading);
        (double eastM, double northM) = frame.Place(fix.LatitudeDeg, fix.LongitudeDeg);
        Pose place = Relative(new(eastM, northM, 0), start);
        return new(place.XM, place.YM, null, client.Now - age - TimeSpan.FromMilliseconds(rover.Control.FixDelayMs), fix.NoiseM);
    }

    private bool IsLost()
    {
        bool isLost = client.Now - (_lastFix ??= client.Now) > LongestLoss || (_isHeld && _fixesInARow < FixesToResume);
        if (isLost != _isHeld)
        {
            (_isHeld, Pauses) = (isLost, Pauses + (isLost ? 1 : 0));
            Note?.Invoke(isLost ? $"Paused, because the GNSS fix is lost: {receiver.Trouble}." : "The fix is back. Resuming.");
        }

        return isLost;
    }
}

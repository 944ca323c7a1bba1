namespace Grouser.Link;

/// <summary>How the mission's time ran against the client's. A board holds it back over a pause, and to make room for steering.</summary>
/// <param name="started">When the mission began, on the client's clock.</param>
internal sealed class MissionClock(TimeSpan started)
{
    // A slow board's status is only dated to within this, and a smaller correction would add more noise than it removes.
    private const double ToleranceS = 0.25;

    private readonly List<(double ClientS, double MissionS)> _marks = [(started.TotalSeconds, 0)];
    private (double ClientS, double MissionS)? _unmarked;

    /// <summary>Takes a status. It is kept, with the one before, only if the clocks have parted.</summary>
    public void Note(TimeSpan now, BoardStatus status)
    {
        (double ClientS, double MissionS) seen = (now.TotalSeconds, status.TimeS);
        if (!status.IsOnMission || seen.ClientS <= _marks[^1].ClientS)
        {
            return;
        }

        if (Math.Abs(MissionS(seen.ClientS) - seen.MissionS) < ToleranceS)
        {
            _unmarked = seen;
            return;
        }

        _marks.AddRange(_unmarked is { } before ? [before, seen] : [seen]);
        _unmarked = null;
    }

    /// <summary>The mission's time at a moment of the client's; negative before it began.</summary>
    public double MissionS(double clientS)
    {
        int next = ~_marks.BinarySearch((clientS, double.NegativeInfinity));
        (double fromClientS, double fromS) = _marks[Math.Max(0, next - 1)];
        return next == 0 || next == _marks.Count
            ? fromS + (clientS - fromClientS)
            : double.Lerp(fromS, _marks[next].MissionS, (clientS - fromClientS) / (_marks[next].ClientS - fromClientS));
    }
}

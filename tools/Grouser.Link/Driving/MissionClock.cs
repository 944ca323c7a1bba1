namespace Grouser.Link;

/// <summary>How the mission's time ran against the client's. The two part only over a pause.</summary>
internal sealed class MissionClock
{
    // Ramping down and up again is over by then.
    private static readonly TimeSpan Aftermath = TimeSpan.FromSeconds(10);

    private readonly List<(double ClientS, double MissionS)> _marks = [];
    private (double ClientS, double MissionS)? _last;
    private TimeSpan? _paused;

    /// <summary>Takes a status. Only those round a pause are kept.</summary>
    public void Note(TimeSpan now, BoardStatus status)
    {
        if (!status.IsOnMission)
        {
            return;
        }

        if (status.IsPaused && _last is { } before && (_marks.Count == 0 || _marks[^1] != before))
        {
            _marks.Add(before);
        }

        _paused = status.IsPaused ? now : _paused;
        _last = (now.TotalSeconds, status.TimeS);
        if (now - _paused < Aftermath)
        {
            _marks.Add(_last.Value);
        }
    }

    /// <summary>The mission's time at a moment of the client's, for a mission that began at another.</summary>
    public double MissionS(double clientS, double startedS)
    {
        int found = _marks.BinarySearch((clientS, double.NegativeInfinity));
        int next = found < 0 ? ~found : found;
        if (next == 0 || next == _marks.Count)
        {
            return next == 0 ? clientS - startedS : _marks[^1].MissionS + (clientS - _marks[^1].ClientS);
        }

        ((double fromClientS, double fromS), (double toClientS, double toS)) = (_marks[next - 1], _marks[next]);
        return double.Lerp(fromS, toS, (clientS - fromClientS) / (toClientS - fromClientS));
    }
}

namespace Grouser.Link;

/// <summary>
/// Turns the stamps of another clock, such as a board's or a receiver's, into times on ours. A message can be late but never early, so
/// the least of (arrival − stamp) is the offset between the clocks, plus the shortest delay. Only the last few seconds count, which
/// follows drift and any step of either clock.
/// </summary>
public sealed class RemoteClock
{
    private static readonly TimeSpan Memory = TimeSpan.FromSeconds(3);

    // Each offset is greater than all before it, so the first is the least.
    private readonly LinkedList<(TimeSpan Arrived, TimeSpan Offset)> _candidates = [];
    private TimeSpan _lastStamp;

    /// <summary>When a message would have arrived, had it been as quick as the quickest. It is never after its arrival.</summary>
    /// <param name="stamp">On the other clock. One that goes back starts the reckoning afresh.</param>
    /// <param name="arrived">On ours.</param>
    public TimeSpan Date(TimeSpan stamp, TimeSpan arrived)
    {
        TimeSpan offset = arrived - stamp;
        while (_candidates.Last is { } last && (last.Value.Offset >= offset || stamp < _lastStamp))
        {
            _candidates.RemoveLast();
        }

        _lastStamp = stamp;
        _candidates.AddLast((arrived, offset));
        while (_candidates.First!.Value.Arrived < arrived - Memory)
        {
            _candidates.RemoveFirst();
        }

        return stamp + _candidates.First.Value.Offset;
    }
}

namespace Grouser.Link;

/// <summary>Dates a receiver's fixes as they arrive, and keeps the newest until it is taken. Any thread may use it.</summary>
/// <remarks>The computer's own UTC is not used: in a field it may be seconds out.</remarks>
internal sealed class FixMailbox
{
    private readonly Lock _lock = new();
    private readonly RemoteClock _clock = new();
    private (GnssFix Fix, TimeSpan TrueAt)? _newest;
    private TimeSpan? _lastTime;

    public void Put(GnssFix fix, TimeSpan arrived)
    {
        lock (_lock)
        {
            // The same moment can be reported more than once, and a receiver that has hung repeats its last for ever.
            if (fix.TimeOfDay != _lastTime)
            {
                (_newest, _lastTime) = ((fix, _clock.Date(fix.TimeOfDay, arrived)), fix.TimeOfDay);
            }
        }
    }

    public GnssReading? Take(TimeSpan now)
    {
        lock (_lock)
        {
            GnssReading? reading = _newest is (GnssFix fix, TimeSpan trueAt) ? new(fix, now - trueAt) : null;
            _newest = null;
            return reading;
        }
    }
}

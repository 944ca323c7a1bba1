using nanoFramework.Hardware.Esp32;

namespace Grouser.Hardware;

/// <summary>The microsecond clock. Sleeps and timers move in steps of 10 ms, so all timing rests on this.</summary>
public sealed class Clock
{
    private readonly bool _isDirect = DirectCalls.AreAllowed();
    private long _nowUs;

    /// <summary>Microseconds since reset; monotonic.</summary>
    public long NowUs()
    {
        // The interpreter keeps a value unsigned through a cast. Passing it through a field makes it signed.
        _nowUs = (long)(_isDirect ? HighResTimer.NativeGetCurrent() : HighResTimer.GetCurrent());
        return _nowUs;
    }
}

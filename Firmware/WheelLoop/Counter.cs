namespace Grouser.Firmware.WheelLoop;

/// <summary>Extends one of the engine's 16-bit hardware counters, which count all four edges of a cycle.</summary>
internal sealed class Counter
{
    /// <summary>-1 if it counts down when its wheel rolls forwards.</summary>
    public int Sign = 1;

    // The hardware returns to zero at plus and minus this.
    private const int Wrap = 32767, HalfWrap = Wrap / 2;

    private long _countQ16;
    private int _raw;

    /// <summary>Counts on from a reading, whatever the hardware happens to hold.</summary>
    public void Start(int raw) => _raw = raw;

    /// <summary>Counts since the start, two to a cycle as on the stock runtime, so that settings mean the same on both.</summary>
    public long Extend(int raw)
    {
        int edges = ((raw - _raw + (3 * Wrap) + HalfWrap) % Wrap) - HalfWrap;
        _raw = raw;
        return _countQ16 += Sign * edges * (Numbers.Q16 / 2);
    }
}

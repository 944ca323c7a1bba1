namespace Grouser.Simulation.Packages;

internal enum GpioPulsePolarity
{
    Both,
    Falling,
    Rising,
}

internal struct GpioPulseCount
{
    public long Count;
    public TimeSpan RelativeTime;
}

internal sealed class GpioPulseCounter
{
    private readonly Esp32 _chip = Esp32.Current;
    private readonly Func<long> _position;
    private PulseUnit? _unit;

    public GpioPulseCounter(int pinNumberA, int pinNumberB = -1)
    {
        _chip.CheckPin(pinNumberA, output: false);
        _chip.CheckPin(pinNumberB < 0 ? pinNumberA : pinNumberB, output: false);
        _position = _chip.Wiring.Quadrature(pinNumberA, pinNumberB);
    }

    public GpioPulsePolarity Polarity
    {
        get;
        set => field = _unit is null ? value : throw new InvalidOperationException("The counter has started.");
    } = GpioPulsePolarity.Falling;

    /// <summary>At most a microsecond, so it removes nothing that the simulated encoders make.</summary>
    public ushort FilterPulses
    {
        get;
        set => field = value <= 1023 ? value : throw new ArgumentOutOfRangeException(nameof(value));
    }

    public void Start()
    {
        if (_unit is not null || _chip.PulseUnits.Count == (_chip.IsS3 ? 4 : 8))
        {
            throw new InvalidOperationException("The counter has started already, or no unit is free.");
        }

        _unit = new(_position, Polarity, _chip.Setup.CounterStart);
        _chip.PulseUnits.Add(_unit);
    }

    public GpioPulseCount Read() => Take(garbageStructs: 3);

    public GpioPulseCount NativeRead(bool reset)
    {
        _chip.CheckDirectCall();
        return reset ? throw new NotSupportedException("Resetting loses edges, so it is not simulated.") : Take(garbageStructs: 1);
    }

    /// <summary>The result is made and copied after the count is taken, so a collection here leaves the caller a stale count.</summary>
    private GpioPulseCount Take(int garbageStructs)
    {
        GpioPulseCount result = new() { Count = _unit?.Read() ?? 0, RelativeTime = TimeSpan.FromMicroseconds(_chip.ClockUs) };
        _chip.Heap.Allocate(garbageStructs * HeapSizes.StructBytes);
        return result;
    }
}

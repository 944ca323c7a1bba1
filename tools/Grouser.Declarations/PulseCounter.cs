namespace System.Device.Gpio;

/// <summary>One PCNT unit. Package nanoFramework.Hardware.Esp32.</summary>
public sealed class GpioPulseCounter
{
    /// <summary>Takes a free unit; two pins count up and down.</summary>
    public extern GpioPulseCounter(int pinNumberA, int pinNumberB = -1);

    /// <summary>The edges of A that count. Set it before <see cref="Start"/>.</summary>
    public extern GpioPulsePolarity Polarity { get; set; }

    /// <summary>The glitch filter, 0 to 1023, which the driver takes as nanoseconds.</summary>
    public extern ushort FilterPulses { get; set; }

    /// <summary>Begins counting.</summary>
    public extern void Start();

    /// <summary>Slow, and allocates.</summary>
    public extern GpioPulseCount Read();

    /// <summary>The same, without its lock and its two copies of the result. Private in the package.</summary>
    public extern GpioPulseCount NativeRead(bool reset);
}

/// <summary>A reading of a counter.</summary>
public struct GpioPulseCount
{
    /// <summary>The 16-bit hardware count, extended in software at each wrap.</summary>
    public long Count;

    /// <summary>When it was read.</summary>
    public TimeSpan RelativeTime;
}

/// <summary>The edges of pin A that count.</summary>
public enum GpioPulsePolarity
{
    /// <summary>Every edge.</summary>
    Both = 0,

    /// <summary>The default.</summary>
    Falling = 1,

    /// <summary>Low to high.</summary>
    Rising = 2,
}

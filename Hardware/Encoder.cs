using System;
using System.Device.Gpio;

namespace Grouser.Hardware;

/// <summary>A quadrature encoder on a hardware pulse counter, at two counts a cycle. Any time may pass between two reads.</summary>
public sealed class Encoder
{
    /// <summary>Whether the counter's native method is called directly, at a fraction of the cost of its public one.</summary>
    public readonly bool IsFast;

    // Every documented polarity miscounts the edges of A, and drifts when the wheel rocks. This one ignores them.
    private const GpioPulsePolarity EdgesOfBOnly = (GpioPulsePolarity)3;
    private const ushort GlitchNs = 1000;

    // The hardware count returns to zero here, and an interrupt carries it. A read that races the interrupt is off by all of it.
    private const int Wrap = 32767;

    // The race lasts microseconds, and the glitch filter passes under one count in each, so only a count this near a wrap can lose.
    private const int Near = 64;

    // A whole number of wraps, beyond any count, which keeps a remainder positive.
    private const long ManyWraps = (long)Wrap << 40;

    private readonly GpioPulseCounter? _counter;
    private long _sign = 1;
    private long _raw, _offset;

    /// <summary>Starts counting. With a negative pin, the encoder is absent and always reads zero.</summary>
    public Encoder(int pinA, int pinB)
    {
        if (pinA >= 0 && pinB >= 0)
        {
            _counter = new GpioPulseCounter(pinA, pinB) { Polarity = EdgesOfBOnly, FilterPulses = GlitchNs };
            _counter.Start();
            IsFast = DirectReadAgrees(_counter);
            _raw = Confirm(ReadRaw());
            _offset = -_raw;
        }
    }

    /// <summary>Says whether it counts down when its wheel rolls forwards. The count carries on from where it is.</summary>
    public void SetInverted(bool inverted)
    {
        if (inverted != _sign < 0)
        {
            _offset += 2 * _raw * _sign;
            _sign = -_sign;
        }
    }

    /// <summary>Counts since boot. It leaves one small object of garbage, so a collection may strike after the count is taken.</summary>
    public long Read()
    {
        long raw = IsFast ? _counter!.NativeRead(false).Count : ReadRaw();
        if ((raw + (ManyWraps + Near)) % Wrap < 2 * Near && raw != _raw)
        {
            raw = Confirm(raw);
        }

        _raw = raw;
        return (raw * _sign) + _offset;
    }

    private static bool DirectReadAgrees(GpioPulseCounter counter)
    {
        try
        {
            // The wheel may be turning, so the direct count need only lie near the public ones on either side of it.
            long before = counter.Read().Count, direct = counter.NativeRead(false).Count, after = counter.Read().Count;
            return (direct - before) * (direct - after) <= Near * Near;
        }
        catch (Exception)
        {
            return false;
        }
    }

    private long ReadRaw() => _counter is null ? 0 : IsFast ? _counter.NativeRead(false).Count : _counter.Read().Count;

    /// <summary>One wrap can spoil only one read. So two that agree are right, and if they do not, a third is.</summary>
    private long Confirm(long first)
    {
        long second = ReadRaw();
        return (second - first) / (Wrap / 2) == 0 ? second : ReadRaw();
    }
}

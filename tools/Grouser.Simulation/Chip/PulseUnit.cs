using Grouser.Simulation.Packages;

namespace Grouser.Simulation;

/// <summary>
/// A started pulse counter, with the runtime's edge actions. Those of phase B decode properly. Those of phase A add on both
/// edges, so they drift when a wheel rocks, unless an undefined polarity leaves them switched off.
/// </summary>
internal sealed class PulseUnit
{
    /// <summary>The hardware count returns to zero here, and an interrupt carries it into software.</summary>
    private const int Limit = 32767;

    /// <summary>A read can race that interrupt only while the count is still this near the wrap.</summary>
    private const int RaceCounts = 40;

    private readonly Func<long> _position;

    /// <summary>What each edge of a cycle adds, crossed each way. Forwards they are: A rises, B rises, A falls, B falls.</summary>
    private readonly int[] _forwards, _backwards;
    private readonly int _cycleForwards, _cycleBackwards;
    private long _edges, _carried, _hardware, _wraps;
    private int _lateCarry;

    public PulseUnit(Func<long> position, GpioPulsePolarity polarity, long start)
    {
        int rising = polarity is GpioPulsePolarity.Both or GpioPulsePolarity.Rising ? 1 : 0;
        int falling = polarity is GpioPulsePolarity.Both or GpioPulsePolarity.Falling ? 1 : 0;
        (_forwards, _backwards) = ([-rising, 1, falling, 1], [-falling, -1, rising, -1]);
        (_cycleForwards, _cycleBackwards) = (_forwards.Sum(), _backwards.Sum());
        (_position, _edges) = (position, position());
        (_hardware, _carried) = (start % Limit, start - (start % Limit));
    }

    /// <summary>Counts the edges since the last call.</summary>
    public void Count()
    {
        long target = _position();
        long cycles = (target - _edges) / 4;
        _hardware += cycles * (cycles > 0 ? _cycleForwards : -_cycleBackwards);
        _edges += 4 * cycles;
        while (_edges != target)
        {
            _hardware += _edges < target ? _forwards[_edges++ & 3] : _backwards[--_edges & 3];
        }

        while (Math.Abs(_hardware) >= Limit)
        {
            int carry = Math.Sign(_hardware) * Limit;
            (_hardware, _carried) = (_hardware - carry, _carried + carry);

            // On a board a read seldom loses that race. Here it does at every other wrap, so that tests meet it.
            _lateCarry = ++_wraps % 2 == 1 ? carry : 0;
        }
    }

    public long Read()
    {
        Count();
        long count = _carried - (Math.Abs(_hardware) <= RaceCounts ? _lateCarry : 0) + _hardware;
        _lateCarry = 0;
        return count;
    }
}

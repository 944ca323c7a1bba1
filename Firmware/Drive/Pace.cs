namespace Grouser.Firmware.Drive;

/// <summary>
/// The stock runtime's timetable. It times every tick as it really runs, cache misses and all, and spaces the ticks so that they
/// take only their share of the processor. A slower chip thus lowers the wheel rate, and the slack keeps its share.
/// </summary>
/// <param name="tickCostUs">A first guess at the time that a tick takes, with the loops closed.</param>
/// <param name="closingCostUs">How much less it takes while they are open.</param>
internal sealed class Pace(long tickCostUs, long closingCostUs)
{
    /// <summary>The ticks' share of the processor, in per cent; and the most that they take to keep to <see cref="WantedUs"/>.</summary>
    public const int SharePercent = 47, MostPercent = 58;

    /// <summary>At 160 Hz and above, the default gains are stiff enough for any ground.</summary>
    public const long WantedUs = 6250;

    /// <summary>Since <see cref="Reset"/>: how many ticks ran, how many came a whole period late, and the longest gap.</summary>
    public long Ticks, Overruns, WorstGapUs;

    /// <summary>The most that a tick has been late since the last excuse.</summary>
    public long StallUs;

    /// <summary>The time from one tick to the next.</summary>
    public long PeriodUs = tickCostUs * 100 / SharePercent;

    // A stream of velocities, and the odometry that goes with it, need more of the slack.
    private const int StreamingPercent = 40;

    // One tick in so many is timed, and the cost is a running mean of those.
    private const int SampledTicks = 3, MeanSamples = 8;

    // On a slow chip an ordinary slice is long too, so a stall is also long beside the period.
    private const int StallPeriods = 4;

    private long _costSumUs = MeanSamples * tickCostUs, _dueUs, _startUs, _spanUs;
    private int _untilSample;
    private bool _isExcused = true;

    /// <summary>The rate reached; until there is one, the rate that is planned.</summary>
    public double TickHz => Ticks < SampledTicks * MeanSamples ? 1e6 / PeriodUs : 1e6 * Ticks / _spanUs;

    public void Reset() => Ticks = Overruns = WorstGapUs = _spanUs = 0;

    /// <summary>Leaves the delay before the next tick out of the figures.</summary>
    public void Excuse()
    {
        _isExcused = true;
        StallUs = 0;
    }

    /// <summary>Records a tick, and returns when the next is due.</summary>
    [Slice]
    public long Ticked(long startUs, long endUs, bool isClosed, bool isStreaming)
    {
        if (--_untilSample < 0)
        {
            // A tick that has nearly filled its period leaves the slack too little to wait for more samples.
            _untilSample = 4 * (endUs - startUs) > 3 * PeriodUs ? 0 : SampledTicks - 1;
            Adapt(endUs - startUs + (isClosed ? 0 : closingCostUs), isStreaming);
        }

        long periodUs = PeriodUs;
        long lateUs = startUs - _dueUs;
        if (_isExcused)
        {
            _isExcused = false;
            _dueUs = startUs;
        }
        else
        {
            long gapUs = startUs - _startUs;
            Ticks++;
            _spanUs += gapUs;
            WorstGapUs = gapUs > WorstGapUs ? gapUs : WorstGapUs;

            // A tick that is a little late is made up for; the plan is a function of the time, so one that is lost need not be.
            if (lateUs >= periodUs)
            {
                Overruns++;
                StallUs = lateUs > StallUs && lateUs > StallPeriods * periodUs ? lateUs : StallUs;
                _dueUs = startUs;
            }
        }

        _startUs = startUs;
        return _dueUs += periodUs;
    }

    private void Adapt(long costUs, bool isStreaming)
    {
        // A collection says little about the next tick, so a sample counts for at most twice the mean.
        long meanUs = _costSumUs / MeanSamples;
        _costSumUs += (costUs > 2 * meanUs ? 2 * meanUs : costUs) - meanUs;

        long periodUs = meanUs * 100 / (isStreaming ? StreamingPercent : SharePercent);
        if (periodUs > WantedUs && !isStreaming)
        {
            periodUs = meanUs * 100 / MostPercent;
            periodUs = periodUs > WantedUs ? periodUs : WantedUs;
        }

        PeriodUs = periodUs < Loop.TickUs ? Loop.TickUs : periodUs;
    }
}

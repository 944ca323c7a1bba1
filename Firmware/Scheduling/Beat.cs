namespace Grouser.Firmware.Scheduling;

/// <summary>
/// The rhythm of the periodic jobs. On each beat the guards take a snapshot, and the others then work from it. The beat slows with
/// the chip, so that those jobs never take more than their share of the slack.
/// </summary>
/// <param name="longestUs">The slowest that it may become.</param>
internal sealed class Beat(long longestUs)
{
    public const long ShortestUs = 20_000;

    public long PeriodUs = ShortestUs;

    /// <summary>When the next beat falls.</summary>
    public long NextUs;

    // A beat lasts this many times as long as the guards' first slice, counting the ticks that fall within that.
    private const int GuardSlices = 12;

    // That time is a running mean over this many beats.
    private const int MeanBeats = 16;

    private long _sumUs = MeanBeats * ShortestUs / GuardSlices;

    /// <summary>Moves on to the next beat.</summary>
    /// <param name="sliceUs">From the start of the guards' first slice to that of their second.</param>
    /// <param name="nowUs">The time.</param>
    public void Advance(long sliceUs, long nowUs)
    {
        _sumUs += (sliceUs > PeriodUs ? PeriodUs : sliceUs) - (_sumUs / MeanBeats);
        long periodUs = _sumUs * GuardSlices / MeanBeats;
        PeriodUs = periodUs = periodUs < ShortestUs ? ShortestUs : periodUs > longestUs ? longestUs : periodUs;
        NextUs = NextUs + periodUs > nowUs + (periodUs / 4) ? NextUs + periodUs : nowUs + periodUs;
    }
}

namespace Grouser.Firmware.Motion;

/// <summary>Times how long a live segment really takes to make and stage, and from that says how early to begin one.</summary>
internal sealed class Lead
{
    /// <summary>How long before it is needed a segment must be begun.</summary>
    public long Us;

    /// <summary>How long a live segment must last for staging to keep to its share of the slack.</summary>
    public int SegmentMs;

    private const int ShortestSegmentMs = 40, LongestSegmentMs = 2000;

    // For the slice, or the tick, that is running when a segment falls due.
    private const long WakeUs = 4000;

    private long _stagingUs, _begunUs;

    /// <param name="stagingUs">A first guess.</param>
    public Lead(long stagingUs) => Set(stagingUs);

    public void Begin(long nowUs) => _begunUs = nowUs;

    /// <summary>It follows a rise at once, though by no more than half, as that may be one collection; and a fall slowly.</summary>
    public void End(long nowUs)
    {
        long tookUs = nowUs - _begunUs;
        long mostUs = _stagingUs * 3 / 2;
        Set(tookUs > mostUs ? mostUs : tookUs > _stagingUs ? tookUs : _stagingUs + ((tookUs - _stagingUs) / 4));
    }

    private void Set(long stagingUs)
    {
        _stagingUs = stagingUs;
        Us = WakeUs + (stagingUs * 5 / 4);
        int segmentMs = (int)(stagingUs / 400);
        SegmentMs = segmentMs < ShortestSegmentMs ? ShortestSegmentMs : segmentMs > LongestSegmentMs ? LongestSegmentMs : segmentMs;
    }
}

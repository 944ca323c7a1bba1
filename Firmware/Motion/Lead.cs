namespace Grouser.Firmware.Motion;

/// <summary>Times how long a live segment really takes to make and stage, and from that says how early to begin one.</summary>
internal sealed class Lead
{
    /// <summary>How long before it is needed a segment must be begun.</summary>
    public long Us;

    /// <summary>How long a live segment must last for staging to keep to its share of the slack.</summary>
    public int SegmentMs;

    /// <summary>The same for a stop, which may take more of it.</summary>
    public int StoppingMs;

    private const int ShortestSegmentMs = 40, LongestSegmentMs = 2000;

    private const long SlowUs = 35_000;

    private long _stagingUs, _begunUs;
    private bool _isTimed;

    /// <param name="stagingUs">A first guess.</param>
    public Lead(long stagingUs) => Set(stagingUs);

    /// <summary>Notes when a segment fell due.</summary>
    public void Begin(long dueUs) => _begunUs = dueUs;

    /// <summary>It follows a rise at once, though by no more than double, as that may be one pause; and a fall slowly.</summary>
    public void End(long nowUs)
    {
        long tookUs = nowUs - _begunUs;
        long mostUs = _isTimed ? _stagingUs * 2 : tookUs;
        _isTimed = true;
        Set(tookUs > mostUs ? mostUs : tookUs > _stagingUs ? tookUs : _stagingUs + ((tookUs - _stagingUs) / 4));
    }

    private void Set(long stagingUs)
    {
        _stagingUs = stagingUs;
        Us = stagingUs * 5 / 4;

        // Staging takes under half of the slack; and less on a chip so slow that the console could not live on the rest.
        int segmentMs = (int)((stagingUs / 450) + (stagingUs > SlowUs ? (stagingUs - SlowUs) / 250 : 0));
        SegmentMs = segmentMs < ShortestSegmentMs ? ShortestSegmentMs : segmentMs > LongestSegmentMs ? LongestSegmentMs : segmentMs;
        StoppingMs = stagingUs > SlowUs ? (int)(stagingUs / 550) : SegmentMs;
    }
}

namespace Grouser.Simulation;

/// <summary>The 74HC123 of boards.md. A rising edge starts its pulse afresh; a falling one does nothing.</summary>
/// <param name="pulseS">How long it lets the drivers run after an edge.</param>
internal sealed class HeartbeatGate(double pulseS)
{
    /// <summary>t = 0.45 R C, with 220 kΩ and 1 µF.</summary>
    public const double DocumentedS = 0.45 * 220e3 * 1e-6;

    private readonly long _pulseNs = Timeline.Ns(pulseS);
    private long? _roseNs;

    /// <summary>The longest time between two rising edges. A test may set it back to zero.</summary>
    public double LongestGapS { get; set; }

    public bool IsOpen(long nowNs) => nowNs - _roseNs <= _pulseNs;

    public void Rise(long nowNs)
    {
        LongestGapS = Math.Max(LongestGapS, (nowNs - (_roseNs ?? nowNs)) * 1e-9);
        _roseNs = nowNs;
    }
}

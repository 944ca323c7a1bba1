using Grouser.Model;

namespace Grouser.Link;

/// <summary>The reply to <c>timing</c>: what the control loop achieves.</summary>
/// <param name="TickHz">Ticks a second.</param>
/// <param name="WheelHz">How often each wheel is served.</param>
/// <param name="Ticks">Ticks since the counts were reset.</param>
/// <param name="Overruns">Those of them that came late.</param>
/// <param name="WorstGapUs">The longest time between two of them.</param>
public sealed record LoopTiming(double TickHz, double WheelHz, long Ticks, long Overruns, double WorstGapUs)
{
    /// <summary>What runs the wheel loop.</summary>
    public BoardRuntime Runtime { get; init; } = BoardRuntime.Stock;

    /// <summary>The board's free memory; null where its firmware does not say.</summary>
    public int? HeapFreeBytes { get; init; }
}

using System.Runtime.ExceptionServices;

namespace Grouser.Link;

/// <summary>How a drive ended.</summary>
/// <param name="Started">When the mission began, on the client's clock.</param>
/// <param name="End">The last status before disarming: the fault, if any, and where the board believes that it is.</param>
/// <param name="Timing">What the loop achieved.</param>
/// <param name="Telemetry">The lines that arrived whole; see <see cref="MissionDriver.MostLines"/>.</param>
public sealed record MissionResult(TimeSpan Started, BoardStatus End, LoopTiming Timing, IReadOnlyList<Telemetry> Telemetry)
{
    /// <summary>
    /// What cut it short: a cancellation, a lost link or a <see cref="MissionStoppedException"/>. Null if the board ended it, well or
    /// with a fault.
    /// </summary>
    public Exception? Interruption { get; init; }

    /// <summary>How far each wheel's encoder counted; empty after an interruption.</summary>
    public IReadOnlyList<double> Counts { get; init; } = [];

    /// <summary>The counts that the mission had planned for each wheel; empty after an interruption.</summary>
    public IReadOnlyList<double> PlannedCounts { get; init; } = [];

    internal MissionClock? Clock { get; init; }

    /// <summary>The mission's time at a moment on the client's clock. It stands still through a pause.</summary>
    public double MissionTimeS(TimeSpan at) => Clock?.MissionS(at.TotalSeconds) ?? (at - Started).TotalSeconds;

    /// <summary>Throws the <see cref="Interruption"/>, if there was one.</summary>
    public void ThrowIfInterrupted()
    {
        if (Interruption is { } cause)
        {
            ExceptionDispatchInfo.Throw(cause);
        }
    }
}

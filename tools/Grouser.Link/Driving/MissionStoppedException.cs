namespace Grouser.Link;

/// <summary>A <c>stop</c> or a <c>disarm</c> from someone else ended a mission.</summary>
/// <param name="disarmed">Whether it was a <c>disarm</c>.</param>
/// <param name="reachedS">The mission's time when it was last seen.</param>
/// <param name="durationS">The whole mission's.</param>
public sealed class MissionStoppedException(bool disarmed, double reachedS, double durationS) : LinkException(
    FormattableString.Invariant($"The mission was {(disarmed ? "disarmed" : "stopped")} from outside, ")
    + FormattableString.Invariant($"{reachedS:F1} s into its {durationS:F1} s."))
{
    /// <summary>Whether the motors were switched off, and not ramped to rest.</summary>
    public bool Disarmed => disarmed;
}

using Grouser.Model;
using static System.FormattableString;

namespace Grouser.Planning;

/// <summary>The fastest jerk-limited move between any two states. A start beyond the limits is first braked back inside.</summary>
/// <remarks>
/// Values may be as large as 1e12, and limits as small as 1e-12. At a rover's scale the phases integrate to the end state within
/// 1e-8 and keep the limits within 1e-9; moves of several hours reach the precision of doubles, and can miss by a few times that.
/// With an infinite jerk limit, a step in acceleration is a ramp of a picosecond.
/// </remarks>
public static class FastestMove
{
    /// <summary>The most phases that a move can have.</summary>
    public const int MaxPhases = Recovery.MaxPhases + 7;

    /// <summary>Plans the move.</summary>
    /// <exception cref="InputException">A value is out of range.</exception>
    /// <exception cref="InfeasibleException">The end state cannot be reached within the limits.</exception>
    public static Profile Plan(AxisState start, AxisState end, AxisLimits limits)
    {
        Span<Phase> phases = stackalloc Phase[MaxPhases];
        return new(start, end, phases[..Plan(start, end, limits, phases)]);
    }

    /// <summary>Plans the move into a buffer of <see cref="MaxPhases"/>, allocating nothing, and returns the number of phases.</summary>
    /// <inheritdoc cref="Plan(AxisState, AxisState, AxisLimits)" path="/exception"/>
    public static int Plan(in AxisState start, in AxisState end, in AxisLimits limits, Span<Phase> phases)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(phases.Length, MaxPhases);
        PhaseWriter writer = new(phases, start.Acceleration);
        Write(start, end, MoveChecks.Validate(start, end, limits), 0, ref writer);
        return writer.Count;
    }

    /// <summary>Writes the fastest move that lasts at least a time, which is zero or a duration that has no move.</summary>
    internal static void Write(in AxisState start, in AxisState end, in AxisLimits limits, double notBeforeS, ref PhaseWriter writer)
    {
        Reach reach = new(start, end, limits);
        bool within = Recovery.IsWithin(start, limits);
        if (within && reach.TryWriteEarly(notBeforeS, ref writer))
        {
            return;
        }

        if (!within || !Recovery.CanLevel(start.Speed, start.Acceleration, limits))
        {
            reach = new(Recovery.Write(start, limits, ref writer), end, limits);
            notBeforeS = Math.Max(0, notBeforeS - writer.DurationS);
            if (reach.TryWriteEarly(notBeforeS, ref writer))
            {
                return;
            }
        }

        if (!Recovery.CanLevel(end.Speed, -end.Acceleration, limits))
        {
            throw CannotArrive(end, limits, notBeforeS > 0 ? " that late" : "");
        }

        reach.WriteLate(notBeforeS, ref writer);
    }

    private static InfeasibleException CannotArrive(AxisState end, AxisLimits limits, string when)
    {
        double sign = Math.Sign(end.Acceleration);
        double most = Math.Sqrt(2 * limits.MaxJerk * Math.Max(0, limits.MaxSpeed + (sign * end.Speed)));
        return new(Invariant($"Arriving{when} at vf = {end.Speed} with af = {end.Acceleration} means passing vmax just before. ")
            + Invariant($"The nearest af that works is {(-sign * MoveChecks.RoundUp(-most)) + 0:G9}."));
    }
}

using Grouser.Model;

namespace Grouser.Planning;

/// <summary>One move of one axis, as a user asks for it.</summary>
/// <param name="Shape">The family and its keys.</param>
/// <param name="Start">Position, speed and acceleration.</param>
/// <param name="End">Likewise.</param>
/// <param name="Limits">What the move keeps to.</param>
/// <param name="TimeS">Its exact duration; null for the fastest.</param>
/// <param name="TickS">The duration is a whole number of these; null for any.</param>
public sealed record ProfileJob(ProfileShape Shape, AxisState Start, AxisState End, AxisLimits Limits, double? TimeS, double? TickS)
{
    /// <summary>Plans it. Only the least-energy profile asks for the power.</summary>
    /// <exception cref="InputException">Its values contradict each other.</exception>
    /// <exception cref="InfeasibleException">The message names the nearest value that works.</exception>
    public Profile Plan(Lazy<AxisPower> power) => TickS switch
    {
        null => Shape.Plan(Start, End, Limits, TimeS, Shape.Kind == ProfileKind.LeastEnergy ? power.Value : null),
        _ when TimeS is not null => throw new InputException("Give time or tick, not both."),
        { } tickS => Shape.InWholeTicks(Start, End, Limits, tickS),
    };
}

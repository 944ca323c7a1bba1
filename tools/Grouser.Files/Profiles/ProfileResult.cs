using System.Text.Json.Serialization;
using Grouser.Planning;

namespace Grouser.Files;

/// <summary>A profile as <c>--json</c> gives it.</summary>
internal sealed record ProfileResult(
    double DurationS,
    IReadOnlyList<ProfileResult.PhaseResult> Phases,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? EnergyJ = null)
{
    public static ProfileResult Of(Profile profile) => new(profile.DurationS, [.. profile.Phases.Select((phase, i) =>
    {
        IReadOnlyList<double> first = profile.DerivativesAtPhase(i);
        AxisState last = i + 1 < profile.Phases.Count && profile.DerivativesAtPhase(i + 1) is var next
            ? new(next[0], next[1], next[2])
            : profile.End;
        return new PhaseResult(
            phase.DurationS, phase.Jerk, first.Count > 4 ? [.. first.Skip(4)] : null, last.Position, last.Speed, last.Acceleration);
    })]);

    /// <summary>A phase: its jerk and any higher derivatives as it starts, and the state as it ends.</summary>
    internal sealed record PhaseResult(
        double DurationS,
        double Jerk,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] IReadOnlyList<double>? HigherDerivatives,
        double EndPosition,
        double EndSpeed,
        double EndAcceleration);
}

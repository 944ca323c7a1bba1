using Grouser.Planning;

namespace Grouser.Simulation;

/// <summary>One approach, and how it went.</summary>
/// <param name="Plan">Its manoeuvre, or why it has none.</param>
/// <param name="Trials">Simulated; none if it is not feasible.</param>
public sealed record ApproachResult(ApproachPlan Plan, IReadOnlyList<ClimbTrial> Trials)
{
    /// <summary>The approach's.</summary>
    public string Name => Plan.Approach.Name;

    /// <summary>Null if it is not feasible.</summary>
    public Manoeuvre? Manoeuvre => Plan.Manoeuvre;

    /// <summary>Whether it takes all four wheels up.</summary>
    public bool IsWhole => Manoeuvre?.Target.Climbing.Count == 4;

    /// <summary>The trials in which every wheel that was to go up did, within the motors' limit.</summary>
    public int Successes => Trials.Count(trial => trial.Climbed && trial.PeakTorqueNm <= Plan.TorqueLimitNm);

    /// <summary>The way there and the climb.</summary>
    public double? DurationS => Manoeuvre?.Drive.DurationS + Manoeuvre?.Push.DurationS;

    /// <summary>The worst of the trials, or with none the plan's own.</summary>
    public double? WheelErrorRad => Trials.Max(trial => (double?)trial.WheelErrorRad) ?? Manoeuvre?.WheelErrorRad;

    /// <inheritdoc cref="WheelErrorRad"/>
    public double? HeadingErrorRad => Trials.Max(trial => (double?)trial.HeadingErrorRad)
        ?? (Manoeuvre is { } planned ? Math.Abs(planned.Path.End.HeadingRad - planned.Target.Pose.HeadingRad) : null);

    /// <summary>The most that any wheel took in any trial; null without trials.</summary>
    public double? PeakTorqueNm => Trials.Max(trial => (double?)trial.PeakTorqueNm);

    /// <summary>The feasible one that climbed most often. Among equals a whole climb is better, and then the quickest.</summary>
    public static ApproachResult? Best(IEnumerable<ApproachResult> results) =>
        results.Where(result => result.Manoeuvre is not null).MinBy(result => (-result.Successes, !result.IsWhole, result.DurationS));
}

/// <summary>How each approach is tried.</summary>
/// <param name="Count">The number of trials; 0 or more.</param>
/// <param name="Seed">Of their errors.</param>
/// <param name="ErrorScale">Multiplies those errors; 0 to 10.</param>
/// <param name="Board">The virtual board; null for the default.</param>
public readonly record struct TrialSet(int Count, int Seed = 1, double ErrorScale = 1, BoardSetup? Board = null);

using Grouser.Planning;
using Grouser.Simulation;

namespace Grouser.Cli;

/// <summary>One approach: its plan, and the simulated trials of it.</summary>
internal sealed record ApproachResult(ApproachPlan Plan, IReadOnlyList<ClimbTrial> Trials)
{
    public string Name => Plan.Approach.Name;

    public Manoeuvre? Manoeuvre => Plan.Manoeuvre;

    public int Successes => Trials.Count(trial => trial.Climbed);

    /// <summary>The way there and the push.</summary>
    public double? DurationS => Manoeuvre?.Drive.DurationS + Manoeuvre?.Push.DurationS;

    /// <summary>The worst of the trials, or with none the plan's own.</summary>
    public double? WheelErrorRad => Trials.Max(trial => (double?)trial.WheelErrorRad) ?? Manoeuvre?.WheelErrorRad;

    /// <inheritdoc cref="WheelErrorRad"/>
    public double? HeadingErrorRad => Trials.Max(trial => (double?)trial.HeadingErrorRad)
        ?? (Manoeuvre is { } planned ? Math.Abs(planned.Path.End.HeadingRad - planned.Target.Pose.HeadingRad) : null);

    /// <summary>Runs the trials of every feasible plan. Trial number n draws the same errors for each approach.</summary>
    public static ApproachResult[] Rehearse(
        ClimbJob job, IReadOnlyList<ApproachPlan> plans, TrialSet set, IProgress<double>? progress, CancellationToken cancellation)
    {
        Random random = new(set.Seed);
        int[] seeds = [.. Enumerable.Range(0, set.Count).Select(_ => random.Next())];
        (Manoeuvre Manoeuvre, int Seed)[] runs =
            [.. plans.Select(plan => plan.Manoeuvre).OfType<Manoeuvre>().SelectMany(manoeuvre => seeds.Select(seed => (manoeuvre, seed)))];
        ClimbTrial[] trials = AllCores.Map(
            runs,
            (run, token) => ClimbTrial.Run(job, run.Manoeuvre, ClimbTrial.World(job, run.Manoeuvre, run.Seed, set.ErrorScale), token),
            progress,
            cancellation);
        return [.. plans.Select(plan => new ApproachResult(plan, [.. trials.Where((_, at) => runs[at].Manoeuvre == plan.Manoeuvre)]))];
    }

    /// <summary>The feasible one that climbed most often, and among equals the quickest.</summary>
    public static ApproachResult? Best(IEnumerable<ApproachResult> results) =>
        results.Where(result => result.Manoeuvre is not null).MinBy(result => (-result.Successes, result.DurationS));
}

/// <summary>How many trials each approach gets, and how their errors are drawn.</summary>
internal readonly record struct TrialSet(int Count, int Seed = 1, double ErrorScale = 1);

using Grouser.Model;
using Grouser.Planning;
using Grouser.Simulation;

namespace Grouser.Reports;

/// <summary>The result of <c>climb</c>, as a table and as JSON.</summary>
internal static class ClimbSummary
{
    public static IReadOnlyList<string> Headings { get; } =
    [
        "approach", "wheels up", "time (s)", "swing (°)", "needs (N·m)", "took (N·m)", "wheel error (rad)", "heading error (°)", "climbed",
    ];

    public static IEnumerable<string[]> Rows(IEnumerable<ApproachResult> results) =>
        from result in results
        where result.Manoeuvre is not null
        let manoeuvre = result.Manoeuvre
        select new[]
        {
            result.Name,
            result.IsWhole ? "all four" : string.Join(", ", Names(manoeuvre.Target.Climbing)),
            $"{result.DurationS:F1}",
            $"{double.RadiansToDegrees(manoeuvre.SwingRad):F0}",
            $"{result.Plan.LiftTorqueNm:F1}",
            NumberText.Fixed(result.PeakTorqueNm, 1),
            $"{result.WheelErrorRad:F3}",
            $"{double.RadiansToDegrees(result.HeadingErrorRad ?? 0):F2}",
            $"{result.Successes} of {result.Trials.Count}",
        };

    /// <summary>A line for each approach that is refused, and for each kind of trouble in its trials.</summary>
    public static IEnumerable<string> Troubles(IEnumerable<ApproachResult> results) => results.SelectMany(result =>
        result.Plan.Refusal is { } refusal
            ? [$"{result.Name} is not feasible. {refusal}"]
            : result.Trials.Select(trial => Trouble(result.Plan, trial)).OfType<string>().CountBy(trouble => trouble)
                .Select(trouble => $"{result.Name}: {trouble.Value} of the trials {trouble.Key}."));

    public static string Subject(ClimbJob job) =>
        $"{job.Rover.Name} on {job.Soil.Name}, a step of {NumberText.Rounded(100 * job.Request.HeightM)} cm at x = {job.Request.EdgeXM} m";

    public static object Json(
        ClimbJob job, IEnumerable<ApproachResult> results, ApproachResult? best, ClimbDrive? driven, string? error,
        BoardRuntime runtime) => new
        {
            Approaches = results.Select(result => new
            {
                result.Name,
                Feasible = result.Manoeuvre is not null,
                result.WheelErrorRad,
                result.HeadingErrorRad,
                result.Successes,
                Trials = result.Trials.Count,
                PositionErrorM = result.Trials.Max(trial => (double?)trial.PositionErrorM),
                result.DurationS,
                result.Plan.LiftTorqueNm,
                result.Plan.TorqueLimitNm,
                result.PeakTorqueNm,
                PeakTiltRad = result.Trials.Max(trial => (double?)trial.PeakTiltRad),
                Whole = result.IsWhole,
                WheelsUp = result.Trials.Select(trial => trial.WheelsUp),
                result.Plan.Refusal,
                Plan = result.Manoeuvre is { } manoeuvre ? Json(manoeuvre) : null,
            }),
            Best = best?.Name,
            job.Request.HeightM,
            Driven = driven,
            Error = error,
            Runtime = runtime,
        };

    private static string? Trouble(ApproachPlan plan, ClimbTrial trial) =>
        trial.Fault is { } fault ? $"stopped with {fault}"
        : trial.PeakTorqueNm > plan.TorqueLimitNm ? "struck the step's face, which took more than the motors' limit"
        : trial.PeakTorqueNm > plan.LiftTorqueNm ? "struck the step's face, which took more than a clean lift needs"
        : trial.Climbed ? null
        : "missed the edge";

    private static object Json(Manoeuvre manoeuvre) => new
    {
        Target = manoeuvre.Target.Pose,
        WheelAnglesRad = manoeuvre.Target.Leading.ToDictionary(target => WheelNames.All[target.Wheel], target => target.AngleRad),
        Climbing = Names(manoeuvre.Target.Climbing),
        manoeuvre.BackOffM,
        manoeuvre.SwingRad,
        ControlPoint = new { manoeuvre.ControlPoint.XM, manoeuvre.ControlPoint.YM },
        Cost = manoeuvre.Cost(manoeuvre.ControlPoint.XM, manoeuvre.ControlPoint.YM),
    };

    private static IEnumerable<string> Names(IEnumerable<int> wheels) => wheels.Select(wheel => WheelNames.All[wheel]);
}

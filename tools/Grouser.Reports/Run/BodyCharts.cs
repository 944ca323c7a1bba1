using Grouser.Model;
using Grouser.Simulation;

namespace Grouser.Reports;

/// <summary>The charts of a run that set the body's motion beside the plan.</summary>
internal sealed class BodyCharts(RunResult run, RunResult? baseline)
{
    /// <summary>A rate taken from sample to sample would show the encoders' steps and little else.</summary>
    public const double SmoothingS = 0.2;

    private const int PathHeight = 400;
    private const double CloseUpS = 16;

    private readonly BodyTrace _planned = BodyTrace.Of(run.Plan.Trajectory);
    private readonly BodyTrace _driven = BodyTrace.Of(run);
    private readonly BodyTrace? _withoutTraction = baseline is null ? null : BodyTrace.Of(baseline);

    /// <summary>From <c>go</c> to the last thing recorded.</summary>
    public TimeWindow Whole => new(0, Math.Max(run.DurationS, _driven.TimeS.LastOrDefault()));

    /// <summary>The last seconds before a fault; otherwise those around the hardest cornering, or the first if there is none.</summary>
    public TimeWindow CloseUp
    {
        get
        {
            double cornerS = _planned.TimeS.Zip(_planned.Velocities).MaxBy(each => Math.Abs(each.Second.X * each.Second.Turn)).First;
            double toS = run.Fault is null ? Math.Clamp(cornerS + (CloseUpS / 2), CloseUpS, Whole.ToS) : Whole.ToS;
            return new(toS - CloseUpS, toS);
        }
    }

    private string Name => run.Truth is null ? "odometry" : $"traction {Choices.Name(run.Plan.Traction)}";

    private IEnumerable<(string Name, BodyTrace Trace)> Runs =>
        _withoutTraction is null ? [(Name, _driven)] : [(Name, _driven), ("traction off", _withoutTraction)];

    public Chart Path()
    {
        Chart chart = new("Path", "x (m)", "y (m)") { EqualAxes = true, Height = PathHeight };
        chart.Band("plan", _planned.Poses.Select(pose => pose.XM), _planned.Poses.Select(pose => pose.YM));

        // The dots of a recorded track would hide the path.
        if (run.Plan.Source?.Waypoints is { Count: > 0 and <= 100 } points)
        {
            chart.Points("waypoints", points.Select(point => point.XM), points.Select(point => point.YM), Chart.Neutral);
        }

        foreach ((int colour, (string name, BodyTrace trace)) in Runs.Index())
        {
            IEnumerable<Pose> end = trace.Poses.TakeLast(1);
            chart.Line(name, trace.Poses.Select(pose => pose.XM), trace.Poses.Select(pose => pose.YM), colour)
                .Points("", end.Select(pose => pose.XM), end.Select(pose => pose.YM), colour);
        }

        return chart;
    }

    public Chart Distance() => Runs.Aggregate(
        new Chart("Distance from the planned position", "Time (s)", "Distance (m)")
        {
            XRange = (0, Whole.ToS),
            YIncludes = [0, 0.01],
            Height = PathHeight,
        },
        (chart, each) => chart.Line(each.Name, each.Trace.TimeS, Errors(each.Trace).Select(error => error.DistanceTo(default))));

    public Chart PositionError(TimeWindow window) => window.Chart("Tracking error of the body", "From the plan (m)", -0.01, 0.01)
        .Line("ahead", _driven.TimeS, Errors(_driven).Select(error => error.XM))
        .Line("to the left", _driven.TimeS, Errors(_driven).Select(error => error.YM));

    public Chart HeadingError(TimeWindow window) => window.Chart("Heading error", "Left of the plan (°)", -1, 1)
        .Line(Name, _driven.TimeS, Errors(_driven).Select(error => double.RadiansToDegrees(error.HeadingRad)));

    public Chart Speed(TimeWindow window) =>
        BesidePlan(window.Chart("Speed over the ground", "Speed (m/s)", 0, 0.05), (trace, _) => Speeds(trace));

    public Chart TurnRate(TimeWindow window) => BesidePlan(
        window.Chart("Turn rate", "Anticlockwise (°/s)", -1, 1),
        (trace, _) => trace.Velocities.Select(velocity => double.RadiansToDegrees(velocity.Turn)));

    public Chart Acceleration(TimeWindow window) =>
        BesidePlan(window.Chart("Acceleration", "Acceleration (m/s²)", -0.05, 0.05), Accelerations);

    public Chart Jerk(TimeWindow window) => BesidePlan(
        window.Chart("Jerk", "Jerk (m/s³)", -0.1, 0.1),
        (trace, overS) => BodyTrace.Rate(trace.TimeS, Accelerations(trace, overS), overS));

    private IEnumerable<double> Speeds(BodyTrace trace) => trace.Velocities.Select(velocity =>
        run.Plan.Rover.Chassis.Drive == Drive.Mecanum ? double.Hypot(velocity.X, velocity.Y) : velocity.X);

    private double[] Accelerations(BodyTrace trace, double overS) => BodyTrace.Rate(trace.TimeS, Speeds(trace), overS);

    /// <summary>Each pose as it is seen from the pose that was planned for its time.</summary>
    private IEnumerable<Pose> Errors(BodyTrace trace) => trace.TimeS.Zip(trace.Poses, (timeS, pose) =>
    {
        Pose planned = run.Plan.Trajectory.At(timeS).Pose;
        (double aheadM, double leftM) = BodyTrace.InFrame(planned, pose.XM - planned.XM, pose.YM - planned.YM);
        return new Pose(aheadM, leftM, Math.IEEERemainder(pose.HeadingRad - planned.HeadingRad, Math.Tau));
    });

    /// <summary>The values are asked for with the time to smooth them over: none for the plan, which has no noise.</summary>
    private Chart BesidePlan(Chart chart, Func<BodyTrace, double, IEnumerable<double>> values) =>
        chart.Band("plan", _planned.TimeS, values(_planned, 0)).Line(Name, _driven.TimeS, values(_driven, SmoothingS));
}

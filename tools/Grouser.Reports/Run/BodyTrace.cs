using Grouser.Link;
using Grouser.Model;
using Grouser.Planning;
using Grouser.Simulation;

namespace Grouser.Reports;

/// <summary>The body's motion against time, in one form whether it was planned, simulated or told by the board.</summary>
/// <param name="TimeS">Rising, from <c>go</c>.</param>
/// <param name="Poses">At those times.</param>
/// <param name="Velocities">In the body's frame.</param>
internal sealed record BodyTrace(double[] TimeS, Pose[] Poses, Twist[] Velocities)
{
    private const double PlanStepS = 0.01;
    private const int MostPlanSteps = 30_000;

    public static BodyTrace Of(Trajectory plan)
    {
        int steps = (int)Math.Clamp(Math.Ceiling(plan.DurationS / PlanStepS), 1, MostPlanSteps);
        double[] timeS = [.. Enumerable.Range(0, steps + 1).Select(step => plan.DurationS * step / steps)];
        BodyState[] states = [.. timeS.Select(plan.At)];
        return new(timeS, [.. states.Select(state => state.Pose)], [.. states.Select(state => state.Velocity)]);
    }

    /// <summary>The simulator's truth if there is one, and otherwise the board's odometry.</summary>
    public static BodyTrace Of(RunResult run) => run.Truth is { } truth ? Of(truth) : Of(run.Drive.Telemetry);

    /// <summary>The rate of change of some values, each over a window centred on its time, and at least to its neighbours.</summary>
    public static double[] Rate(double[] timeS, IEnumerable<double> values, double windowS = 0)
    {
        double[] all = [.. values];
        double meanStepS = timeS.Length < 2 ? 1 : (timeS[^1] - timeS[0]) / (timeS.Length - 1);
        int reach = (int)Math.Clamp(Math.Round(windowS / 2 / meanStepS), 1, Math.Max(1, timeS.Length));
        return
        [
            .. from at in Enumerable.Range(0, all.Length)
               let before = Math.Max(0, at - reach)
               let after = Math.Min(all.Length - 1, at + reach)
               select (all[after] - all[before]) / (timeS[after] - timeS[before]),
        ];
    }

    /// <summary>A vector on the ground, as a body at some pose sees it.</summary>
    public static (double Ahead, double Left) InFrame(Pose pose, double x, double y)
    {
        (double sin, double cos) = Math.SinCos(pose.HeadingRad);
        return ((x * cos) + (y * sin), (y * cos) - (x * sin));
    }

    private static BodyTrace Of(IReadOnlyList<TruthSample> truth) => new(
        [.. truth.Select(sample => sample.TimeS)],
        [.. truth.Select(sample => sample.Pose)],
        [.. truth.Select(sample => sample.Velocity)]);

    private static BodyTrace Of(IReadOnlyList<Telemetry> telemetry)
    {
        // The mission's clock stands still once the mission is over.
        Telemetry[] lines = [.. telemetry.DistinctBy(line => line.TimeS)];
        double[] timeS = [.. lines.Select(line => line.TimeS)];
        Pose[] poses = [.. lines.Select(line => line.Pose)];
        for (int at = 1; at < poses.Length; at++)
        {
            double turnRad = Math.IEEERemainder(poses[at].HeadingRad - poses[at - 1].HeadingRad, Math.Tau);
            poses[at] = poses[at] with { HeadingRad = poses[at - 1].HeadingRad + turnRad };
        }

        double[] xMS = Rate(timeS, poses.Select(pose => pose.XM));
        double[] yMS = Rate(timeS, poses.Select(pose => pose.YM));
        double[] turnRadS = Rate(timeS, poses.Select(pose => pose.HeadingRad));
        return new(timeS, poses,
        [
            .. from at in Enumerable.Range(0, poses.Length)
               let speedMS = InFrame(poses[at], xMS[at], yMS[at])
               select new Twist(speedMS.Ahead, speedMS.Left, turnRadS[at]),
        ]);
    }
}

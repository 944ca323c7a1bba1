using Grouser.Link;
using Grouser.Model;

namespace Grouser.Simulation;

/// <summary>
/// A run that is over. Its figures are the simulator's truth if there is one, and otherwise the board's own odometry.
/// </summary>
/// <param name="Plan">What was to be driven.</param>
/// <param name="Port">Where.</param>
/// <param name="Drive">What the board said: telemetry, last status and loop timing.</param>
public sealed record RunResult(RunPlan Plan, string Port, MissionResult Drive)
{
    /// <summary>The simulated world, by the mission's time, at 50 Hz or for a long run less; null on any other port.</summary>
    public IReadOnlyList<TruthSample>? Truth { get; init; }

    /// <summary>What was really there; null unless simulated.</summary>
    public PlantSetup? World { get; init; }

    /// <summary>The same mission simulated with traction off, if that was asked for.</summary>
    public RunResult? Baseline { get; init; }

    /// <summary>What ran the board's wheel loop.</summary>
    public BoardRuntime Runtime => Drive.Timing.Runtime;

    /// <summary>How it ended.</summary>
    public RunEnding Ending => Drive.Interruption switch
    {
        null => Fault is null ? RunEnding.Completed : RunEnding.Fault,
        MissionStoppedException stop => stop.Disarmed ? RunEnding.Disarmed : RunEnding.Stopped,
        OperationCanceledException => RunEnding.Interrupted,
        _ => RunEnding.LinkLost,
    };

    /// <summary>Where the rover came to rest.</summary>
    public required Pose End { get; init; }

    /// <summary>The length of the path that the centre took.</summary>
    public required double GroundDistanceM { get; init; }

    /// <summary>Drawn from the battery; known only in simulation.</summary>
    public double? EnergyJ { get; init; }

    /// <summary>Where it should have.</summary>
    public Pose PlannedEnd => Plan.Trajectory.At(Plan.Trajectory.DurationS).Pose;

    /// <summary>The distance between the two.</summary>
    public double EndErrorM => End.DistanceTo(PlannedEnd);

    /// <summary>Anticlockwise from the planned heading, -pi to pi.</summary>
    public double HeadingErrorRad => Math.IEEERemainder(End.HeadingRad - PlannedEnd.HeadingRad, Math.Tau);

    /// <summary>The mission's clock at the end.</summary>
    public double DurationS => Drive.End.TimeS;

    /// <summary>The name of the fault that ended it; null without one.</summary>
    public string? Fault => Drive.End.Fault;

    /// <summary>When and why the board stopped, and what to do about it; null without a fault.</summary>
    public string? FaultMessage =>
        Fault is { } fault ? $"The board stopped {DurationS:F1} s into the mission: {Drive.End.FaultText}. {FaultAdvice.For(fault)}" : null;

    /// <summary>Whether it was driven to its end with no fault, and yet ended over 3 % of its length, and 10 cm, or 15° out.</summary>
    public bool IsFarFromPlan =>
        Ending == RunEnding.Completed
        && (EndErrorM > Math.Max(0.1, 0.03 * Plan.Trajectory.LengthM) || Math.Abs(HeadingErrorRad) > double.DegreesToRadians(15));

    /// <summary>What a user must not miss about a run that has no error, such as that it <see cref="IsFarFromPlan"/>.</summary>
    public IEnumerable<string> Warnings
    {
        get
        {
            if (IsFarFromPlan)
            {
                double headingDeg = Math.Abs(double.RadiansToDegrees(HeadingErrorRad));
                yield return FormattableString.Invariant($"The rover ended FAR FROM ITS PLAN: {EndErrorM:F2} m and {headingDeg:F0}° out. ")
                    + "Wheels alone cannot see that. "
                    + "`grouser calibrate` learns the soil, a gyro holds the heading, and fixes the position.";
            }

            if (Drive.End.Gyro is "missing" or "stuck" or "reversed")
            {
                yield return $"The gyro was {Drive.End.Gyro}, so the board steered without it. `grouser hil` checks it.";
            }
        }
    }

    /// <summary>This, unless Ctrl-C, a stop from outside or a lost link cut it short: then that is thrown.</summary>
    public RunResult Finished()
    {
        Drive.ThrowIfInterrupted();
        return this;
    }
}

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
    /// <summary>The simulated world, at 50 Hz from <c>go</c> at time 0; null on any other port.</summary>
    public IReadOnlyList<TruthSample>? Truth { get; init; }

    /// <summary>What was really there; null unless simulated.</summary>
    public PlantSetup? World { get; init; }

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

    /// <summary>This, unless Ctrl-C or a lost link cut it short: then that is thrown.</summary>
    public RunResult Finished()
    {
        Drive.ThrowIfInterrupted();
        return this;
    }
}

using Grouser.Link;
using Grouser.Model;
using Grouser.Simulation;

namespace Grouser.Trials;

/// <summary>The built-in mission on one runtime, at one level of the interpreter's costs.</summary>
/// <param name="Fault">As the board names it; null for none.</param>
/// <param name="Timing">What the loop reported.</param>
/// <param name="Collections">How many pauses there were.</param>
/// <param name="WorstErrorM">The most that any rim was from its plan, in the telemetry.</param>
/// <param name="RippleMS">The range of the true speed over three seconds of the first straight.</param>
/// <param name="EndShiftM">From the end of the same mission on the engine at the optimistic costs, with the tables alone.</param>
/// <param name="HeartbeatGapS">The longest time between two rising edges.</param>
internal sealed record CostedDrive(
    string? Fault, LoopTiming Timing, long Collections, double WorstErrorM, double RippleMS, double EndShiftM, double HeartbeatGapS)
{
    private static readonly Lazy<Pose> IdealEnd = new(() =>
    {
        using TrialRover trial = new(TrialRover.Demo.With(TractionMode.Table).Installation, setup: new() { Costs = CostLevel.Optimistic });
        trial.Drive();
        return trial.Plant.Pose;
    });

    public TractionMode Traction { get; private init; }

    /// <summary>
    /// Stable, and within a centimetre of the same place after 6 m and two turns. Adaptive traction is allowed three, because a
    /// slow chip reads torque only three times a second.
    /// </summary>
    public bool Holds =>
        Fault is null && WorstErrorM < 0.005 && RippleMS < 0.02 && EndShiftM < (Traction == TractionMode.Adaptive ? 0.03 : 0.01);

    public static CostedDrive Run(BoardSetup setup, TractionMode traction, Board? board = null)
    {
        Installation installation = TrialRover.Demo.With(traction).Installation;
        using TrialRover trial =
            new(installation with { Rover = installation.Rover with { Board = board ?? installation.Rover.Board } }, setup: setup);
        IReadOnlyList<TruthSample> truth = trial.Plant.Record(0.005);
        long collections = trial.Board.Chip.Heap.Collections;
        MissionResult result = trial.Drive();
        double[] cruise =
            [.. truth.Where(sample => sample.TimeS - result.Started.TotalSeconds is > 3 and < 6).Select(sample => sample.Velocity.X)];
        return new(
            result.End.Fault,
            result.Timing,
            trial.Board.Chip.Heap.Collections - collections,
            result.Telemetry.SelectMany(line => line.ErrorM).Select(Math.Abs).DefaultIfEmpty(double.NaN).Max(),
            cruise.DefaultIfEmpty(double.NaN).Max() - cruise.DefaultIfEmpty().Min(),
            truth[^1].Pose.DistanceTo(IdealEnd.Value),
            trial.Board.Wiring.Gate!.LongestGapS)
        {
            Traction = traction,
        };
    }
}

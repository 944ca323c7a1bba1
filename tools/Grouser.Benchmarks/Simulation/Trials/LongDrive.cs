using Grouser.Link;
using Grouser.Model;
using Grouser.Planning;
using Grouser.Simulation;

namespace Grouser.Trials;

/// <summary>A long streamed mission with slip compensation off, so that every wheel's end count is known in advance.</summary>
/// <param name="Fault">As the board names it; null for none.</param>
/// <param name="DurationS">Of the mission.</param>
/// <param name="Counts">The greatest travel of any wheel.</param>
/// <param name="PlanError">The worst wheel's commanded end, less the geometry's, in counts.</param>
/// <param name="CountError">The worst wheel's count on the board, less its true encoder's.</param>
/// <param name="EndError">The worst wheel's true end, less the geometry's, in counts.</param>
/// <param name="OwnAllocations">Made by the firmware while it drove.</param>
internal sealed record LongDrive(
    string? Fault, double DurationS, double Counts, double PlanError, double CountError, double EndError, long OwnAllocations)
{
    /// <summary>Both 32-bit clocks and counters wrap within the first half minute.</summary>
    private static readonly BoardSetup NearWraps = new() { ClockStartUs = (1L << 32) - 25_000_000, CounterStart = int.MaxValue - 20_000 };

    /// <summary>The plan and the count are exact. The wheel itself rests wherever friction lets the loop leave it.</summary>
    public bool LostNothing => Fault is null && PlanError <= 1 && CountError == 0 && EndError <= 5 && OwnAllocations == 0;

    /// <summary>Drives laps of a straight, a bend, a spot turn and a short reverse, whose lengths are no whole number of counts.</summary>
    public static LongDrive Run(double leastS, PlantSetup world)
    {
        const double StraightM = 9.87654, BendM = 2.1, Curvature = 0.37, TurnDeg = -23.4, BackM = 0.7, LapS = 38;
        Move[] lap =
        [
            new() { DistanceM = StraightM },
            new() { DistanceM = BendM, Curvature = [Curvature] },
            new() { TurnDeg = TurnDeg },
            new() { DistanceM = -BackM },
        ];
        int laps = (int)Math.Ceiling(leastS / LapS);
        Rover rover = Rover.Reference;
        RunPlan plan =
            RunPlan.Make(rover, world.Soil, new Mission { Moves = [.. Enumerable.Repeat(lap, laps).SelectMany(moves => moves)] });

        double aheadM = laps * (StraightM + BendM - BackM);
        double turnM = laps * ((BendM * Curvature) + double.DegreesToRadians(TurnDeg)) * rover.Chassis.TrackM / 2;
        double[] expected = [.. Enumerable.Range(0, 4).Select(wheel => (aheadM + (wheel % 2 == 0 ? -turnM : turnM)) * rover.CountsPerM)];

        using TrialRover installed = new(plan.With(TractionMode.Off).Installation, TrialRover.OnStand);
        using TrialRover trial = new(installed.Installation, world, NearWraps with { Flash = installed.Board.Flash });
        long allocations = 0, first = -1;
        MissionDriver driver = new()
        {
            TelemetryHz = 0,
            Settle = TimeSpan.FromSeconds(2),
            Watch = _ =>
            {
                long made = trial.Board.Chip.Heap.OwnAllocations;
                first = first < 0 ? made : first;
                allocations = made - first;
            },
        };
        MissionResult result = driver.Drive(trial.Client, plan.Installation.Mission);
        trial.Board.Run(0.5);
        double[] truth = [.. Enumerable.Range(0, 4).Select(wheel => (double)trial.Plant.EncoderCounts(wheel))];
        return new(
            result.Interruption?.Message ?? result.End.Fault,
            plan.Trajectory.DurationS,
            expected.Max(),
            Worst(result.PlannedCounts, expected),
            Worst(trial.Client.Send("wheels").Numbers("counts"), truth),
            Worst(truth, expected),
            allocations);
    }

    private static double Worst(IEnumerable<double> values, double[] expected) =>
        values.Zip(expected, (value, wanted) => Math.Abs(value - wanted)).DefaultIfEmpty(double.NaN).Max();
}

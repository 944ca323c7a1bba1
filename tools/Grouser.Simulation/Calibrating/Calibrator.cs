using Grouser.Link;
using Grouser.Model;
using Grouser.Planning;
using Grouser.Terrain;
using MathNet.Numerics.Statistics;

namespace Grouser.Simulation;

/// <summary>
/// Finds how a rover behaves on level ground by driving it within a 4 m square. It drives a straight, a spot turn and a straight
/// (marks A, B, C), and then a spot turn, a straight, an arc and a straight (D, E, F). Each angle comes from a triangle of
/// taped lengths.
/// </summary>
/// <param name="connection">A disarmed board without a fault. It is given the rover's settings.</param>
/// <param name="rover">As its file gives it.</param>
/// <param name="start">The soil most like the ground. Any calibration that it has is replaced.</param>
/// <param name="tape">Marks and measures.</param>
public sealed class Calibrator(Connection connection, Rover rover, Soil start, ITape tape)
{
    /// <summary>The rims' travel in each of the first two straights, which no ground turns into a longer way.</summary>
    private const double FirstRimsM = 1.4;

    /// <summary>With no gyro the rims turn for this much, so that even wheels which only roll stop short of half a turn.</summary>
    private const double MostRollingRad = 170 * Math.PI / 180;
    private const double SpotTurnRad = 120 * Math.PI / 180;

    /// <summary>
    /// Until the ground is known, the rover keeps to this share of its limits, in case that is heavier than was thought.
    /// After that it drives as missions do, since slip can depend on speed.
    /// </summary>
    private const double PaceShare = 0.7;

    private static readonly double[] Widenings = [1, 1.25, 1.5];

    private readonly Survey _survey = new(tape);
    private readonly Soil _start = start with { Calibration = new() { RoverName = rover.Name } };
    private TimeSpan _driving;
    private string? _gyroTrouble;

    /// <summary>What to tell a person before it starts.</summary>
    public static string Instructions { get; } = FormattableString.Invariant(
        $"You need six coins, a tape and a level square of {Figure.SquareM} m. Stand the rover in a corner, {Figure.InsetM} m from ")
        + "both sides, facing along one of them, with the square to its left. Do not move it by hand after that.";

    private BoardClient Client => connection.Client;

    /// <summary>Drives, asks and fits. However it ends, the motors are left off. Call it once.</summary>
    /// <exception cref="InputException">The readings cannot be, or the firmware cannot drive this rover.</exception>
    /// <exception cref="InfeasibleException">On the starting soil, or on the one found, the rover cannot make the moves.</exception>
    /// <exception cref="LinkException">The link is lost, or a move ends in a fault.</exception>
    public CalibrationResult Run(CancellationToken cancellation = default)
    {
        RunPlan.Live(rover, _start).Install(Client, null, cancellation);
        Candidate guess = new(WheelModels.Default, rover, _start);
        double legM = FirstRimsM * Math.Min(guess.Drive(0, rover.Limits.SpeedMS).DistanceShare, 1);
        tape.Mark('A');
        Stretch ab = Drive(_start, new() { DistanceM = legM }, 'B', cancellation);
        double turnRad = ab.GyroRad is null ? Math.Min(MostRollingRad * guess.Drive(1, 0.1).TurnShare, SpotTurnRad) : SpotTurnRad;
        Stretch spot = Drive(_start, new() { TurnDeg = double.RadiansToDegrees(turnRad) }, null, cancellation);
        Stretch bc = Drive(_start, new() { DistanceM = legM }, 'C', cancellation);
        (double abM, double bcM) = (_survey.Leg('A', 'B', ab.RimsM), _survey.Leg('B', 'C', bc.RimsM));
        Bend first = new(ab, spot, bc, _survey.BendRad('A', 'B', 'C'));
        List<DriveTrial> straights = [ab.Trial(rover, abM, 0), bc.Trial(rover, bcM, 0)];

        // What is known by now steers the rest, which must stay in the square wherever the turn has left the rover.
        Soil soil = new CalibrationFit(rover, _start, [.. straights, spot.Trial(rover, null, first.TapedRad)]).Solve(cancellation);
        (double sin, double cos) = Math.SinCos(first.TapedRad);
        Figure[] figures = [.. Widenings.Select(by => Figure.Within(new(abM + (bcM * cos), bcM * sin, first.TapedRad), rover, by))];
        Figure figure = figures.FirstOrDefault(each => Allows(soil, each.Arc), figures[^1]);
        Stretch aim = Drive(soil, new() { TurnDeg = double.RadiansToDegrees(figure.AimRad) }, null, cancellation);
        Stretch cd = Drive(soil, new() { DistanceM = figure.StraightM }, 'D', cancellation);
        Stretch arc = Drive(soil, figure.Arc, 'E', cancellation);
        Stretch ef = Drive(soil, new() { DistanceM = figure.StraightM }, 'F', cancellation);
        straights.Add(cd.Trial(rover, _survey.Leg('C', 'D', cd.RimsM), 0));
        double chordM = _survey.Leg('D', 'E', arc.RimsM);
        straights.Add(ef.Trial(rover, _survey.Leg('E', 'F', ef.RimsM), 0));
        Bend second = new(bc, aim, cd, Math.Sign(figure.AimRad) * _survey.BendRad('B', 'C', 'D'));
        (double intoRad, double outOfRad) = (_survey.BendRad('C', 'D', 'E'), _survey.BendRad('D', 'E', 'F'));
        Bend third = new(cd, arc, ef, figure.Side * (intoRad + outOfRad));

        // An arc is longer than its chord by (a/2)/sin(a/2). A sideways drift tilts the chord, by half the difference of its bends.
        double halfRad = (intoRad + outOfRad) / 2, arcM = chordM * halfRad / Math.Sin(halfRad) * Math.Cos((intoRad - outOfRad) / 2);
        return Conclude(straights, [first, second, third], arcM, cancellation);
    }

    private CalibrationResult Conclude(List<DriveTrial> straights, Bend[] bends, double arcM, CancellationToken cancellation)
    {
        // A gyro, once scaled by all the triangles, knows each angle better than its own triangle does.
        double? scale = bends.All(bend => bend.GyroRad is not null)
            ? bends.Sum(bend => Math.Abs(bend.TapedRad)) / bends.Sum(bend => Math.Sign(bend.TapedRad) * bend.GyroRad)
            : null;
        DriveTrial Turn(Bend bend, double? tapedM) => bend.Turn.Trial(rover, tapedM, (scale * bend.Turn.GyroRad) ?? bend.TapedRad);
        (DriveTrial[] spots, DriveTrial arc) = ([Turn(bends[0], null), Turn(bends[1], null)], Turn(bends[2], arcM));
        double spotShare = spots.Average(spot => 1 - spot.Slip);
        DriveTrial[] trials = [.. straights, .. spots, arc];
        Soil soil = new CalibrationFit(rover, _start, trials).Solve(cancellation);
        double Miss(IReadOnlyList<Trial> some, Measure measure) =>
            new SoilFit(WheelModels.Default, rover, soil, some).Rms(soil, measure) ?? 0;

        // What the fit leaves unexplained, and the doubt of the tape itself. Ground that varies along a straight varies in a turn too.
        double[] shares = [.. straights.Select(each => 2 * each.TapedM!.Value / (each.LeftM + each.RightM))];
        double distance = double.Hypot(Miss(straights, Measure.DistanceShare) / shares.Mean(), Stretch.TapeDoubt);
        double turn = double.Hypot(Miss(trials, Measure.TurnShare) / spotShare, distance);
        Calibration found = soil.Calibration! with
        {
            DistanceErrorPercent = Math.Round(100 * distance, 1),
            TurnErrorDeg = Math.Round(90 * turn, 1),
            GyroScale = scale is { } factor ? new(rover.Board.GyroScale, Math.Round(rover.Board.GyroScale * factor, 4)) : null,
        };
        string name = start.Calibration is null ? $"{start.Name}, calibrated" : start.Name;
        return new(soil with { Name = name, Calibration = found }, _survey.Readings, Client.Runtime)
        {
            Trials = trials,
            StraightSlip = 1 - shares.Mean(),
            SpotTurnMultiplier = 1 / spotShare,
            ArcMultiplier = 1 / (1 - arc.Slip),
            DrivingS = _driving.TotalSeconds,
            GyroTrouble = _gyroTrouble,
        };
    }

    private bool Allows(Soil soil, Move move)
    {
        try
        {
            return MissionPlanner.Plan(rover, new GroundBalance(rover, soil), new() { Moves = [move] }).DurationS > 0;
        }
        catch (InfeasibleException)
        {
            return false;
        }
    }

    /// <summary>One move with the tables alone, so that the board adapts to nothing; then a mark, if one is named.</summary>
    private Stretch Drive(Soil soil, Move move, char? mark, CancellationToken cancellation)
    {
        (Rover known, Limits limits) = (soil.Calibrated(rover), rover.Limits);
        double pace = _survey.Readings.Count == 0 ? PaceShare : 1;
        Rover paced = known with { Limits = limits with { TurnRateDegS = pace * limits.TurnRateDegS, SpeedMS = pace * limits.SpeedMS } };
        RunPlan plan = RunPlan.Make(known, soil, ground => MissionPlanner.Plan(paced, ground, new() { Moves = [move] }, null, cancellation))
            .With(TractionMode.Table);
        TimeSpan began = Client.Now;
        plan.Installation.Install(Client, null, cancellation);
        double? fromRad = GyroRad(cancellation);
        RunResult run = plan.Drive(connection, null, cancellation).Finished();
        Stretch stretch = run.FaultMessage is { } fault
            ? throw new LinkException(fault)
            : Stretch.Of(rover, run, GyroRad(cancellation) - fromRad);
        _driving += Client.Now - began;
        if (mark is { } name)
        {
            tape.Mark(name);
        }

        return stretch;
    }

    private double? GyroRad(CancellationToken cancellation)
    {
        const int MostWaits = 20;
        for (int waits = 0; waits < MostWaits && Client.Status().Gyro == "learning"; waits++)
        {
            Client.Wait(TimeSpan.FromSeconds(0.25), cancellation);
        }

        string state = Client.Status().Gyro;
        _gyroTrouble ??= state is "ok" or "none" ? null : state;
        return state == "ok" ? Client.Gyro().AngleRad : null;
    }

    /// <summary>A turn between two straights, and the angle between those by the tape.</summary>
    private sealed record Bend(Stretch Before, Stretch Turn, Stretch After, double TapedRad)
    {
        /// <summary>The same angle by the gyro. A straight that wanders points along its mean heading.</summary>
        public double? GyroRad => (Before.GyroRad / 2) + Turn.GyroRad + (After.GyroRad / 2);
    }
}

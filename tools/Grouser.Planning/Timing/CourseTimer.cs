using Grouser.Model;

namespace Grouser.Planning;

/// <summary>Times the courses of one move, under the rover's limits as the move lowers them.</summary>
internal sealed class CourseTimer(Rover rover, IGround ground, IDynamics dynamics, Move move)
{
    /// <summary>The shares of the top speed that are tried, since a lower one may leave more acceleration.</summary>
    private static readonly double[] SpeedShares = [1, 0.97, 0.93, 0.88, 0.8, 0.7, 0.6, 0.5, 0.35, 0.2];

    private readonly Rover _rover = rover with
    {
        Limits = rover.Limits with
        {
            SpeedMS = Math.Min(rover.Limits.SpeedMS, move.SpeedMS ?? double.PositiveInfinity),
            TurnRateDegS = Math.Min(rover.Limits.TurnRateDegS, move.TurnRateDegS ?? double.PositiveInfinity),
        },
    };

    public Drive Drive => _rover.Chassis.Drive;

    /// <summary>Twice the distance in which the limits let the rover reach its top speed.</summary>
    public double RunUpM => Limits.SpeedMS * ((Limits.SpeedMS / Limits.AccelMS2) + (Limits.AccelMS2 / Limits.JerkMS3));

    /// <summary>The same on level ground, for trial courses that lie nowhere on the map.</summary>
    public CourseTimer Level => dynamics is SlopeDynamics slope ? new(rover, ground, slope.Level, move) : this;

    private Limits Limits => _rover.Limits;

    /// <summary>Refuses, before any work is done, a length or a turn that would take too long.</summary>
    public void CheckDuration(double lengthM, double turnRad) =>
        MissionPlanner.CheckDuration(Math.Max(lengthM / Limits.SpeedMS, Math.Abs(turnRad) / Limits.TurnRateRadS));

    /// <inheritdoc cref="WheelConstraints.IsWorkable"/>
    public bool CanPass(in CoursePoint point) => dynamics.At(point).IsWorkable;

    /// <summary>Arcs that take the place of a spot turn, if only the soil is in its way and some curve is free of that.</summary>
    public Shunt? ShuntFor(Pose start, double turnRad)
    {
        Shares steady = dynamics.At(new SpotTurn(start, turnRad).At(0)).Steady;

        // Where only the traction margin is in the way, the refusal names the margin that works, which beats a detour.
        bool spins = steady.Traction * Budgets.Of(_rover).Traction >= Refusals.Workable;
        bool slips = steady.Slip >= Refusals.Workable && steady.Traction < Refusals.Workable;
        bool digs = (spins || slips) && steady.Current < Refusals.Workable;
        return digs && ((dynamics as SlopeDynamics)?.Level ?? dynamics) is GroundDynamics level
            && level.TightestRadiusM(left: turnRad > 0) is { } radiusM
            && radiusM <= Shunt.WidestTracks * _rover.Chassis.TrackM
            ? new(turnRad, Shunt.Widening * radiusM)
            : null;
    }

    /// <summary>The least time along a course.</summary>
    /// <exception cref="InfeasibleException">Some part of it cannot be driven at any speed.</exception>
    public TimedCourse Fastest(Course course, ProgressScope progress)
    {
        TimedCourse timed = new(course, FastestTiming.Plan(Open(course, progress.Part(0, 0.5)), progress.Part(0.5, 1)));

        // A tricycle can pass a tightening curve faster by braking through it, which only its own method sees.
        TimedCourse? own = dynamics is TricycleDynamics tricycle ? new TricycleTiming(course, _rover, tricycle).Plan() : null;
        return own?.DurationS < timed.DurationS ? own : timed;
    }

    /// <summary>Limits that hold all along a course, for a profile that knows of one axis only.</summary>
    /// <inheritdoc cref="Fastest" path="/exception"/>
    public AxisLimits EvenLimits(Course course, ProgressScope progress)
    {
        PathConstraints constraints = Open(course, progress);
        IEnumerable<int> stations = Enumerable.Range(0, constraints.Stations.Length);
        double Most(double speed, bool braking) =>
            Math.Min(MoveChecks.Largest, stations.Min(at => constraints[at].MostAcceleration(speed, braking)));
        return SpeedShares
            .Select(share => share * constraints.TopSpeeds.Min())
            .Select(speed => new AxisLimits(speed, Most(speed, braking: false), -Most(speed, braking: true), constraints.Jerk))
            .Where(limits => Math.Min(limits.MaxAcceleration, -limits.MinAcceleration) > 1 / MoveChecks.Largest)
            .MinBy(limits => FastestMove.Plan(default, new(course.Length), limits).DurationS);
    }

    /// <summary>The battery's power along a course whose shape does not change.</summary>
    /// <exception cref="InputException">It does change, or the rover has no model of its power.</exception>
    public AxisPower Power(Course course) =>
        Drive != Drive.Tricycle && course.Stations.All(along => course.At(along).Bend == default)
            ? AxisPower.OnGround(_rover, ground, course.At(0).Rate)
            : throw new InputException("the least-energy profile needs a line, an arc or a spot turn, and no tricycle.")
            {
                Key = "profile",
            };

    private PathConstraints Open(Course course, ProgressScope progress)
    {
        course = (dynamics as SlopeDynamics)?.Survey(course) ?? course;
        PathConstraints constraints = new(course, _rover, dynamics, progress);
        (double[] stations, double[] speeds) = (constraints.Stations, constraints.TopSpeeds);
        double LeastS(int cell) => (stations[cell + 1] - stations[cell]) / Math.Max(speeds[cell], speeds[cell + 1]);
        MissionPlanner.CheckDuration(Enumerable.Range(0, stations.Length - 1).Sum(LeastS));
        return constraints;
    }
}

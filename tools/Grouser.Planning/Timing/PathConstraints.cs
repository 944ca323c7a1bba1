using Grouser.Model;

namespace Grouser.Planning;

/// <summary>The limits along a course. Between two stations, the use of a limit is at most the linear blend of theirs.</summary>
internal sealed class PathConstraints
{
    /// <summary>Covers how far the bend's terms can bulge between stations.</summary>
    private const double BendReserve = 1.05;

    /// <summary>Covers how far the turn rate can depart from a cubic between stations.</summary>
    private const double BulgeReserve = 2;

    /// <summary>Planning works along the course, so a window of constraints serves a path of any length in fixed memory.</summary>
    private const int Window = 2048;

    private readonly Course _course;
    private readonly Limits _limits;
    private readonly IDynamics _dynamics;
    private readonly double _armM;
    private readonly double _shortestBendS;
    private readonly double[] _bulges;
    private readonly (int Station, StationConstraints Here)[] _window;

    public PathConstraints(Course course, Rover rover, IDynamics dynamics, ProgressScope progress)
    {
        (_course, _limits, _dynamics, _armM) = (course, rover.Limits, dynamics, ArmM(rover.Chassis));
        (Stations, _bulges, TopSpeeds) = (course.Stations, new double[course.Stations.Length], new double[course.Stations.Length]);
        _shortestBendS = rover.Chassis.Drive == Drive.Tricycle ? 0 : 1 / MissionPlanner.SegmentsPerSecond;
        _window = new (int, StationConstraints)[Math.Min(Window, Stations.Length)];

        double currentPerAcceleration = 0;
        CoursePoint point = course.At(0);
        for (int station = 0; station < Stations.Length; station++)
        {
            progress.Report(station, Stations.Length);
            CoursePoint next = point;
            if (station + 1 < Stations.Length)
            {
                next = course.At(Stations[station + 1]);
                _bulges[station + 1] = Bulge(point, next, Stations[station + 1] - Stations[station]);
                _bulges[station] = Math.Max(_bulges[station], _bulges[station + 1]);
            }

            WheelConstraints wheels = dynamics.At(point);
            if (!wheels.IsWorkable)
            {
                throw dynamics.Refusal(course);
            }

            currentPerAcceleration = Math.Max(currentPerAcceleration, Math.Max(wheels.Current.SpeedingUp, wheels.Current.Braking));
            TopSpeeds[station] = Open(station, point, wheels).TopSpeed;
            point = next;
        }

        double jerk = _limits.JerkMS3 / Math.Max(Leverage(course.At(0).Rate), Leverage(point.Rate));
        double slewJerk = rover.Motor.CurrentSlewAS / (currentPerAcceleration * dynamics.CurrentBudgetA) ?? double.PositiveInfinity;
        (Jerk, JerkLimit) = slewJerk < jerk ? (slewJerk, BindingLimit.CurrentSlew) : (jerk, BindingLimit.Jerk);
    }

    public double[] Stations { get; }

    /// <summary>The fastest that each station can be passed without accelerating.</summary>
    public double[] TopSpeeds { get; }

    /// <summary>The jerk limit along the course. Where it starts or ends in a tight turn, that holds at the wheels too.</summary>
    public double Jerk { get; }

    /// <summary>What sets <see cref="Jerk"/>.</summary>
    public BindingLimit JerkLimit { get; }

    public StationConstraints this[int station]
    {
        get
        {
            (int held, StationConstraints here) = _window[station & (Window - 1)];
            return held == station ? here : Reopen(station);
        }
    }

    /// <summary>The rim speed that one radian a second of turn gives each wheel.</summary>
    public static double ArmM(Chassis chassis) => Math.Abs(chassis.Rolling(0, new(0, 0, 1)));

    /// <summary>How far the size of the turn can rise above its chord within a cell: a bound on the cubic through both ends.</summary>
    private static double Bulge(in CoursePoint from, in CoursePoint to, double span)
    {
        double sign = from.Rate.Turn + to.Rate.Turn < 0 ? -1 : 1;
        double rise = to.Rate.Turn - from.Rate.Turn;
        double bulge = Math.Max(sign * ((from.Bend.Turn * span) - rise), sign * (rise - (to.Bend.Turn * span))) / 4;
        return BulgeReserve * Math.Max(0, bulge);
    }

    private double Leverage(Twist rate) => Math.Max(_course.GroundShare, _armM * Math.Abs(rate.Turn));

    private StationConstraints Reopen(int station)
    {
        CoursePoint point = _course.At(Stations[station]);
        return Open(station, point, _dynamics.At(point));
    }

    private StationConstraints Open(int station, in CoursePoint point, in WheelConstraints wheels)
    {
        double turn = Math.Abs(point.Rate.Turn) + _bulges[station];
        double along = _course.GroundShare / _limits.AccelMS2;
        double turning = _armM / _limits.AccelMS2;
        StationConstraints here = new(
        [
            new(PerSpeed: _course.GroundShare / Math.Min(_limits.SpeedMS, _course.SpeedLimitMS(Stations[station]))),
            new(PerSpeed: turn / _limits.TurnRateRadS),
            new(SpeedingUp: along, Braking: along),
            new(PerSquare: BendReserve * turning * Math.Abs(point.Bend.Turn), SpeedingUp: turning * turn, Braking: turning * turn),
            new(PerSquare: BendReserve * along * double.Hypot(point.Bend.X, point.Bend.Y)),
            wheels.Traction,
            wheels.Current,
            wheels.Voltage,
            wheels.Slip,
            new(PerSpeed: _shortestBendS / _course.BendLengthM(Stations[station])),
        ]);
        _window[station & (Window - 1)] = (station, here);
        return here;
    }
}

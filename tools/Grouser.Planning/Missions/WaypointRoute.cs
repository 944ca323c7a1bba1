using Grouser.Model;

namespace Grouser.Planning;

/// <summary>Makes waypoints into blended runs, with a stop and a spot turn at each corner where that is faster or needed.</summary>
internal sealed class WaypointRoute
{
    /// <summary>A stop narrows the blends beside it, which may call for more stops; this often, they are weighed again.</summary>
    private const int Rounds = 3;

    private readonly CourseTimer _timer;
    private readonly Func<Course, ProgressScope, TimedCourse> _time;
    private readonly CornerChoice _corners;
    private readonly Waypoint[] _points;
    private readonly double _blendM;
    private readonly double _lengthM;

    /// <summary>Spread over the whole route; null where the rover faces the way it goes.</summary>
    private readonly double? _turnRad;

    private readonly List<TimedCourse> _parts = [];
    private Pose _pose;

    /// <param name="timer">Compares the ways round a corner.</param>
    /// <param name="move">The waypoints and their tolerance.</param>
    /// <param name="start">Where the last move ended.</param>
    /// <param name="time">Times each run and turn.</param>
    public WaypointRoute(CourseTimer timer, Move move, Pose start, Func<Course, ProgressScope, TimedCourse> time)
    {
        (_timer, _time, _pose, _turnRad) = (timer, time, start, move.TurnDeg * Math.PI / 180);
        _corners = new(timer.Level, holdsHeading: _turnRad is not null);

        double toleranceM = move.ToleranceM ?? Move.DefaultToleranceM;
        (_points, double thinnedM) = Thinning.Thin([new(start.XM, start.YM), .. move.Waypoints!], toleranceM);
        (_blendM, _lengthM) = (Math.Max(0, toleranceM - thinnedM), Length(_points));
        timer.CheckDuration(_lengthM - (_points.Length * 2 * toleranceM), _turnRad ?? 0);
    }

    public List<TimedCourse> Plan(bool opensMission, ProgressScope progress)
    {
        // A tricycle cannot turn on the spot, so a mission sets it down facing its first leg.
        if (opensMission && _timer.Drive == Drive.Tricycle && _points.Length > 1)
        {
            _pose = _pose with { HeadingRad = DirectionRad(_points) };
        }

        _parts.Add(TimedCourse.Wait(_pose, _points[0].HoldS));
        if (_points.Length == 1)
        {
            Turn(_turnRad ?? 0);
        }
        else
        {
            Follow(_points, Rounds, progress);
        }

        return _parts;
    }

    private static double Length(ArraySegment<Waypoint> points) =>
        points.Zip(points.Skip(1), (from, to) => from.DistanceTo(to)).Sum();

    private static double DirectionRad(ArraySegment<Waypoint> points) =>
        Math.Atan2(points[1].YM - points[0].YM, points[1].XM - points[0].XM);

    /// <summary>Drives through some points as one run, or cuts them at their stops. Neighbouring runs share a point.</summary>
    private void Follow(ArraySegment<Waypoint> points, int rounds, ProgressScope progress)
    {
        Blends blends = new(points, _blendM);
        bool Stops(int at) => points[at].HoldS > 0 || blends.IsPinched(at)
            || (rounds > 0 && _corners.StopIsFaster(blends.AngleRad(at), blends.WidthM(at), points[at].SpeedMS));
        int[] stops = [.. Enumerable.Range(1, points.Count - 2).Where(Stops)];
        if (stops.Length == 0 && TryRun(points, blends, progress, out stops))
        {
            return;
        }

        int last = points.Count - 1;
        foreach ((int from, int to) in stops.Prepend(0).Zip(stops.Append(last)))
        {
            Follow(points[from..(to + 1)], rounds - 1, progress.Part((double)from / last, (double)to / last));
        }
    }

    /// <summary>Adds a run, or names the corners whose blends add up to a curve that the soil or the motors cannot give.</summary>
    private bool TryRun(ArraySegment<Waypoint> points, Blends blends, ProgressScope progress, out int[] blocked)
    {
        double cornerRad = Math.IEEERemainder(DirectionRad(points) - _pose.HeadingRad, Math.Tau);
        BlendedCurve curve = new(blends, _pose.HeadingRad + cornerRad);
        Course course = _turnRad is { } turnRad
            ? new CrabCourse(curve, _pose.HeadingRad, turnRad * Length(points) / _lengthM)
            : new SteeredCourse(curve, backwards: false);

        blocked = [];
        TimedCourse run;
        try
        {
            run = _time(course, progress);
        }
        catch (InfeasibleException) when (points.Count > 2)
        {
            blocked = [.. course.Stations.Where(along => !_timer.CanPass(course.At(along))).Select(curve.NearestCorner).Distinct()];
            if (blocked.Length == 0)
            {
                throw;
            }

            return false;
        }

        Turn(_turnRad is null ? cornerRad : 0);
        _parts.Add(run);
        _pose = course.At(course.Length).Pose;
        if (points[^1].HoldS > 0)
        {
            _parts.Add(TimedCourse.Wait(_pose, points[^1].HoldS));
        }

        return true;
    }

    private void Turn(double turnRad)
    {
        if (Math.Abs(turnRad) > Course.Negligible)
        {
            _parts.Add(_time(new SpotTurn(_pose, turnRad), default));
        }
    }
}

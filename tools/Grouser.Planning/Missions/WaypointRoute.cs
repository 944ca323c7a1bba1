using Grouser.Model;

namespace Grouser.Planning;

/// <summary>Makes waypoints into blended runs, with a stop and a spot turn at each corner where that is faster or needed.</summary>
internal sealed class WaypointRoute
{
    /// <summary>A stop narrows the blends beside it, which may call for more stops; this often, they are weighed again.</summary>
    private const int Rounds = 3;

    private readonly CourseTimer _timer;
    private readonly MovePlanner _planner;
    private readonly CornerChoice _corners;
    private readonly Layout _layout;
    private readonly double _lengthM;

    /// <summary>Spread over the whole route; null where the rover faces the way it goes.</summary>
    private readonly double? _turnRad;

    private readonly List<TimedCourse> _parts = [];
    private Pose _pose;
    private double _leftS;

    /// <param name="planner">Times each run and turn.</param>
    /// <param name="layout">The waypoints and their tolerance.</param>
    /// <param name="start">Where the last move ended.</param>
    public WaypointRoute(MovePlanner planner, Layout layout, Pose start)
    {
        (_planner, _timer, _corners, _turnRad) = (planner, planner.Timer, planner.Corners, planner.TurnRad);
        (_layout, _pose, _lengthM) = (layout, start, Length(layout.Points));
        _timer.CheckDuration(_lengthM - (layout.Points.Length * 2 * layout.ToleranceM), _turnRad ?? 0);
    }

    /// <summary>The runs, turns and waits; null if they take longer than some seconds.</summary>
    public List<TimedCourse>? Plan(bool opensMission, double mostS, ProgressScope progress)
    {
        // A tricycle cannot turn on the spot, so a mission sets it down facing its first leg.
        Waypoint[] points = _layout.Points;
        if (opensMission && _timer.Drive == Drive.Tricycle && points.Length > 1)
        {
            _pose = _pose with { HeadingRad = DirectionRad(points) - (points[1].Backwards ? Math.PI : 0) };
        }

        _leftS = mostS;
        Add(TimedCourse.Wait(_pose, points[0].HoldS));
        if (points.Length == 1)
        {
            Turn(_turnRad ?? 0);
        }
        else
        {
            Follow(points, Rounds, progress);
        }

        return _leftS < 0 ? null : _parts;
    }

    private static double Length(ArraySegment<Waypoint> points) =>
        points.Zip(points.Skip(1), (from, to) => from.DistanceTo(to)).Sum();

    private static double DirectionRad(ArraySegment<Waypoint> points) =>
        Math.Atan2(points[1].YM - points[0].YM, points[1].XM - points[0].XM);

    /// <summary>Drives through some points as one run, or cuts them at their stops. Neighbouring runs share a point.</summary>
    private void Follow(ArraySegment<Waypoint> points, int rounds, ProgressScope progress)
    {
        if (_leftS < 0)
        {
            return;
        }

        Blends blends = new(points, _layout.BlendM);
        bool Stops(int at) => points[at].HoldS > 0 || points[at].Backwards != points[at + 1].Backwards || blends.IsPinched(at)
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

    /// <summary>Adds a run, or names the corners whose blends add up to a cusp, or to a curve that soil or motors cannot give.</summary>
    private bool TryRun(ArraySegment<Waypoint> points, Blends blends, ProgressScope progress, out int[] blocked)
    {
        bool backwards = points[1].Backwards;
        double facingRad = _pose.HeadingRad + (backwards ? Math.PI : 0);
        double cornerRad = Math.IEEERemainder(DirectionRad(points) - facingRad, Math.Tau);
        BlendedCurve curve = new(blends, facingRad + cornerRad);
        blocked = [.. curve.Cusps().Distinct()];
        if (blocked.Length > 0)
        {
            return false;
        }

        Course course = _turnRad is { } turnRad
            ? new CrabCourse(curve, _pose.HeadingRad, turnRad * Length(points) / _lengthM)
            : new SteeredCourse(curve, backwards);
        TimedCourse run;
        try
        {
            run = _planner.Shaped(course, null, progress);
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
        Add(run);
        _pose = course.At(course.Length).Pose;
        if (points[^1].HoldS > 0)
        {
            Add(TimedCourse.Wait(_pose, points[^1].HoldS));
        }

        return true;
    }

    private void Turn(double turnRad)
    {
        if (Math.Abs(turnRad) > Course.Negligible)
        {
            _planner.Turn(_pose, turnRad, _layout.ToleranceM).ForEach(Add);
        }
    }

    private void Add(TimedCourse part)
    {
        _parts.Add(part);
        _leftS -= part.DurationS;
    }
}

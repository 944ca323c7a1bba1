using Grouser.Model;

namespace Grouser.Planning;

/// <summary>Turns one move into courses, and times them with the profile and in the time that it asks for.</summary>
internal sealed class MovePlanner(CourseTimer timer, Move move)
{
    public CourseTimer Timer => timer;

    public double? TurnRad => move.TurnDeg * Math.PI / 180;

    public CornerChoice Corners { get; } = new(timer.Level, holdsHeading: move.TurnDeg is not null);

    /// <param name="start">Where the last move ended.</param>
    /// <param name="opensMission">Whether it is the first move.</param>
    /// <param name="progress">On this move.</param>
    public IEnumerable<TimedCourse> Plan(Pose start, bool opensMission, ProgressScope progress)
    {
        if (move.WaitS is { } waitS)
        {
            return [TimedCourse.Wait(start, waitS)];
        }

        Course? course = move.Waypoints is null ? Lay(start) : null;
        if (course is not null && !(course is SpotTurn { Length: > 0 } && timer.ShuntFor(start, TurnRad ?? 0) is not null))
        {
            return [Single(course, progress)];
        }

        List<TimedCourse> parts =
            course is null ? Route(start, opensMission, progress) : Turn(start, TurnRad ?? 0, double.PositiveInfinity);
        return move.TimeS is { } timeS ? Slowed([.. parts], timeS) : parts;
    }

    /// <summary>A turn on the spot, or arcs within some room where that would dig in.</summary>
    public List<TimedCourse> Turn(Pose start, double turnRad, double roomM)
    {
        if (timer.ShuntFor(start, turnRad) is not { } shunt)
        {
            return [Shaped(new SpotTurn(start, turnRad), null, default)];
        }

        if (shunt.LeastRoomM > roomM)
        {
            throw Refusals.NoRoom(start, shunt);
        }

        timer.CheckDuration(shunt.RadiusM * Math.Abs(turnRad), turnRad);
        List<TimedCourse> parts = [.. shunt.Lay(start, roomM).Select(course => timer.Fastest(course, default))];
        parts[0] = parts[0] with { Warning = shunt.Describe(start, roomM) };
        return parts;
    }

    /// <summary>Times a course with the move's profile.</summary>
    public TimedCourse Shaped(Course course, double? timeS, ProgressScope progress)
    {
        if (move.EffectiveKind == ProfileKind.SCurve)
        {
            return timer.Fastest(course, progress);
        }

        AxisPower? power = move.Kind == ProfileKind.LeastEnergy ? timer.Power(course) : null;
        Profile profile = move.Plan(course.Length, timer.EvenLimits(course, progress), timeS, power);
        return TimedCourse.Of(course, profile, timeS is null ? BindingLimit.Profile : BindingLimit.Time);
    }

    private List<TimedCourse> Route(Pose start, bool opensMission, ProgressScope progress)
    {
        Waypoint[] points = [new(start.XM, start.YM), .. move.Waypoints!];
        (Layout Layout, List<TimedCourse> Parts) Fastest(MovePlanner planner, ProgressScope scope) =>
            new LayoutChoice(
                points, move.ToleranceM ?? Move.DefaultToleranceM,
                (layout, mostS, part) => new WaypointRoute(planner, layout, start).Plan(opensMission, mostS, part)).Fastest(scope);
        if (timer.Level == timer)
        {
            return Fastest(this, progress).Parts;
        }

        // Every station on a map costs a balance, so the layout is chosen on level ground.
        Layout chosen = Fastest(new(timer.Level, move), progress.Part(0, 0.2)).Layout;
        return new WaypointRoute(this, chosen, start).Plan(opensMission, double.PositiveInfinity, progress.Part(0.2, 1))!;
    }

    /// <summary>Every limit grows with speed and acceleration, so playing a plan more slowly breaks none.</summary>
    private static TimedCourse[] Slowed(TimedCourse[] parts, double timeS)
    {
        double fastestS = parts.Sum(timed => timed.DurationS);
        double waitingS = parts.Where(timed => timed.Course.Length == 0).Sum(timed => timed.DurationS);
        if (timeS < fastestS * (1 - 1e-12))
        {
            BindingLimit binding = parts.SelectMany(timed => timed.Sections)
                .SelectMany(section => section.Profile.Phases.Zip(section.Limits))
                .GroupBy(each => each.Second, each => each.First.DurationS)
                .MaxBy(durations => durations.Sum())!.Key;
            throw MoveChecks.TooShort(timeS, MoveChecks.RoundUp(fastestS), $"{Refusals.Name(binding)} is in the way");
        }

        return fastestS == waitingS
            ? [.. parts, TimedCourse.Wait(parts[^1].Course.At(0).Pose, Math.Max(0, timeS - waitingS))]
            : [.. parts.Select(timed => timed.Course.Length == 0 ? timed : timed.Slowed((timeS - waitingS) / (fastestS - waitingS)))];
    }

    private Course Lay(Pose start)
    {
        (double aheadM, double leftM) = (move.DistanceM ?? 0, move.LeftM ?? 0);
        double turnRad = double.DegreesToRadians(move.TurnDeg ?? 0);
        double lengthM = double.Hypot(aheadM, leftM);
        timer.CheckDuration(lengthM, turnRad);
        if (lengthM < Course.Negligible)
        {
            return new SpotTurn(start, turnRad);
        }

        // Positive curvature puts the centre on the rover's left, backwards as well as forwards.
        double[] curvature = [.. (move.Curvature ?? [0]).Select(coefficient => aheadM < 0 ? -coefficient : coefficient)];
        if (leftM == 0 && move.TurnDeg is null)
        {
            return new SteeredCourse(new PolynomialCurve(start, lengthM, curvature, backwards: aheadM < 0), backwards: aheadM < 0);
        }

        Pose aimed = start with { HeadingRad = start.HeadingRad + Math.Atan2(leftM, aheadM) };
        return new CrabCourse(new PolynomialCurve(aimed, lengthM, curvature, backwards: false), start.HeadingRad, turnRad);
    }

    private TimedCourse Single(Course course, ProgressScope progress)
    {
        if (course.Length == 0)
        {
            return TimedCourse.Wait(course.At(0).Pose, move.TimeS ?? 0);
        }

        if (move.TimeS is not { } timeS || move.EffectiveKind != ProfileKind.SCurve)
        {
            return Shaped(course, move.TimeS, progress);
        }

        // The least-jerk profile needs one set of limits for the whole course. Where those leave no time, follow the varying ones.
        AxisLimits limits = timer.EvenLimits(course, progress.Part(0, 0.3));
        return course.Length >= 1 / MoveChecks.Largest && FastestMove.Plan(default, new(course.Length), limits).DurationS <= timeS
            ? TimedCourse.Of(course, move.Plan(course.Length, limits, timeS), BindingLimit.Time)
            : Slowed([timer.Fastest(course, progress.Part(0.3, 1))], timeS)[0];
    }
}

using Grouser.Model;
using Grouser.Planning;

namespace Grouser.Link;

/// <summary>
/// Turns any trajectory into the segments that the board plays. Each wheel's travel is exact to 1/512 unit at the end of every
/// segment, however long the mission. In between, segments are as long as the tolerances here allow.
/// </summary>
public static class SegmentCompiler
{
    /// <summary>On a wheel's rolling travel; one unit, if that is more.</summary>
    public const double TravelToleranceM = 0.00025;

    /// <summary>On a wheel's rolling speed; two units a second, if that is more.</summary>
    public const double SpeedToleranceMS = 0.003;

    /// <summary>
    /// On the travel that slip adds in a segment, as a share of it; twice the travel tolerance is allowed besides.
    /// </summary>
    public const double SlipTolerance = 0.005;

    /// <summary>On the torque that is fed forward, as a share of the tables' full scale.</summary>
    public const double TorqueTolerance = 0.05;

    /// <summary>The slowest chip needs this long to stage the next segment, when short ones follow each other.</summary>
    public const int ShortestMs = 150;

    /// <summary>The stored segments by which a busy stretch may outrun the link. The rest cover a lost line.</summary>
    private const double Reserve = Bundle.MostSegments - 16;

    /// <summary>So much of a mission is sampled at a time, so that memory does not grow with its length.</summary>
    private const int WindowMs = 200_000;

    private const double MostSlack = 8;

    /// <summary>Plain counts serve while a speed of two a second is within <see cref="SpeedToleranceMS"/>.</summary>
    private const double CoarsestCountsPerM = 2 / SpeedToleranceMS;

    /// <summary>A coarser encoder's counts are divided until there are this many units in a metre.</summary>
    private const double DividedUnitsPerM = 2000;

    /// <summary>Segments with no soil in them, for a board that runs with traction off.</summary>
    /// <inheritdoc cref="Compile(Trajectory, Rover, IGround, SoilTables)"/>
    public static IReadOnlyList<Segment> Compile(Trajectory trajectory, Rover rover) => Cut(trajectory, rover, null, null);

    /// <summary>
    /// Segments for every traction mode. None is shorter than <see cref="ShortestMs"/>, unless the mission is. Where they would
    /// outrun <see cref="MissionPlanner.SegmentsPerSecond"/> for longer than the board's store lasts, the tolerances are doubled
    /// up to eight times their size, and beyond that the segments are made long enough regardless.
    /// </summary>
    /// <param name="trajectory">It starts and ends at rest.</param>
    /// <param name="rover">Skid, differential or mecanum.</param>
    /// <param name="ground">The rover on its soil.</param>
    /// <param name="tables">The tables that the board will hold.</param>
    /// <exception cref="InputException">The firmware cannot drive such a rover.</exception>
    /// <exception cref="InfeasibleException">
    /// The motion is too fast or long for the board, or does not start and end at rest.
    /// </exception>
    public static IReadOnlyList<Segment> Compile(Trajectory trajectory, Rover rover, IGround ground, SoilTables tables) =>
        Cut(trajectory, rover, ground, tables);

    private static List<Segment> Cut(Trajectory trajectory, Rover rover, IGround? ground, SoilTables? tables)
    {
        Drivable.Check(rover);
        if (!(trajectory.DurationS <= Mission.LongestS))
        {
            throw new InfeasibleException("A mission can last at most a week. Split it, or drive faster.");
        }

        CheckRest(trajectory, rover.Chassis);
        int finest = rover.CountsPerM >= CoarsestCountsPerM ? 0 : (int)Math.Floor(Math.Log2(rover.CountsPerM / DividedUnitsPerM));
        return Cut(new(DrapedTrajectory.On(ground, trajectory), rover, ground, tables, Math.Max(finest, Segment.MinExponent)));
    }

    private static void CheckRest(Trajectory trajectory, Chassis chassis)
    {
        bool Moves(double timeS) => Enumerable.Range(0, chassis.DrivenWheels)
            .Any(wheel => Math.Abs(chassis.Rolling(wheel, trajectory.At(timeS).Velocity)) > SpeedToleranceMS);
        if (Moves(0) || Moves(trajectory.DurationS))
        {
            throw new InfeasibleException("A mission must start and end at rest.");
        }
    }

    private static List<Segment> Cut(SegmentSource source)
    {
        List<Segment> segments = [];
        double reserve = Reserve;
        for (int startMs = 0; startMs < source.EndMs;)
        {
            Knots knots = new(source, startMs, WindowMs);
            if (knots.FastestSpeed / short.MaxValue is not <= 1 and double excess)
            {
                return Cut(Coarser(source, excess));
            }

            Window window = Cut(knots, new(knots, source, slack: 1), reserve);
            for (double slack = 2; window.RanDry && slack <= MostSlack; slack *= 2)
            {
                window = Cut(knots, new(knots, source, slack), reserve);
            }

            segments.AddRange(window.Segments);
            (startMs, reserve) = (startMs + window.Segments.Sum(segment => segment.DurationMs), window.Reserve);
        }

        return segments;
    }

    /// <summary>The same with units large enough for a speed that is some times too great for its word.</summary>
    private static SegmentSource Coarser(SegmentSource source, double excess)
    {
        double exponent = source.Exponent + Math.Ceiling(Math.Log2(excess));
        double fastestMS = 0.99 * Math.ScaleB(short.MaxValue, Segment.MaxExponent) / source.Rover.CountsPerM;
        return exponent <= Segment.MaxExponent
            ? source with { Exponent = (int)exponent }
            : throw new InfeasibleException(FormattableString.Invariant(
                $"The board follows at most 4 million encoder counts a second. Keep every rim below {fastestMS:G3} m/s."));
    }

    /// <summary>Cuts segments while the knots reach far enough ahead. Each takes one from the reserve, which time refills.</summary>
    private static Window Cut(Knots knots, SegmentFitter fitter, double reserve)
    {
        const double RefillMs = 1000 / MissionPlanner.SegmentsPerSecond;
        int last = knots.Count - 1;
        int lastStartMs = knots.TimeMs(last) - (knots.IsEnd(last) ? 1 : 2 * Segment.MaxDurationMs);
        (List<Segment> segments, bool ranDry) = ([], false);
        for (int from = 0, to; knots.TimeMs(from) <= lastStartMs; from = to)
        {
            ranDry |= reserve < 1;
            to = End(knots, fitter, from, reserve < 1 ? (int)Math.Ceiling(RefillMs) : ShortestMs);
            segments.Add(fitter.Fit(from, to));
            reserve = Math.Min(Reserve, reserve - 1 + (segments[^1].DurationMs / RefillMs));
        }

        return new(segments, reserve, ranDry);
    }

    /// <summary>The farthest knot that one segment reaches from another, or the first that makes it long enough.</summary>
    private static int End(Knots knots, SegmentFitter fitter, int from, int shortestMs)
    {
        int last = knots.Count - 1, startMs = knots.TimeMs(from);
        int latest = knots.AtOrBefore(startMs + Segment.MaxDurationMs);
        int good = knots.AtOrBefore(startMs + shortestMs - 1) + 1;

        // Whatever is left over must be long enough to make a segment.
        int lastCut = knots.AtOrBefore(knots.TimeMs(last) - ShortestMs);
        if (good > lastCut || (latest == last && fitter.Fits(from, last)))
        {
            return last;
        }

        // Double the length until it fails, and then bisect.
        int shortest = good, bad = Math.Min(latest, lastCut) + 1;
        while (bad - good > 1)
        {
            int trial = Math.Min(good + (good - from), (good + bad) / 2);
            (good, bad) = fitter.Fits(from, trial) ? (trial, bad) : (good, trial);
        }

        // To run just past a break gains little, and spoils both this cubic and the next.
        for (int knot = good; knot >= Math.Max(shortest, (from + good + 1) / 2); knot--)
        {
            if (knots.IsBreak(knot) && fitter.Fits(from, knot))
            {
                return knot;
            }
        }

        return good;
    }

    /// <summary>The segments of one window, the reserve that they leave, and whether any had to be stretched for want of it.</summary>
    private sealed record Window(List<Segment> Segments, double Reserve, bool RanDry);
}

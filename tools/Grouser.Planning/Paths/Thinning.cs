using System.Runtime.InteropServices;

namespace Grouser.Planning;

/// <summary>
/// Drops repeated points, jitter and points along a line, after Douglas and Peucker (1973). Going back along a leg counts as
/// straying from it, so a cusp is kept. So are the ends, the holds and the changes of speed or gear.
/// </summary>
internal static class Thinning
{
    /// <summary>The share of the tolerance that thinning may use; blending has the rest.</summary>
    private const double Share = 0.25;

    /// <summary>Even with no tolerance, detail below this is rounding.</summary>
    private const double FinestM = 1e-6;

    /// <summary>Splitting is quadratic at worst, so it works on this many points at a time.</summary>
    private const int Window = 256;

    /// <summary>The points that matter, no two neighbours alike, and the farthest that a dropped one lies from their legs.</summary>
    public static (Waypoint[] Points, double StrayM) Thin(Waypoint[] points, double toleranceM)
    {
        // A path that is small beside the tolerance still keeps its shape.
        double extentM = points.Max(points[0].DistanceTo);
        double allowedM = Math.Max(Math.Min(Math.Max(Share * toleranceM, FinestM), extentM / 100), Course.Negligible);
        (List<Waypoint> apart, double mergedM) = Merge(points, allowedM / 4);

        List<int> kept = [0];
        double strayM = 0;
        for (int from = 0, to = 1; to < apart.Count; to++)
        {
            if (to == apart.Count - 1 || to - from == Window || MustKeep(apart[to], apart[to + 1]))
            {
                strayM = Math.Max(strayM, Split(CollectionsMarshal.AsSpan(apart), from, to, allowedM - mergedM, kept));
                from = to;
            }
        }

        return ([.. kept.Select(at => apart[at])], strayM + mergedM);
    }

    /// <summary>Whether the rover holds at a point, or leaves it at another speed or in the other gear.</summary>
    public static bool MustKeep(Waypoint point, Waypoint next) =>
        point.HoldS > 0 || point.SpeedMS != next.SpeedMS || point.Backwards != next.Backwards;

    /// <summary>The places in a list of the few points whose legs pass within a distance of all the others.</summary>
    public static int[] Outline(Waypoint[] points, double allowedM, int window)
    {
        List<int> kept = [0];
        for (int from = 0; from < points.Length - 1; from += window)
        {
            Split(points, from, Math.Min(from + window, points.Length - 1), allowedM, kept);
        }

        return [.. kept];
    }

    /// <summary>Merges points within a distance of the one before into it. The last point keeps its place.</summary>
    private static (List<Waypoint> Points, double StrayM) Merge(Waypoint[] points, double nearM)
    {
        List<Waypoint> apart = [points[0]];
        double strayM = 0;
        foreach (Waypoint point in points.AsSpan(1))
        {
            double gapM = apart[^1].DistanceTo(point);
            if (gapM > nearM)
            {
                apart.Add(point);
            }
            else
            {
                apart[^1] = apart[^1] with { HoldS = apart[^1].HoldS + point.HoldS };
                strayM = Math.Max(strayM, gapM);
            }
        }

        if (apart.Count > 1)
        {
            strayM += apart[^1].DistanceTo(points[^1]);
            apart[^1] = apart[^1] with { XM = points[^1].XM, YM = points[^1].YM };
        }

        return (apart, strayM);
    }

    /// <summary>Keeps what matters after one point up to another, and gives the stray of the rest.</summary>
    private static double Split(ReadOnlySpan<Waypoint> points, int from, int to, double allowedM, List<int> kept)
    {
        (int worst, double strayM) = Worst(points, from, to);
        if (strayM > allowedM)
        {
            return Math.Max(Split(points, from, worst, allowedM, kept), Split(points, worst, to, allowedM, kept));
        }

        kept.Add(to);
        return strayM;
    }

    private static (int Index, double StrayM) Worst(ReadOnlySpan<Waypoint> points, int from, int to)
    {
        Waypoint start = points[from];
        double lengthM = start.DistanceTo(points[to]);
        if (lengthM < Course.Negligible && to - from > 1)
        {
            int farthest = points[(from + 1)..to].ToArray().Index().MaxBy(each => start.DistanceTo(each.Item)).Index;
            return (from + 1 + farthest, double.PositiveInfinity);
        }

        (double cos, double sin) = ((points[to].XM - start.XM) / lengthM, (points[to].YM - start.YM) / lengthM);
        (int worst, double worstSquared, double reachedM) = (from, 0, 0);
        for (int at = from + 1; at < to; at++)
        {
            (double x, double y) = (points[at].XM - start.XM, points[at].YM - start.YM);
            (double alongM, double acrossM) = ((x * cos) + (y * sin), (y * cos) - (x * sin));
            reachedM = Math.Clamp(alongM, reachedM, lengthM);
            double squared = (acrossM * acrossM) + ((alongM - reachedM) * (alongM - reachedM));
            (worst, worstSquared) = squared > worstSquared ? (at, squared) : (worst, worstSquared);
        }

        return (worst, Math.Sqrt(worstSquared));
    }
}

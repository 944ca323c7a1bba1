using Grouser.Planning;

namespace Grouser.Files;

/// <summary>The signs that numbers which would pass for metres are something else.</summary>
internal static class Misreadings
{
    /// <summary>Seconds since 1970 have been above this since 1973, and no map's grid reaches it.</summary>
    private const double LeastEpochS = 1e8;

    /// <summary>As metres they would be a speck far from the origin, crossed in steps of under 5 mm; as degrees, of under 500 m.</summary>
    public static bool LookLikeDegrees(IReadOnlyList<Waypoint> points)
    {
        Waypoint[] fixes = [.. points.Where(point => point != default)];
        double[] steps = [.. fixes.Zip(fixes.Skip(1), (from, to) => from.DistanceTo(to)).Where(step => step > 0).Order()];
        if (steps.Length == 0 || fixes.Any(fix => Math.Max(Math.Abs(fix.XM), Math.Abs(fix.YM)) > 180))
        {
            return false;
        }

        double extent = fixes.Max(fixes[0].DistanceTo);
        return steps[(steps.Length - 1) / 2] < 0.005 && extent < 1 && fixes[0].DistanceTo(default) > Math.Max(0.3, 5 * extent);
    }

    public static bool IsEpoch(double value) => value > LeastEpochS;

    /// <summary>Whether values rise in nearly even steps, as a clock or a row's number does.</summary>
    public static bool Ticks(IReadOnlyList<double> values)
    {
        double[] steps = [.. values.Zip(values.Skip(1), (from, to) => to - from).Order()];
        return steps.Length >= 2 && steps[0] > 0 && steps[steps.Length * 3 / 4] < 1.1 * steps[steps.Length / 4];
    }

    /// <summary>Whether the last point is the sum of the others, of which there are too many for that to be chance.</summary>
    public static bool EndsInSum(IReadOnlyList<Waypoint> points)
    {
        Waypoint sum = new(points.SkipLast(1).Sum(point => point.XM), points.SkipLast(1).Sum(point => point.YM));
        return points.SkipLast(1).Count(point => point != default) >= 3 && sum != default && sum.DistanceTo(points[^1]) < 1e-6;
    }
}

using MathNet.Numerics.Statistics;

namespace Grouser.Planning;

/// <summary>Measures the noise of a recorded track from the track alone.</summary>
public static class TrackNoise
{
    /// <summary>A tolerance of this many standard deviations lets the noise be smoothed away.</summary>
    public const double Deviations = 3;

    private const int LeastFixes = 16;

    /// <summary>The median size of a normal variable, in standard deviations.</summary>
    private const double MedianSize = 0.6745;

    /// <summary>
    /// The standard deviation of a fix along each axis. It is 0 for a few points, and for corners so regular or so large that
    /// they must be meant.
    /// </summary>
    public static double EstimateM(IReadOnlyList<Waypoint> track)
    {
        Waypoint[] fixes = [.. track.Where((point, at) => at == 0 || point.DistanceTo(track[at - 1]) > 0)];
        if (fixes.Length < LeastFixes)
        {
            return 0;
        }

        double[] sizesM = [.. Enumerable.Range(0, fixes.Length - 3).Select(at => Math.Abs(Across(fixes.AsSpan(at, 4))))];
        (double quartileM, double medianM) = (sizesM.LowerQuartile(), sizesM.Median());

        // For normal noise the lower quartile is 0.47 of the median. A zigzag gives 1, and rows with headlands 0 or 1.
        bool isRandom = quartileM > 0.1 * medianM && quartileM < 0.85 * medianM;
        double noiseM = medianM / MedianSize;
        return isRandom && noiseM < fixes.Max(fixes[0].DistanceTo) / 12 ? noiseM : 0;
    }

    /// <summary>The least round tolerance that smooths away noise of some deviation.</summary>
    public static double ToleranceFor(double noiseM) =>
        LayoutChoice.RoundTolerancesM.LastOrDefault(valueM => valueM >= Deviations * noiseM, 1000);

    /// <summary>
    /// The third difference p3 - 3 p2 + 3 p1 - p0 across the chord, over the root of 1 + 9 + 9 + 1. A steady curve has none,
    /// and noise gives its own deviation.
    /// </summary>
    private static double Across(ReadOnlySpan<Waypoint> four)
    {
        double x = four[3].XM - (3 * four[2].XM) + (3 * four[1].XM) - four[0].XM;
        double y = four[3].YM - (3 * four[2].YM) + (3 * four[1].YM) - four[0].YM;

        // This chord's noise is independent of the third difference's.
        double chordX = (3 * (four[3].XM - four[0].XM)) + four[2].XM - four[1].XM;
        double chordY = (3 * (four[3].YM - four[0].YM)) + four[2].YM - four[1].YM;
        return ((y * chordX) - (x * chordY)) / (Math.Max(double.Hypot(chordX, chordY), Course.Negligible) * Math.Sqrt(20));
    }
}

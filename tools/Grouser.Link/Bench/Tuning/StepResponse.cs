using MathNet.Numerics.LinearAlgebra;

namespace Grouser.Link;

/// <summary>A wheel's angle after a step of voltage, and the first-order response that fits it best.</summary>
/// <param name="Samples">Angles from the first, against the board's clock.</param>
/// <param name="StartS">When the step took effect.</param>
/// <param name="SpeedRadS">The speed that it tends to; 0 if the wheel did not respond.</param>
/// <param name="TimeConstantS">The time to 63 % of that speed.</param>
internal sealed record StepResponse(
    IReadOnlyList<(double TimeS, double Rad)> Samples, double StartS, double SpeedRadS, double TimeConstantS)
{
    /// <summary>No curve can be drawn through fewer.</summary>
    public const int FewestCounts = 4;

    /// <summary>A duty is written up to this long after the time that the board records for it.</summary>
    public const double WriteDelayS = 0.001;

    private const double ShortestS = 0.001, LongestS = 4;

    /// <summary>How far into its first count the wheel stood, from the middle of it.</summary>
    public double OffsetRad { get; private init; }

    /// <summary>Two standard deviations of the time constant.</summary>
    public double UncertaintyS { get; private init; } = double.PositiveInfinity;

    public Estimate TimeConstant => new(TimeConstantS, UncertaintyS);

    public bool Responded => SpeedRadS > 0;

    /// <summary>How far the samples lie from the fitted curve.</summary>
    public double RmsRad => Math.Sqrt(Samples.Average(sample => Math.Pow(sample.Rad - AngleAt(sample.TimeS), 2)));

    /// <summary>Fits angle = offset + speed (t - tau (1 - exp(-t / tau))) to the counts, with t from the start, by least squares.</summary>
    /// <remarks>
    /// A regression on the differential equation would be quicker, but has the counts on both sides, and a coarse encoder then
    /// makes every motor seem quick. Speed and offset are linear here, so only tau, and an unknown start, need a search.
    /// </remarks>
    /// <param name="recorded">From rest.</param>
    /// <param name="radPerCount">The encoder's step.</param>
    /// <param name="startS">From the first sample; null if the board did not record it.</param>
    public static StepResponse Fit(IReadOnlyList<(double TimeS, double Rad)> recorded, double radPerCount, double? startS = null)
    {
        (double TimeS, double Rad)[] samples = [.. recorded.Select(each => (each.TimeS - recorded[0].TimeS, each.Rad - recorded[0].Rad))];
        StepResponse none = new(samples, 0, 0, double.NaN);
        if (samples[^1].Rad < (FewestCounts - 0.5) * radPerCount)
        {
            return none;
        }

        // Samples at rest all share one rounding error, so they count as one.
        double movedS = samples.First(sample => sample.Rad > 0.5 * radPerCount).TimeS;
        (double TimeS, double Rad)[] used = [(double.NegativeInfinity, 0), .. samples.Where(sample => sample.TimeS > (startS ?? 0))];
        StepResponse From(double start) =>
            Least(logTau => none.Solve(used, start, Math.Exp(logTau)), Math.Log(ShortestS), Math.Log(LongestS));
        StepResponse best = startS is { } known ? From(known) : Least(From, -movedS, movedS);
        return best.Responded ? best with { UncertaintyS = best.Uncertainty(used, radPerCount, startS is null) } : none;
    }

    public double AngleAt(double timeS) => OffsetRad + (Responded ? SpeedRadS * Shape(timeS - StartS, TimeConstantS) : 0);

    public double SpeedAt(double timeS) =>
        timeS <= StartS || !Responded ? 0 : SpeedRadS * (1 - Math.Exp((StartS - timeS) / TimeConstantS));

    private double SquaredError { get; init; }

    private static double Shape(double sinceS, double tauS) => sinceS <= 0 ? 0 : sinceS - (tauS * (1 - Math.Exp(-sinceS / tauS)));

    /// <summary>A golden-section search.</summary>
    private static StepResponse Least(Func<double, StepResponse> fit, double low, double high)
    {
        const double Golden = 0.6180339887;
        StepResponse left = fit(high - (Golden * (high - low))), right = fit(low + (Golden * (high - low)));
        for (int round = 0; round < 20; round++)
        {
            if (left.SquaredError < right.SquaredError)
            {
                high = low + (Golden * (high - low));
                (right, left) = (left, fit(high - (Golden * (high - low))));
            }
            else
            {
                low = high - (Golden * (high - low));
                (left, right) = (right, fit(low + (Golden * (high - low))));
            }
        }

        return left;
    }

    private StepResponse Solve((double TimeS, double Rad)[] used, double startS, double tauS)
    {
        // A straight line of angle against shape, through their means.
        Span<double> shape = stackalloc double[used.Length];
        (double meanShape, double meanRad, double spread, double product, double error) = (0, 0, 0, 0, 0);
        for (int at = 0; at < used.Length; at++)
        {
            meanShape += (shape[at] = Shape(used[at].TimeS - startS, tauS)) / used.Length;
            meanRad += used[at].Rad / used.Length;
        }

        for (int at = 0; at < used.Length; at++)
        {
            (double x, double y) = (shape[at] - meanShape, used[at].Rad - meanRad);
            (spread, product, error) = (spread + (x * x), product + (x * y), error + (y * y));
        }

        double speed = product / spread, offset = meanRad - (speed * meanShape);
        error -= speed * product;
        return this with { StartS = startS, SpeedRadS = speed, TimeConstantS = tauS, OffsetRad = offset, SquaredError = error };
    }

    /// <summary>From the covariance of the fit, variance (J' J)^-1, where J holds the curve's derivatives at each sample.</summary>
    private double Uncertainty((double TimeS, double Rad)[] used, double radPerCount, bool startWasFitted)
    {
        double[] Derivatives(double timeS)
        {
            double sinceS = Math.Max(timeS - StartS, 0), left = Math.Exp(-sinceS / TimeConstantS);
            double[] byTauSpeedOffset = [SpeedRadS * (left - 1 + (left * sinceS / TimeConstantS)), Shape(sinceS, TimeConstantS), 1];
            return startWasFitted ? [.. byTauSpeedOffset, -SpeedAt(timeS)] : byTauSpeedOffset;
        }

        // Rounding to whole counts has a variance of 1/12. Where several samples fall within a count, they share that error.
        double samplesPerCount = Math.Max(1, used.Length * radPerCount / used[^1].Rad);
        double variance = Math.Max(SquaredError / used.Length, radPerCount * radPerCount / 12) * samplesPerCount;
        Matrix<double> jacobian = Matrix<double>.Build.DenseOfRowArrays(used.Select(sample => Derivatives(sample.TimeS)));
        double spread = jacobian.TransposeThisAndMultiply(jacobian).Inverse()[0, 0];
        return spread > 0 ? 2 * Math.Sqrt(variance * spread) : double.PositiveInfinity;
    }
}

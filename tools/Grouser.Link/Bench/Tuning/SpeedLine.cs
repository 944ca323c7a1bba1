using MathNet.Numerics;
using MathNet.Numerics.LinearRegression;

namespace Grouser.Link;

/// <summary>A wheel running steadily.</summary>
/// <param name="Volts">Across its motor.</param>
/// <param name="SpeedRadS">By its encoder.</param>
/// <param name="RoundingRadS">The standard deviation that whole counts leave in that speed.</param>
internal readonly record struct SteadyPoint(double Volts, double SpeedRadS, double RoundingRadS = 0)
{
    public const string CoastingCure =
        "Wire an L298N as two-pwm, on IN1 and IN2 with its enable high. For a driver that brakes with both inputs high, set two-pwm-brake.";

    /// <summary>
    /// Whether the driver coasts between pulses. A free wheel then nears its top speed at any duty, so its speed grows less than
    /// its voltage, where friction would make it grow more.
    /// </summary>
    /// <param name="higher">The same wheel at twice the duty. The current limiter may have changed either voltage.</param>
    public bool Coasts(SteadyPoint higher) =>
        SpeedRadS > 30 * RoundingRadS && higher.SpeedRadS > 0 && higher.SpeedRadS / SpeedRadS < Math.Min(1.4, 0.88 * higher.Volts / Volts);
}

/// <summary>The steady law of a free wheel, volts = friction sign(speed) + Ke speed: kS and kV in WPILib's SysId.</summary>
/// <param name="Points">Those at which the wheel turned.</param>
/// <param name="FrictionV">The voltage that dry friction takes.</param>
/// <param name="BackEmfVSRad">Ke; viscous drag is in it too.</param>
internal sealed record SpeedLine(IReadOnlyList<SteadyPoint> Points, double FrictionV, double BackEmfVSRad)
{
    /// <summary>The share of the voltages' variance that the law explains.</summary>
    public double RSquared =>
        GoodnessOfFit.CoefficientOfDetermination(
            Points.Select(point => VoltsAt(point.SpeedRadS)), Points.Select(point => point.Volts));

    public double RmsV => Math.Sqrt(Points.Average(point => Math.Pow(point.Volts - VoltsAt(point.SpeedRadS), 2)));

    public Estimate Friction => new(FrictionV, 2 * Math.Sqrt(VarianceV2 * ((1.0 / Points.Count) + (MeanSpeed * MeanSpeed / Spread))));

    public Estimate BackEmf => new(BackEmfVSRad, 2 * Math.Sqrt(VarianceV2 / Spread));

    // With both directions folded onto one, the law is a straight line, and the usual errors of its slope and intercept hold.
    private double MeanSpeed => Points.Average(point => Math.Abs(point.SpeedRadS));

    private double Spread => Points.Sum(point => Math.Pow(Math.Abs(point.SpeedRadS) - MeanSpeed, 2));

    /// <summary>The scatter about the line, but no less than rounding must give: a few points may lie on it by luck.</summary>
    private double VarianceV2 => Math.Max(
        Points.Count > 2 ? RmsV * RmsV * Points.Count / (Points.Count - 2) : 0,
        Points.Average(point => Math.Pow(BackEmfVSRad * point.RoundingRadS, 2)));

    /// <summary>Null unless the wheel turned, the way that it was driven, at two clearly different speeds.</summary>
    public static SpeedLine? Fit(IEnumerable<SteadyPoint> measured)
    {
        SteadyPoint[] all = [.. measured];
        double fastest = all.Max(point => Math.Abs(point.SpeedRadS));
        SteadyPoint[] points = [.. all.Where(point => point.SpeedRadS * Math.Sign(point.Volts) > 0.02 * fastest)];
        if (!points.Any(point => Math.Abs(point.SpeedRadS) < 0.9 * points.Max(other => Math.Abs(other.SpeedRadS))))
        {
            return null;
        }

        double[] fit = MultipleRegression.QR(
            [.. points.Select(point => new[] { Math.Sign(point.SpeedRadS), point.SpeedRadS })],
            [.. points.Select(point => point.Volts)]);
        return fit[1] > 0 ? new(points, fit[0], fit[1]) : null;
    }

    public double VoltsAt(double speedRadS) => (FrictionV * Math.Sign(speedRadS)) + (BackEmfVSRad * speedRadS);
}

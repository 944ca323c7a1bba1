using Grouser.Model;
using MathNet.Numerics;

namespace Grouser.Planning;

/// <summary>Bestaoui's three rules for speed: v = alpha g(curvature) times the distance left.</summary>
public enum SpeedLaw
{
    /// <summary>g = exp(-beta |curvature|), her Eq. 22.</summary>
    Exponential,

    /// <summary>g = 1/(|curvature| + beta), her Eq. 23.</summary>
    Reciprocal,

    /// <summary>g = 1/sqrt(curvature² + beta), the likeliest reading of her Eq. 24.</summary>
    RootReciprocal,
}

/// <summary>
/// A rule fitted to a plan by least squares. It describes the plan and cannot be driven: it neither starts at rest nor arrives.
/// </summary>
/// <param name="Law">The rule.</param>
/// <param name="Alpha">Its scale.</param>
/// <param name="Beta">0.001 to 1000. Where the curvature is constant any value fits as well, and it is 1.</param>
/// <param name="RmsMS">Its error over the length of the path.</param>
public sealed record SpeedFit(SpeedLaw Law, double Alpha, double Beta, double RmsMS)
{
    private const int Samples = 2000;

    /// <summary>Curvature counts if the best fit without it has at least this many times the error.</summary>
    private const double TellingRatio = 1.05;

    /// <summary>Whether the distance left is replaced by the root of the distance to the nearer end, as a steady force gives.</summary>
    public bool FromRest { get; init; }

    /// <summary>Whether the curvature improves the fit. Where it does not, <see cref="Beta"/> means nothing.</summary>
    public bool CurvatureCounts { get; init; }

    /// <summary>
    /// Fits each rule as she wrote it; none if the motion covers no ground. On a curve that tightens, the distance left falls
    /// faster than the speed does, and leaves nothing for the curvature to explain.
    /// </summary>
    public static IReadOnlyList<SpeedFit> All(Trajectory trajectory) => FitEach(trajectory, fromRest: false);

    /// <summary>
    /// Fits each rule with <see cref="FromRest"/>. Under a current limit alone, m(s) v²/2 = F min(s, length - s), and the
    /// effective mass m is linear in curvature²: so <see cref="SpeedLaw.RootReciprocal"/> is then exact.
    /// </summary>
    public static IReadOnlyList<SpeedFit> AllFromRest(Trajectory trajectory) => FitEach(trajectory, fromRest: true);

    /// <summary>The speed that the rule gives.</summary>
    /// <param name="remainingM">The distance to the end of the path; with <see cref="FromRest"/>, to its nearer end.</param>
    /// <param name="curvature">In 1/m.</param>
    public double SpeedMS(double remainingM, double curvature) => Alpha * (FromRest ? Math.Sqrt(remainingM) : remainingM) * Law switch
    {
        SpeedLaw.Exponential => Math.Exp(-Beta * Math.Abs(curvature)),
        SpeedLaw.Reciprocal => 1 / (Math.Abs(curvature) + Beta),
        _ => 1 / Math.Sqrt((curvature * curvature) + Beta),
    };

    private static SpeedFit[] FitEach(Trajectory trajectory, bool fromRest)
    {
        List<Sample> samples = [];
        (double stepS, double doneM) = (trajectory.DurationS / Samples, 0);
        for (int index = 0; index < Samples; index++)
        {
            Twist velocity = trajectory.At((index + 0.5) * stepS).Velocity;
            if (double.Hypot(velocity.X, velocity.Y) is > 0 and double speedMS)
            {
                double placeM = doneM + (speedMS * stepS / 2), remainingM = Math.Max(trajectory.LengthM - placeM, 0);
                samples.Add(new(speedMS * stepS, fromRest ? Math.Min(placeM, remainingM) : remainingM, velocity.Turn / speedMS, speedMS));
                doneM += speedMS * stepS;
            }
        }

        return samples.Count == 0
            ? []
            : [.. Enum.GetValues<SpeedLaw>().Select(law => Fit(new(law, 1, 1, 0) { FromRest = fromRest }, samples))];
    }

    private static SpeedFit Fit(SpeedFit rule, List<Sample> samples)
    {
        SpeedFit best = WithBeta(rule, 1, samples);
        if (samples.Max(sample => Math.Abs(sample.Curvature)) - samples.Min(sample => Math.Abs(sample.Curvature)) < 1e-9)
        {
            return best;
        }

        // The error is flat towards both ends of the range, so scan by decades and then between the neighbours of the best.
        for (double reach = 3; reach > 1e-4; reach /= 6)
        {
            double middle = Math.Log10(best.Beta);
            best = Generate.LogSpaced(13, Math.Max(-3, middle - reach), Math.Min(3, middle + reach))
                .Select(beta => WithBeta(rule, beta, samples)).MinBy(fit => fit.RmsMS)!;
        }

        SpeedFit blind = WithBeta(rule with { Law = SpeedLaw.Exponential }, 0, samples);
        return best with { CurvatureCounts = blind.RmsMS > TellingRatio * best.RmsMS };
    }

    /// <summary>Given beta, the rule is linear in alpha.</summary>
    private static SpeedFit WithBeta(SpeedFit rule, double beta, List<Sample> samples)
    {
        SpeedFit unit = rule with { Alpha = 1, Beta = beta };
        (double lengthM, double shapes, double products, double speeds) = (0, 0, 0, 0);
        foreach ((double weightM, double remainingM, double curvature, double speedMS) in samples)
        {
            double shape = unit.SpeedMS(remainingM, curvature);
            (lengthM, shapes) = (lengthM + weightM, shapes + (weightM * shape * shape));
            (products, speeds) = (products + (weightM * shape * speedMS), speeds + (weightM * speedMS * speedMS));
        }

        double alpha = shapes > 0 ? products / shapes : 0;
        return unit with { Alpha = alpha, RmsMS = Math.Sqrt(Math.Max(0, speeds - (alpha * products)) / lengthM) };
    }

    private readonly record struct Sample(double WeightM, double RemainingM, double Curvature, double SpeedMS);
}

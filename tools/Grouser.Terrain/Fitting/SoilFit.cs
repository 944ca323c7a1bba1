using Grouser.Model;
using MathNet.Numerics.LinearAlgebra;

namespace Grouser.Terrain;

/// <summary>One value of a fitted soil.</summary>
/// <param name="Key">Its name in a soil file.</param>
/// <param name="Start">Before the fit.</param>
/// <param name="Fitted">After it.</param>
/// <param name="DoubtLeft">
/// Its uncertainty after the fit over that before: near 0 if the trials fix it, 1 if they say nothing.
/// </param>
public readonly record struct FittedValue(string Key, double Start, double Fitted, double DoubtLeft)
{
    /// <summary>Whether the trials at least halved the uncertainty.</summary>
    public bool Determined => DoubtLeft <= 0.5;
}

/// <summary>
/// Fits a soil to trials by least squares. No ordinary set of trials fixes every value, so each is also drawn towards the
/// starting soil's by how much like soils differ. What the trials cannot see then stays put, and the curvature says which.
/// The result is never worse than the start in anything that was measured.
/// </summary>
/// <param name="modelName">One of <see cref="WheelModels.Names"/>.</param>
/// <param name="rover">The rover of the trials; for those of one wheel, only its wheel matters.</param>
/// <param name="start">The soil most like the ground.</param>
/// <param name="trials">At least one.</param>
public sealed class SoilFit(string modelName, Rover rover, Soil start, IReadOnlyList<Trial> trials)
{
    private const int Reweighings = 2;

    /// <summary>How often a measure that came out worse is given three times the weight, before the fit is cut back.</summary>
    private const int Insistings = 5;
    private const int CutBacks = 5;

    /// <summary>A value that has moved by less than this share of its spread is put back.</summary>
    private const double Unmoved = 1e-3;

    /// <summary>The miss, in doubts, of a soil that no file could hold. It turns the search back.</summary>
    private const double Absurd = 1e3;

    /// <summary>A whole rover's balance is solved to about 1e-4, so its slopes need a wider step than one wheel's.</summary>
    private const double WheelNudge = 2e-3, RoverNudge = 0.03;
    private const double LongestStepSpreads = 0.5;

    /// <summary>
    /// Whether the trials are those of a calibration drive: their doubts are known, and the rover's own radius and track are
    /// fitted too. Torque is then only a help, and may end worse than it began.
    /// </summary>
    internal bool Calibrates { get; init; }

    private bool OfRover => trials.Any(trial => trial is not WheelTrial);

    /// <summary>The best soil, and what became of each value.</summary>
    /// <param name="keep">Keys whose values are known, and stay.</param>
    /// <param name="cancellation">Stops the search.</param>
    /// <exception cref="InputException">A key is not one that is fitted, or none is left.</exception>
    public (Soil Soil, IReadOnlyList<FittedValue> Values) Solve(
        IReadOnlyCollection<string> keep, CancellationToken cancellation = default)
    {
        Comparison[] before = Compare(start);
        Soil origin = OfRover ? start with { Field = start.Field ?? new() } : start;
        SoilUnknown[] unknowns = Unknowns(keep);
        Soil SoilAt(Vector<double> x) =>
            unknowns.Index().Aggregate(origin, (soil, u) => u.Item.Set(soil, u.Item.Value(origin, x[u.Index])));
        Vector<double> Place(Func<SoilUnknown, double> value) =>
            Vector<double>.Build.DenseOfEnumerable(unknowns.Select(u => u.Spreads(origin, value(u))));
        BoundedLeastSquares Solver(Func<Soil, Comparison[]> compare, double[] noise) => new(
            x => Vector<double>.Build.DenseOfEnumerable(Misses(() => compare(SoilAt(x)), noise, cancellation).Concat(x)),
            Place(u => u.Range.Min), Place(u => u.Range.Max), OfRover ? RoverNudge : WheelNudge)
        {
            LongestStep = LongestStepSpreads,
        };

        // A rover that a soil leaves stuck goes no distance whatever is nudged, so its pull leads the way at first.
        Vector<double> best = Place(u => Math.Clamp(u.Get(origin), u.Range.Min, u.Range.Max));
        if (trials.Any(trial => trial is FieldTrial))
        {
            best = Solver(Guide, [.. Guide(origin).Select(each => each.Doubt / 3)]).Minimise(best);
        }

        double[] noise = [.. before.Select(each => each.Doubt)];
        BoundedLeastSquares solver = Solver(Compare, noise);
        best = solver.Minimise(best);
        for (int round = 0; round < Reweighings && !Calibrates; round++)
        {
            Reweigh(noise, Compare(SoilAt(best)), solver.Jacobian(best));
            best = solver.Minimise(best);
        }

        Matrix<double> covariance = Covariance(solver.Jacobian(best));
        Soil Rounded(Vector<double> x) => SoilUnknown.Rounded(SoilAt(x.Map(each => Math.Abs(each) < Unmoved ? 0 : each)), origin);
        for (int round = 0; round < Insistings && Worsened(before, Rounded(best)) is [_, ..] worse; round++)
        {
            foreach (int row in Enumerable.Range(0, noise.Length).Where(row => worse.Contains(before[row].Measure)))
            {
                noise[row] /= 3;
            }

            best = solver.Minimise(best);
        }

        Soil fitted = Enumerable.Range(0, CutBacks).Select(halvings => Rounded(best / (1 << halvings)))
            .FirstOrDefault(soil => Worsened(before, soil).Length == 0, start);
        Soil shown = fitted == start ? origin : fitted;
        FittedValue Report(SoilUnknown u, int i) => new(u.Key, u.Shown(origin), u.Shown(shown), Math.Sqrt(covariance[i, i]));
        return (fitted, [.. unknowns.Select(Report)]);
    }

    /// <summary>The root mean square of a soil's misses in one measure; null if the trials do not have it.</summary>
    public double? Rms(Soil soil, Measure measure) => Comparison.Rms(Compare(soil), measure);

    internal Comparison[] Compare(Soil soil) => Each(soil, (trial, candidate) => trial.Compare(candidate));

    internal Comparison[] Guide(Soil soil) => Each(soil, (trial, candidate) => trial.Guide(candidate));

    private static Matrix<double> Covariance(Matrix<double> slopes) => slopes.TransposeThisAndMultiply(slopes).Inverse();

    /// <summary>
    /// Scales each measure's noise to its misses, over the freedom that the fit has left them. The first doubt counts as
    /// one more trial, so that a few trials which happen to fit exactly are not believed exactly.
    /// </summary>
    private static void Reweigh(double[] noise, Comparison[] now, Matrix<double> slopes)
    {
        Matrix<double> covariance = Covariance(slopes);
        foreach (IGrouping<Measure, int> rows in Enumerable.Range(0, now.Length).GroupBy(row => now[row].Measure))
        {
            double freedom = rows.Sum(row => 1 - (slopes.Row(row) * covariance * slopes.Row(row)));
            double scale = Math.Sqrt((rows.Sum(row => Math.Pow(now[row].Miss / now[row].Doubt, 2)) + 1) / (freedom + 1));
            foreach (int row in rows)
            {
                noise[row] = scale * now[row].Doubt;
            }
        }
    }

    private static IEnumerable<double> Misses(Func<Comparison[]> compare, double[] noise, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            return compare().Select((each, row) => double.IsFinite(each.Miss) ? each.Miss / noise[row] : Absurd);
        }
        catch (InputException)
        {
            return noise.Select(_ => Absurd);
        }
    }

    private Comparison[] Each(Soil soil, Func<Trial, Candidate, IEnumerable<Comparison>> compare)
    {
        Candidate candidate = new(modelName, rover, soil);
        return [.. trials.SelectMany(trial => compare(trial, candidate))];
    }

    private Measure[] Worsened(Comparison[] before, Soil soil)
    {
        Comparison[] after = Compare(soil);

        // A calibration's start may already be as good as the tape, and must not be kept for missing it by less than that.
        bool IsWorse(Measure measure) => Comparison.Rms(after, measure) > Comparison.Rms(before, measure) && !(Calibrates
            && (measure == Measure.TorqueNm || after.All(each => each.Measure != measure || Math.Abs(each.Miss) < 3 * each.Doubt)));
        return [.. Enum.GetValues<Measure>().Where(IsWorse)];
    }

    private SoilUnknown[] Unknowns(IReadOnlyCollection<string> keep)
    {
        static string Stem(SoilUnknown unknown) => unknown.Key.Split('[')[0];

        double depthM = Math.Max(trials.Average(trial => trial.SinkageM) ?? (rover.Wheel.RadiusM / 6), 1e-4);
        bool skids = rover.Chassis.Drive == Drive.Skid && trials.Any(trial => trial is DriveTrial { TurnedRad: not 0 });
        SoilUnknown[] all =
        [
            .. SoilUnknown.All(rover.Wheel.WidthM, depthM, moduliKept: keep.Contains("kphi")),
            .. OfRover ? SoilUnknown.Rolling : [],
            .. !skids ? [] : Calibrates ? SoilUnknown.TurningTogether : SoilUnknown.Turning,
            .. Calibrates ? SoilUnknown.Shape(rover) : [],
        ];
        if (keep.Except(all.Select(Stem)).FirstOrDefault() is { } stray)
        {
            throw new InputException(
                $"\"{stray}\" is not a value that is fitted. {Spelling.Suggest(stray, all.Select(Stem).Distinct())}");
        }

        SoilUnknown[] free = [.. all.Where(unknown => !keep.Contains(Stem(unknown)))];
        return free.Length > 0 ? free : throw new InputException("Every value is kept, so there is nothing to fit.");
    }
}

using Grouser.Model;
using Grouser.Terrain;

namespace Grouser.Link;

/// <summary>The worst that tables miss their model by, between their nodes, up to 90 % of peak traction each way.</summary>
/// <param name="SlipError">In slip.</param>
/// <param name="TorqueErrorNm">In torque.</param>
/// <param name="ShelfPullError">
/// In light braking a model's curve may level off or fold back, so that a range of slips gives one pull and none of them is the
/// right one. Within three cells of such a shelf the table's slip is judged by the pull that it gives; this is that error, over
/// load.
/// </param>
public readonly record struct TableAccuracy(double SlipError, double TorqueErrorNm, double ShelfPullError)
{
    /// <summary>The slip error that tables are made to keep within.</summary>
    public const double SlipTarget = 0.005;

    /// <summary>The torque error that they are made to keep within, as a share of full scale.</summary>
    public const double TorqueTarget = 0.01;

    private const double CheckedShare = 0.9;
    private const int ShelfCells = 3;
    private const int Pulls = 97;

    /// <summary>
    /// Compares the board's lookup with the model in the middle of every cell of load and angle, where blending is worst.
    /// </summary>
    public static TableAccuracy Measure(SoilTables tables, Rover rover, IWheelModel model)
    {
        IWheelModel wheel = new MountedWheel(rover, model);
        TableShape shape = tables.Shape;
        IEnumerable<(double LoadN, double AngleRad)> middles =
            from load in Enumerable.Range(0, shape.Loads - 1)
            from angle in Enumerable.Range(-1, shape.Turns > 0 ? shape.Angles : 1)
            select (tables.Axes.LoadN((load + 0.5) / (shape.Loads - 1)),
                TableAxes.AngleRad(Math.Max(angle + 0.5, 0) / (shape.Angles - 1)));
        return middles.AsParallel().Select(middle => Measure(tables, wheel, middle.LoadN, middle.AngleRad)).Aggregate(Worse);
    }

    internal static TableAccuracy Measure(SoilTables tables, IWheelModel model, double loadN, double angleRad)
    {
        TractionCurve curve = new(model, loadN, angleRad);
        double[] shelvesN = Shelves(curve);
        double cellN = (curve.Driving.PullN - curve.Braking.PullN) / (tables.Shape.Pulls - 1);
        TableAccuracy worst = default;
        for (int i = 0; i < Pulls && curve.Driving.PullN > 0; i++)
        {
            double pullN = CheckedShare * double.Lerp(curve.Braking.PullN, curve.Driving.PullN, (double)i / (Pulls - 1));
            double slip = curve.SlipFor(pullN);
            (double Slip, double TorqueNm) read = tables.Read(loadN, angleRad, pullN);
            worst = Worse(worst, shelvesN.Any(shelfN => Math.Abs(shelfN - pullN) < ShelfCells * cellN)
                ? new(0, 0, Math.Abs(curve.At(read.Slip).DrawbarPullN - pullN) / loadN)
                : new(Math.Abs(read.Slip - slip), Math.Abs(read.TorqueNm - curve.At(slip).TorqueNm), 0));
        }

        return worst;
    }

    /// <summary>The braking pulls at which the curve is less than half as steep as it gets both before and after.</summary>
    private static double[] Shelves(TractionCurve curve)
    {
        const double Step = 0.005;
        int count = (int)(Math.Max(curve.RollingSlip - curve.Braking.Slip, 0) / Step) + 10;
        double[] pullsN =
            [.. Enumerable.Range(0, count + 1)
                .Select(i => curve.At(Math.Max(curve.RollingSlip - (i * Step), TractionCurve.MinSlip)).DrawbarPullN)];
        double[] falls = [.. pullsN.Zip(pullsN.Skip(1), (before, after) => before - after)];
        return [.. pullsN.Where((_, i) =>
            i > 0 && i < count - 1 && 2 * falls[i] < Math.Min(falls[..i].Max(), falls[(i + 1)..].Max()))];
    }

    private static TableAccuracy Worse(TableAccuracy a, TableAccuracy b) => new(
        Math.Max(a.SlipError, b.SlipError), Math.Max(a.TorqueErrorNm, b.TorqueErrorNm),
        Math.Max(a.ShelfPullError, b.ShelfPullError));
}

using Grouser.Files;
using Grouser.Model;
using Grouser.Reports;
using Grouser.Terrain;

namespace Grouser.Benchmarks;

/// <summary>
/// Fits the model to half of Carnegie Mellon's straight trials, predicts all the others, and draws the manual's plots.
/// </summary>
internal sealed class MeasuredWheelStudy : Study
{
    private const double MostPullN = 1.5, MostSinkageM = 0.0025, CarriageMS = 0.01;

    private static readonly Soil Start = Soils.Get("cmu-sand");
    private static readonly Wheel Smooth = new() { RadiusM = 0.058, WidthM = 0.05 };
    private static readonly (string Name, Wheel Wheel)[] Wheels =
        [("smooth", Smooth), ("grouser", Smooth with { RadiusM = 0.063, GrouserHeightM = 0.005, GrouserAreaRatio = 0.1 })];

    public override string Name => "wheel-measured";

    public override string Summary =>
        "TRIALS.csv [FOLDER]: the wheel model against Carnegie Mellon's single-wheel trials, with plots";

    public override bool Run(string[] args, TextWriter output)
    {
        if (args.Length == 0)
        {
            output.WriteLine(
                "Name the trials: a CSV file with wheel, slip_angle_deg, slip, load_n, drawbar_n, side_force_n and sinkage_mm.");
            return false;
        }

        UserFiles files = new();
        CsvTable table = CsvTable.Read(files.Read(args[0]), "wheel", "slip");
        Chart pull = new("Drawbar pull, over the slips fitted", "Slip", "Pull over load");
        Chart braking = new("Drawbar pull, with hard braking", "Slip", "Pull over load");
        Chart sinkage = new("Sinkage, straight", "Slip", "Sinkage (mm)") { YIncludes = [0] };
        Chart side = new("Side force, rim as fast as the carriage", "Slip angle (deg)", "Side force over load");
        bool met = true;
        foreach ((int colour, (string name, Wheel wheel)) in Wheels.Index())
        {
            Row[] all = [.. table.Rows.Where(row => row[table.Column("wheel")] == name).Select(row => Row.Read(table, row))];
            Row[] straight = [.. all.Where(row => row.AngleDeg == 0)];
            Row[] fair = [.. straight.Where(row => row.IsFair)];
            Row[] fitted = [.. fair.Where((_, at) => at % 2 == 0)], held = [.. fair.Except(fitted)];
            IWheelModel model = Fit(wheel, fitted);
            output.WriteLine(
                $"{name} wheel, fitted to {fitted.Length} straight trials; RMS error of pull, side force and sinkage:");
            Report(output, "unfitted, on those held out", WheelModels.Create(WheelModels.Default, wheel, Start), held);
            (double pullN, double sinkageM) = Report(output, "held out", model, held);
            met &= pullN <= MostPullN && sinkageM <= MostSinkageM;

            // Each slip was run three times, so every other trial is an easy test. This one holds whole slips out.
            Row[] between = [.. fair.Where(row => Math.Abs(row.Slip) < 0.1 || Math.Abs(row.Slip - 0.5) < 0.1)];
            Report(output, "slips 0 and 0.5, fitted to the rest", Fit(wheel, fair.Except(between)), between);
            Report(output, "slip 0.9", model, [.. straight.Where(row => row.Slip > 0.8)]);
            Report(output, "slip -0.5 to -1", model, [.. straight.Where(row => row.Slip < -0.25)]);
            Row[] turned = [.. all.Where(row => row.IsFair)];
            Report(output, "slip angle 15 to 30 deg", model, [.. turned.Where(row => row.AngleDeg is > 0 and <= 30)]);
            Report(output, "slip angle 45 to 90 deg", model, [.. turned.Where(row => row.AngleDeg > 30)]);

            Row typical = fair[0] with { LoadN = fair.Average(row => row.LoadN) };
            Row[] overSlip = [.. Enumerable.Range(-100, 191).Select(step => typical with { Slip = step / 100.0 })];
            Row[] overAngle = [.. Enumerable.Range(0, 91).Select(degrees => typical with { Slip = 0, AngleDeg = degrees })];
            void Draw(Chart chart, Row[] measured, Row[] curve, Func<Row, double> x, Func<Row, double> y) => chart
                .Points($"{name}, measured", measured.Select(x), measured.Select(y), colour)
                .Line($"{name}, model", curve.Select(x), curve.Select(row => y(row.By(model))), colour);
            Draw(pull, fair, [.. overSlip.Where(row => row.IsFair)], row => row.Slip, row => row.PullN / row.LoadN);
            Draw(braking, straight, overSlip, row => row.Slip, row => row.PullN / row.LoadN);
            Draw(sinkage, straight, overSlip, row => row.Slip, row => 1000 * row.SinkageM);
            Row[] rolling = [.. all.Where(row => Math.Abs(row.Slip) < 0.05)];
            Draw(side, rolling, overAngle, row => row.AngleDeg, row => row.SideN / row.LoadN);
        }

        if (args is [_, string folder, ..])
        {
            files.Write(Path.Combine(folder, "wheel-pull.svg"), pull.ToSvg());
            files.Write(Path.Combine(folder, "wheel-braking.svg"), braking.ToSvg());
            files.Write(Path.Combine(folder, "wheel-sinkage.svg"), sinkage.ToSvg());
            files.Write(Path.Combine(folder, "wheel-side-force.svg"), side.ToSvg());
        }

        return met;
    }

    private static IWheelModel Fit(Wheel wheel, IEnumerable<Row> rows)
    {
        Trial[] trials =
            [.. rows.Select(row => new WheelTrial(row.Slip, row.LoadN) { PullN = row.PullN, SinkageM = row.SinkageM })];
        Soil fitted = new SoilFit(WheelModels.Default, Rover.Reference with { Wheel = wheel }, Start, trials).Solve([]).Soil;
        return WheelModels.Create(WheelModels.Default, wheel, fitted);
    }

    private static (double PullN, double SinkageM) Report(TextWriter output, string label, IWheelModel model, Row[] rows)
    {
        double Rms(Func<Row, double> read) =>
            Math.Sqrt(rows.Sum(row => Math.Pow(read(row.By(model)) - read(row), 2)) / rows.Length);

        (double pullN, double sinkageM) = (Rms(row => row.PullN), Rms(row => row.SinkageM));
        output.WriteLine(
            $"  {label,-36}{rows.Length,4} trials {pullN,6:F2} N {Rms(row => row.SideN),6:F2} N {1000 * sinkageM,6:F2} mm");
        return (pullN, sinkageM);
    }

    /// <summary>One trial. Its slip compares the rim with the carriage, whatever the angle between them.</summary>
    private sealed record Row(double AngleDeg, double Slip, double LoadN, double PullN, double SideN, double SinkageM)
    {
        /// <summary>Whether the slip is one at which the model claims to hold.</summary>
        public bool IsFair => Slip is >= -0.25 and <= 0.8;

        public static Row Read(CsvTable table, CsvRow row)
        {
            double Number(string column) => table.Number(row, table.Column(column));
            return new(
                Number("slip_angle_deg"),
                Number("slip"),
                Number("load_n"),
                Number("drawbar_n"),
                Number("side_force_n"),
                Number("sinkage_mm") / 1000);
        }

        /// <summary>The same trial with a model's results.</summary>
        public Row By(IWheelModel model)
        {
            (double sin, double cos) = Math.SinCos(double.DegreesToRadians(AngleDeg));
            double rimMS = CarriageMS * (Slip < 0 ? 1 + Slip : 1 / (1 - Slip));
            WheelForces forces = model.Evaluate(LoadN, new(CarriageMS * cos, CarriageMS * sin, rimMS));
            return this with { PullN = forces.DrawbarPullN, SideN = -forces.LateralForceN, SinkageM = forces.SinkageM };
        }
    }
}

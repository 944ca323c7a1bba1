using System.Text.Json;
using Grouser.Model;
using Grouser.Terrain;

namespace Grouser.Tests.Terrain;

public sealed class SoilFitTests : IDisposable
{
    private static readonly Soil Truth = Soil.DrySand with
    {
        CohesionPa = 500,
        FrictionAngleDeg = 33,
        Kphi = 900_000,
        ShearModulusM = 0.022,
        SlipSinkage = 0.15,
    };

    private static readonly IWheelModel Ground = WheelModels.Create(WheelModels.Default, Rover.Reference.Wheel, Truth);

    private readonly Sandbox _box = new();

    public void Dispose() => _box.Dispose();

    /// <summary>The fitted file is read back by <c>wheel</c>, so the fit's own error figures play no part.</summary>
    [SharedTheory]
    [InlineData("smooth", "cmu-sand", 0)]
    [InlineData("smooth", "cmu-sand", 1)]
    [InlineData("smooth", "dry-sand", 0)]
    [InlineData("grouser", "cmu-sand", 0)]
    [InlineData("grouser", "cmu-sand", 1)]
    [InlineData("grouser", "dry-sand", 1)]
    public void Half_of_the_measured_trials_predict_the_other_half(string wheel, string start, int half)
    {
        string[] lines = File.ReadAllLines(Repository.Shared("data/wheel/cmu-single-wheel-straight.csv"));
        string[] header = lines[0].Split(',');
        double Cell(string line, string column) => double.Parse(line.Split(',')[Array.IndexOf(header, column)], null);
        string[] fair = [.. lines.Where(line => line.Split(',')[0] == wheel && Cell(line, "slip") is >= -0.25 and <= 0.8)];
        string[] used = [.. fair.Where((_, at) => at % 2 == half)];
        _box.Write("half.csv", string.Join('\n', used.Prepend(lines[0])));
        _box.Write("bed.toml", "base = \"reference\"\n[wheel]\nwidth_m = 0.05\ngrouser_area_ratio = 0.1\n"
            + (wheel == "smooth" ? "radius_m = 0.058\ngrouser_height_m = 0" : "radius_m = 0.063\ngrouser_height_m = 0.005"));

        _box.Run($"soil fit half.csv --rover bed.toml --soil {start} --out fit.toml").Expect();

        (double PullN, double SinkageMm)[] misses =
        [
            .. from line in fair.Except(used)
               let row = Predict($"--rover bed.toml --load-n {Cell(line, "load_N")} --slip {Cell(line, "slip")}")
               select (row.Number("drawbar_pull_n") - Cell(line, "drawbar_N"),
                   (1000 * row.Number("sinkage_m")) - Cell(line, "sinkage_mm")),
        ];
        Assert.InRange(misses.Length, 7, 8);
        Assert.InRange(Math.Sqrt(misses.Average(miss => miss.PullN * miss.PullN)), 0, 1.5);
        Assert.InRange(Math.Sqrt(misses.Average(miss => miss.SinkageMm * miss.SinkageMm)), 0, 2.5);
    }

    [Fact]
    public void Wheel_trials_of_a_known_soil_predict_a_load_and_slip_that_were_not_tried()
    {
        WriteWheelTrials(withSinkage: true);

        ToolRun fit = _box.Run("soil fit trials.csv --out fit.toml --plot fit.html --hold-out --json").Expect();

        WheelForces truth = Ground.Evaluate(30, WheelMotion.AtSlip(0.3));
        JsonElement fitted = Predict("--load-n 30 --slip 0.3");
        Assert.Equal(truth.DrawbarPullN, fitted.Number("drawbar_pull_n"), 0.15);
        Assert.Equal(truth.SinkageM, fitted.Number("sinkage_m"), 0.0003);
        Assert.InRange(fit.Number("rms_drawbar_n"), 0, 0.15);
        Assert.InRange(fit.Json.GetProperty("held_out").Number("rms_sinkage_m"), 0, 0.0003);
        Assert.Equal(Truth.SlipSinkage, Value(fit, "slip_sinkage").Number("fitted"), 0.02);
        Assert.Contains("<svg", _box.Read("fit.html"));
    }

    [Fact]
    public void Values_that_the_trials_cannot_see_are_named_and_stay()
    {
        WriteWheelTrials(withSinkage: true);
        ToolRun whole = _box.Run("soil fit trials.csv --json").Expect();
        WriteWheelTrials(withSinkage: false);
        ToolRun pullOnly = _box.Run("soil fit trials.csv --json").Expect();

        // No trial brakes.
        Assert.Equal(0, Value(whole, "skid_sinkage").Number("fitted"));
        Assert.Contains("skid_sinkage", Undetermined(whole));
        Assert.Contains("kc", Undetermined(whole));
        Assert.DoesNotContain("kphi", Undetermined(whole));
        Assert.True(Value(pullOnly, "kphi").Number("doubt_left") > 3 * Value(whole, "kphi").Number("doubt_left"));
        Assert.Equal(JsonValueKind.Null, pullOnly.Json.GetProperty("rms_sinkage_m").ValueKind);
    }

    [Fact]
    public void A_kept_value_stays_in_the_file()
    {
        WriteWheelTrials(withSinkage: true);

        _box.Run("soil fit trials.csv --keep friction_angle_deg,kphi --out fit.toml").Expect();

        Assert.Matches(@"friction_angle_deg = 28(\.0)?\s", _box.Read("fit.toml"));
        Assert.Matches(@"kphi = 1528430(\.0)?\s", _box.Read("fit.toml"));
    }

    [Fact]
    public void Field_trials_predict_the_distance_on_a_slope_that_was_not_tried()
    {
        static double TapedM(IWheelModel model, double slopeDeg, double towN) =>
            5 * (1 - new StraightRun(Rover.Reference.Chassis, double.DegreesToRadians(slopeDeg), towN, 0.4) { Rover = Rover.Reference }
                .Slip(model)!.Value);
        (double SlopeDeg, double TowN)[] runs = [(0, 0), (4, 0), (10, 0), (0, 8), (0, 16)];
        _box.Write("field.csv", "slope_deg,tow_n,commanded_m,taped_m\n"
            + string.Concat(runs.Select(run => $"{run.SlopeDeg},{run.TowN},5,{TapedM(Ground, run.SlopeDeg, run.TowN):F2}\n")));

        ToolRun fit = _box.Run("soil fit field.csv --out fit.toml --json").Expect();

        Soil fitted = new Grouser.Files.RecordLoader(new()).Load<Soil>(_box.PathOf("fit.toml"));
        double MissM(Soil soil) =>
            Math.Abs(TapedM(WheelModels.Create(WheelModels.Default, Rover.Reference.Wheel, soil), 7, 0) - TapedM(Ground, 7, 0));
        Assert.InRange(MissM(fitted), 0, 0.05);
        Assert.True(MissM(Soil.DrySand) > 0.25);
        Assert.InRange(fit.Number("rms_distance_share"), 0, 0.02);
    }

    [Fact]
    public void A_run_shares_its_load_between_the_axles_as_statics_says()
    {
        (double sin, double cos) = Math.SinCos(0.1);
        double shiftN = ((78.48 * sin) + 5) * 0.12 / 0.26 / 2;
        double PullN(double loadN) => Ground.Evaluate(loadN, WheelMotion.AtSlip(0.3)).DrawbarPullN;

        (double pullN, _) = new StraightRun(Rover.Reference.Chassis, 0.1, 5, 0.4).At(Ground, 0.3);

        Assert.Equal(2 * (PullN((19.62 * cos) - shiftN) + PullN((19.62 * cos) + shiftN)), pullN, 1e-3);
    }

    [Fact]
    public void Trials_that_no_soil_explains_get_a_warning()
    {
        _box.Write("odd.csv", "slip,load_n,drawbar_n\n0.1,20,18\n0.3,20,-15\n0.5,20,19\n0.7,20,-12\n");

        Assert.Contains("Pull is fitted poorly", _box.Run("soil fit odd.csv").Expect().Error);
    }

    [Theory]
    [InlineData("slip,load_n,drawbar_n\n0.1,20,1\n20,20,1", "", "bad.csv:3: slip = 20 is out of range")]
    [InlineData("slip,load_n,drawbar_n\n0.1,0.02,4", "", "bad.csv:2: drawbar_n = 4 is out of range")]
    [InlineData("slip,load_n,drawbar_n\n0.1,20,", "", "measures nothing")]
    [InlineData("slip,drawbar_n\n0.1,1", "", "load_n")]
    [InlineData("commanded_m,taped_m\n5,4", "", "slope_deg")]
    [InlineData("slope_deg,commanded_m,taped_m\n55,5,4", "", "would tip")]
    [InlineData("slope_deg,commanded_m,taped_m\n5,5,430", "", "taped_m = 430")]
    [InlineData("slip,load_n,drawbar_n\n0.1,20,1", "--hold-out", "two trials")]
    [InlineData("slip,load_n,drawbar_n\n0.1,20,1", "--slip-range 0.5,0.8", "no trial")]
    [InlineData("slip,load_n,drawbar_n\n0.1,20,1", "--keep cohesion", "cohesion_pa")]
    [InlineData("slip,load_n,drawbar_n,wheel\n0.1,20,1,smooth", "--where wheel=smoth", "smooth")]
    [InlineData("slip,load_n,drawbar_n\n0.1,20,1", "--plot bad.csv", "bad.csv")]
    public void Bad_trials_are_named_and_nothing_is_written(string table, string options, string message)
    {
        _box.Write("bad.csv", table);

        Assert.Contains(message, _box.Run($"soil fit bad.csv --out fit.toml {options}").Expect(2).Error);
        Assert.False(File.Exists(_box.PathOf("fit.toml")));
        Assert.Equal(table, _box.Read("bad.csv"));
    }

    private static JsonElement Value(ToolRun fit, string key) =>
        fit.Json.Items("values").Single(value => value.GetProperty("key").GetString() == key);

    private static string?[] Undetermined(ToolRun fit) => [.. fit.Json.Items("undetermined").Select(key => key.GetString())];

    private JsonElement Predict(string options) =>
        _box.Run($"wheel --soil fit.toml --json {options}").Expect().Json.Items("rows").Single();

    private void WriteWheelTrials(bool withSinkage) =>
        _box.Write("trials.csv", "Slip,LOAD_N,Drawbar_N,sinkage_mm\n" + string.Concat(
            from loadN in new[] { 12, 22, 40 }
            from slip in new[] { 0.02, 0.1, 0.2, 0.45, 0.7 }
            let forces = Ground.Evaluate(loadN, WheelMotion.AtSlip(slip))
            select $"{slip},{loadN},{forces.DrawbarPullN:F2},{(withSinkage ? 1000 * forces.SinkageM : null):F1}\n"));
}

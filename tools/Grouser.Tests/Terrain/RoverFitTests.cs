using System.Globalization;
using Grouser.Files;
using Grouser.Link;
using Grouser.Model;
using Grouser.Planning;
using Grouser.Simulation;
using Grouser.Terrain;
using Grouser.Tests.Simulation;
using Xunit.Abstractions;

namespace Grouser.Tests.Terrain;

/// <summary>Fits to whole rovers. What a fitted soil predicts is always taken from the plant, which the fit does not use.</summary>
public sealed class RoverFitTests(ITestOutputHelper output) : IDisposable
{
    /// <summary>NASA's MGRU3, as the University of Wisconsin-Madison models it. Its stance and motors are assumed.</summary>
    private const string Mgru3 = """
        base = "reference"
        chassis = { mass_kg = 88, track_m = 1.2, wheelbase_m = 1.2, cg_height_m = 0.4 }
        wheel = { radius_m = 0.25, width_m = 0.2, grouser_height_m = 0.025, grouser_area_ratio = 0.076 }
        motor = { no_load_rpm = 20, no_load_current_a = 0.5, stall_current_a = 40, stall_torque_nm = 200, current_limit_a = 20 }
        limits = { speed_m_s = 0.2 }
        """;

    /// <summary>The Husky of the BorealTC data set, with its payload.</summary>
    private const string Husky = "base = \"husky\"\nchassis = { mass_kg = 70 }\n";

    private readonly Sandbox _box = new();

    public void Dispose() => _box.Dispose();

    [SharedFact]
    public void Fitted_to_the_slopes_of_MGRU3_the_simulator_slips_within_five_points_of_it()
    {
        string[] lines = File.ReadAllLines(Repository.Shared("data/ground/mgru3-grc1-slope.csv"));
        (Rover rover, Soil soil) = Fit(string.Join('\n', lines), Mgru3, "grc-1");
        double[][] rows = [.. lines.Skip(1).Select(line => Numbers(line.Split(','))).Where(row => row[1] < 21)];
        RunPlan plan = RunPlan.Make(rover, soil, new Mission { Moves = [new() { DistanceM = 4 }] }).With(TractionMode.Off);
        double Slip(double slopeDeg) => 1 - (plan.Simulate(new() { Rover = rover, Soil = soil, SlopeDeg = slopeDeg }).End.XM / 4);

        double after = Math.Sqrt(rows.Average(row => Math.Pow(Slip(row[1]) - row[2], 2)));

        output.WriteLine($"Slip, RMS error: {100 * after:F1} points");
        Assert.Equal(5, rows.Length);
        Assert.InRange(after, 0, 0.05);
    }

    /// <summary>Only one run has an arc, so one half predicts it from spot turns alone.</summary>
    [SharedTheory]
    [InlineData(0)]
    [InlineData(1)]
    public void Fitted_to_half_of_a_Huskys_turns_on_loam_the_other_halfs_multipliers_are_within_ten_per_cent(int half)
    {
        // The logged speeds are scaled for a smaller wheel than the Husky's.
        const double SpeedScale = 1.27;
        double[][] rows =
        [
            .. from line in File.ReadLines(Repository.Shared("data/ground/husky-steady-windows.csv"))
               where line.StartsWith("sandy_loam,", StringComparison.Ordinal)
               let cells = Numbers(line.Split(',')[1..6])
               where Math.Abs(cells[3] - cells[2]) > 0.03
               select new[] { cells[0], SpeedScale * cells[2], SpeedScale * cells[3], cells[4] },
        ];
        double[][][] Half(int which) => [.. rows.GroupBy(row => row[0]).Where((_, at) => at % 2 == which).Select(run => run.ToArray())];
        IEnumerable<string> used =
            Half(half).SelectMany(run => run).Select(row => FormattableString.Invariant($"{row[1]},{row[2]},{row[3]}"));

        (Rover rover, Soil soil) = Fit(string.Join('\n', used.Prepend("left_m_s,right_m_s,yaw_rate_rad_s")), Husky, "sandy-loam");

        Assert.All(Half(1 - half), run =>
        {
            (double left, double right) = (run.Average(row => row[1]), run.Average(row => row[2]));
            double measured = (right - left) / 0.555 / run.Average(row => row[3]), fitted = Multiplier(rover, soil, left, right);
            output.WriteLine($"Rims {left:F2}, {right:F2} m/s: measured {measured:F2}, fitted {fitted:F2}, "
                + $"unfitted {Multiplier(rover, Soils.Get("sandy-loam"), left, right):F2}, "
                + $"as published {Multiplier(rover, Soils.Get("sandy-loam") with { Field = null }, left, right):F2}");
            Assert.InRange(fitted / measured, 0.9, 1.1);
        });
    }

    [Fact]
    public void A_taped_straight_a_spot_turn_and_an_arc_are_each_reproduced()
    {
        (Rover rover, Soil soil) = Fit(
            "left_m,right_m,turned_deg,slope_deg,commanded_m,taped_m\n,,,0,5,4.6\n,,,0,5,4.61\n"
            + "-0.8,0.8,100,,,\n0.8,-0.8,-99,,,\n3,2,-86,,,\n2,3,86,,,\n",
            "base = \"reference\"",
            "dry-sand");

        Assert.Equal(1.6 / 0.46 / double.DegreesToRadians(99.5), Multiplier(rover, soil, -0.2, 0.2), 0.04);
        Assert.Equal(1 / 0.46 / double.DegreesToRadians(86), Multiplier(rover, soil, 0.2, 0.3), 0.04);
        Assert.Equal(0.079, new Plant(new() { Soil = soil }).Run(2, 0.4).Sample().Wheels.Average(wheel => wheel.Slip), 0.01);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Trials_at_odds_with_one_another_leave_no_measure_worse(int seed)
    {
        Random random = new(seed);
        Trial[] trials =
        [
            .. Enumerable.Range(0, 3).Select(_ => new FieldTrial(1, 0.4 + (0.6 * random.NextDouble()))
            {
                SlopeRad = 0.3 * random.NextDouble(),
                SinkageM = 0.005 + (0.03 * random.NextDouble()),
            }),
            new DriveTrial(-1, 1, 2.6, 0.23),
        ];
        SoilFit fit = new(WheelModels.Default, Rover.Reference, Soil.DrySand, trials);

        Soil soil = fit.Solve([]).Soil;

        Assert.All([Measure.DistanceShare, Measure.SinkageM, Measure.TurnShare], measure =>
            Assert.True(fit.Rms(soil, measure) <= fit.Rms(Soil.DrySand, measure), $"{measure} is worse."));
    }

    [Theory]
    [InlineData("left_m,right_m,turned_deg\n-1,1,-90", "t.csv:2: turned_deg = -90")]
    [InlineData("left_m,right_m,turned_deg\n-1,1,0", "t.csv:2: turned_deg = 0")]
    [InlineData("left_m,right_m,turned_deg\n1,1,0", "nothing to fit")]
    [InlineData("left_m,turned_deg\n1,90", "right_m")]
    [InlineData("left_m_s,right_m_s,yaw_rate_rad_s\n-0.1,0.1,20", "t.csv:2: yaw_rate_rad_s = 20")]
    [InlineData("slope_deg,slip\n5,20", "t.csv:2: slip = 20")]
    public void A_bad_turn_or_slip_is_named(string table, string message)
    {
        _box.Write("t.csv", table);

        Assert.Contains(message, _box.Run("soil fit t.csv").Expect(2).Error);
    }

    private static double[] Numbers(string[] cells) => [.. cells.Select(cell => double.Parse(cell, CultureInfo.InvariantCulture))];

    /// <summary>Holds the plant's rims at two speeds until it turns steadily.</summary>
    private static double Multiplier(Rover rover, Soil soil, double leftMS, double rightMS)
    {
        Plant plant = new(new() { Rover = rover, Soil = soil });
        double[] duties = new double[4];
        while (plant.TimeS < 3)
        {
            for (int wheel = 0; wheel < 4; wheel++)
            {
                double errorRadS = ((wheel % 2 == 0 ? leftMS : rightMS) / rover.Wheel.RadiusM) - plant.Wheel(wheel).SpeedRadS;
                duties[wheel] += 0.003 * errorRadS;
                plant.SetDuty(wheel, Math.Clamp(duties[wheel] + (0.2 * errorRadS), -1, 1));
            }

            plant.Step();
        }

        return (rightMS - leftMS) / rover.Chassis.TrackM / plant.Velocity.Turn;
    }

    private (Rover Rover, Soil Soil) Fit(string trials, string rover, string start)
    {
        _box.Write("trials.csv", trials);
        _box.Write("it.toml", rover);
        _box.Run($"soil fit trials.csv --rover it.toml --soil {start} --out fit.toml --plot fit.html").Expect();
        RecordLoader loader = new(new());
        return (loader.Load<Rover>(_box.PathOf("it.toml")), loader.Load<Soil>(_box.PathOf("fit.toml")));
    }
}

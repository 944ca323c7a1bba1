using System.Text.Json;
using CsCheck;
using Grouser.Model;
using Grouser.Terrain;
using static Grouser.Tests.Terrain.ReferenceCases;

namespace Grouser.Tests.Maps;

public sealed class SlopeOnMapTests : IDisposable
{
    private static readonly MapGrid Grid = new(80, 80, -4, -4, 0.1, 0.1);
    private static readonly SlopeAnalysis OnSand = new(Rover.Reference, Soil.DrySand, 0.4);

    private readonly Sandbox _box = new();

    public void Dispose() => _box.Dispose();

    [Theory]
    [InlineData(0)]
    [InlineData(90)]
    [InlineData(180)]
    public void A_tilted_plane_as_a_map_is_the_same_as_a_slope(double headingDeg)
    {
        _box.Write("plane.asc", MapText.Plane(8));

        JsonElement slope = _box.Run($"slope --slope-deg 8 --heading-deg {headingDeg} --json").Expect().Json;
        JsonElement map = _box.Run($"slope --terrain plane.asc --heading-deg {headingDeg} --distance-m 0.1 --json").Expect().Json;

        foreach (string key in (string[])["normal_force_n", "drawbar_pull_n", "lateral_force_n", "sinkage_m", "slip", "lateral_slip"])
        {
            Assert.Equal(
                slope.Items("wheels").Select(wheel => wheel.Number(key)), map.Items("wheels").Select(wheel => wheel.Number(key)),
                (a, b) => Math.Abs(a - b) < 1e-3);
        }

        Assert.Equal(slope.Items("models").Last().Number("slip"), map.Items("models").Last().Number("slip"), 1e-3);
    }

    [SharedFact]
    public void A_tilted_plane_as_a_map_agrees_with_the_reference()
    {
        JsonElement file = Load("edres.json");
        Assert.All(file.Items("cases"), test =>
        {
            JsonElement rover = file.GetProperty("rovers").GetProperty(test.GetProperty("rover").GetString()!);
            (double, double, double)[] contacts =
                [.. rover.Items("contact_points").Select(p => (p[0].GetDouble(), p[1].GetDouble(), p[2].GetDouble()))];
            Wheel size = new() { RadiusM = rover.Number("R"), WidthM = rover.Number("w") };
            Chassis chassis = Rover.Reference.Chassis with { Axles = contacts.Length / 2, WheelbaseM = 0.7, TrackM = 0.6 };

            // The reference measures its heading in the plane, and a map from above.
            (double slopeRad, double inPlaneRad) = (test.Number("slope"), test.Number("heading"));
            double headingRad = Math.Atan2(Math.Sin(inPlaneRad), Math.Cos(inPlaneRad) * Math.Cos(slopeRad));
            Stance stance = Stance.On(ElevationMap.Of(Grid, (x, _) => x * Math.Tan(slopeRad)), chassis, new(0, 0, headingRad));
            SlopeRover model = new(rover.Number("mass"), contacts, size, SoilOf(file.GetProperty("soil")));

            foreach ((SlopeWheel wheel, JsonElement expected) in model.Wheels(stance).Zip(test.Items("wheels")))
            {
                Assert.Equal(expected.Number("Fn"), wheel.NormalForceN, 1e-3);
                Assert.Equal(expected.Number("Ft"), wheel.DrawbarPullN, 1e-3);
                Assert.Equal(expected.Number("Fl"), wheel.LateralForceN, 1e-3);
                Assert.Equal(expected.Number("sinkage"), wheel.SinkageM, 1e-6);
                Assert.Equal(expected.Number("slip"), wheel.Slip, 1e-4);
            }
        });
    }

    [Fact]
    public void In_a_valley_each_wheel_has_the_frame_of_its_own_side()
    {
        // The body is level, so each wheel's force is straight up, and the 10 degrees under it split that into load and pull.
        (double sin, double cos) = Math.SinCos(double.DegreesToRadians(10));
        ElevationMap valley = ElevationMap.Of(Grid, (x, _) => Math.Abs(x) * sin / cos);
        const double QuarterN = 8 * 9.81 / 4;

        IReadOnlyList<SlopeWheel> wheels = OnSand.OnMap(valley, default).Wheels;

        Assert.All(wheels, wheel => Assert.Equal(QuarterN * cos, wheel.NormalForceN, 1e-3));
        Assert.Equal([1, 1, -1, -1], wheels.Select(wheel => Math.Round(wheel.DrawbarPullN / (QuarterN * sin), 3)));
    }

    [Fact]
    public void The_rover_skids_down_a_side_slope_and_is_blocked_where_a_bank_gets_too_steep()
    {
        StraightDrive across = StraightDrive.Over(OnSand, ElevationMap.Of(Grid, (_, y) => -0.2 * y), new(-3, 0, 0), 3);
        ElevationMap bank = ElevationMap.Of(Grid, (x, _) => 0.05 * x * Math.Abs(x));
        StraightDrive uphill = StraightDrive.Over(OnSand, bank, default, 10);
        double steepestRad = OnSand.OnPlane(0, 0).Models[0].SteepestClimbRad!.Value;

        Assert.Equal(DriveEnd.Arrived, across.Outcome);
        Assert.InRange(across.LeftM, 0.1, 1);
        Assert.Equal(DriveEnd.Blocked, uphill.Outcome);
        Assert.Equal(Math.Tan(steepestRad) / 0.1, uphill.AheadM, Rover.Reference.Chassis.WheelbaseM);
    }

    [Fact]
    public void The_survey_blocks_a_climb_where_the_plane_does_and_leaves_holes_unknown()
    {
        double edgeM = Math.Tan(OnSand.OnPlane(0, 0).Models[0].SteepestClimbRad!.Value) / 0.2;
        SlopeSurvey survey = new(OnSand, ElevationMap.Of(Grid, (x, y) => y > 3 ? double.NaN : 0.1 * x * x));

        Assert.True(double.IsFinite(survey.ClimbSlip(edgeM - 0.3, 0)) && double.IsFinite(survey.ClimbSlip(0.3 - edgeM, 0)));
        Assert.True(double.IsInfinity(survey.ClimbSlip(edgeM + 0.1, 0)) && double.IsInfinity(survey.TurnUse(3.5, 0)));
        Assert.True(double.IsNaN(survey.CrossSkid(0, 3.5)));
        Assert.Equal(edgeM / 3.8, survey.QuasiStaticShares().Climb, 0.06);
    }

    [Fact]
    public void Both_models_are_named_and_the_firmware_uses_the_one_that_run_bears_out()
    {
        _box.Write("line.toml", "[[move]]\ndistance_m = 6\n");

        JsonElement[] models = [.. _box.Run("slope --slope-deg 5 --json").Expect().Json.Items("models")];
        JsonElement run = _box.Run("run line.toml --slope-deg 5 --traction off --json").Expect().Json;

        Assert.Equal(["quasi-static", "wtim"], models.Select(model => model.GetProperty("name").GetString()));
        Assert.Equal([false, true], models.Select(model => model.GetProperty("used_by_firmware").GetBoolean()));
        Assert.Equal(run.Number("end_error_m") / 6, models[1].Number("slip"), 0.015);
    }

    [Fact]
    public void Motion_along_the_ground_keeps_its_length_in_space_and_converts_back() =>
        Gen.Double[-1, 1].Array[6].Seeded(drawn =>
        {
            (Tilt tilt, Twist above) = (new(drawn[0], drawn[1]), new(drawn[2], drawn[3], drawn[4]));
            Twist along = tilt.AlongGround(above, drawn[5]), miss = tilt.FromAbove(along, drawn[5]) - above;
            double riseM = (tilt.Ahead * above.X) + (tilt.Left * above.Y);

            Assert.Equal(double.Hypot(double.Hypot(above.X, above.Y), riseM), double.Hypot(along.X, along.Y), 1e-12);
            Assert.Equal(0, Math.Abs(miss.X) + Math.Abs(miss.Y) + Math.Abs(miss.Turn), 1e-12);
        });
}

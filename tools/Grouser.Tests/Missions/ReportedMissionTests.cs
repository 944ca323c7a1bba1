using System.Text.Json;

namespace Grouser.Tests;

/// <summary>Small missions, each made after a public report or file, that were once misread, refused or not driven.</summary>
public sealed class ReportedMissionTests
{
    [Theory]
    [InlineData("03-degrees-as-metres/path.txt --columns lat=1,lon=2", 11, 0, 3, null)]
    [InlineData("04-lonlat-as-xy/path.csv --columns lon,lat", 11, 0, 3, null)]
    [InlineData("04-lonlat-as-xy/gis.csv --columns lon=X,lat=Y", 11, 0, 3, null)]
    [InlineData("05-time-as-x/path.csv --columns x=2,y=3", 3, 3, 0, null)]
    [InlineData("12-gpx-tracks-joined/t.gpx", 990.3, 905, 400, "t.gpx:11: two tracks are joined by a leg of 980 m")]
    [InlineData("13-stale-home/m.waypoints", 5007, 3004, -3997, "is 5000 m long. Is that meant? The first point is the home")]
    [InlineData("13-stale-home/m.waypoints --skip-home", 7, 4, 3, null)]
    [InlineData("17-jump/m.waypoints", 38, 0, 0, null)]
    [InlineData("18-reverse/m.waypoints", 8, 0, 0, null)]
    [InlineData("19-loiter-unlimited/m.waypoints", 7, 4, 3, "item 3 is skipped: the mission never reaches it")]
    [InlineData("20-speed-first-column/m.waypoints", 4, 4, 0, "m.waypoints:3: item 1 is skipped: it sets no speed")]
    [InlineData("22-null-fix/path.csv", 11, 0, 3, "path.csv:3: the point is skipped: latitude 0, longitude 0")]
    [InlineData("23-yaml-message/w.yaml", 11, 0, 3, null)]
    [InlineData("24-ros-columns/path.csv", 11, 0, 3, null)]
    [InlineData("25-plan-kml-geojson/m.plan", 11, 0, 3, null)]
    [InlineData("25-plan-kml-geojson/m.kml", 11, 0, 3, null)]
    [InlineData("25-plan-kml-geojson/m.geojson", 11, 0, 3, null)]
    [InlineData("29-total-row/path.csv", 7.25, -0.5, 1.75, "path.csv:6: the \"Total\" row is skipped")]
    public void It_is_read_as_it_was_meant(string line, double lengthM, double xM, double yM, string? warning)
    {
        ToolRun run = Run("plan", $"{line} --tolerance-m 0 --json").Expect();

        JsonElement end = run.Json.GetProperty("end");
        double withinM = 0.005 + (2e-4 * lengthM);
        Assert.Equal(lengthM, run.Number("length_m"), withinM);
        Assert.Equal(xM, end.GetProperty("x_m").GetDouble(), withinM);
        Assert.Equal(yM, end.GetProperty("y_m").GetDouble(), withinM);
        Assert.True(run.Error.Contains(warning ?? "warning", StringComparison.Ordinal) == warning is not null, run.Error);
    }

    [Theory]
    [InlineData("03-degrees-as-metres/path.txt", 2, "in degrees, not metres. Say which column is which: --columns lat=1,lon=2")]
    [InlineData("04-lonlat-as-xy/path.csv", 2, "--columns lon=1,lat=2")]
    [InlineData("04-lonlat-as-xy/gis.csv", 2, "--columns lon=1,lat=2")]
    [InlineData("05-time-as-x/path.csv", 2, "time stamps are not metres")]
    [InlineData("21-nothing-to-drive/m.waypoints", 2, "there is nothing to drive")]
    [InlineData("09-planned-move-bogs/m.toml --rover 09-planned-move-bogs/rover.toml", 1, "Driving straight")]
    public void It_is_refused_with_its_cause(string line, int status, string cause) =>
        Assert.Contains(cause, Run("plan", line).Expect(status).Error, StringComparison.Ordinal);

    [Theory]
    [InlineData("01-endless-plan/path.csv", 2.1, 2.3, 6, 21.4)]
    [InlineData("11-jitter-kept/path.csv --tolerance-m 1", 3.999, 4.001, 11.6, 11.65)]
    [InlineData("18-reverse/m.waypoints", 7.99, 8.01, 23.2, 23.3)]
    public void It_takes_no_longer_than_it_should(string line, double leastM, double mostM, double leastS, double mostS)
    {
        ToolRun run = Run("plan", $"{line} --json").Expect();

        Assert.InRange(run.Number("length_m"), leastM, mostM);
        Assert.InRange(run.Number("duration_s"), leastS, mostS);
    }

    [Theory]
    [InlineData("02-starved/path.csv", 0.18)]
    [InlineData("10-fine-encoder/m.toml --rover 10-fine-encoder/rover.toml", 0.02)]
    [InlineData("28-turn-buries/m.toml --rover 28-turn-buries/rover.toml", 0.1)]
    public void It_is_driven_to_its_end(string line, double withinM)
    {
        ToolRun run = Run("run", $"{line} --json").Expect();

        Assert.Equal(Run("plan", $"{line} --json").Number("duration_s"), run.Number("duration_s"), 0.05);
        Assert.InRange(run.Number("end_error_m"), 0, withinM);
        Assert.InRange(run.Number("heading_error_rad"), -0.1, 0.1);
    }

    [Fact]
    public void A_fine_encoder_does_not_slow_the_plan() =>
        Assert.Equal(9.133, Run("plan", "10-fine-encoder/m.toml --rover 10-fine-encoder/rover.toml --json").Number("duration_s"), 1e-3);

    [Fact]
    public void Noise_beyond_the_tolerance_is_named_with_a_tolerance_that_smooths_it()
    {
        Assert.Contains("Use --tolerance-m 0.2.", Run("plan", "02-starved/path.csv").Expect().Error, StringComparison.Ordinal);

        // A clean 6 m takes 16.6 s.
        ToolRun run = Run("plan", "02-starved/path.csv --tolerance-m 0.2 --json").Expect();
        Assert.InRange(run.Number("duration_s"), 16, 18);
        Assert.Empty(run.Json.GetProperty("warnings").EnumerateArray());
    }

    private static ToolRun Run(string command, string line)
    {
        using Sandbox box = new();
        static string Found(string word) =>
            word.Contains('/', StringComparison.Ordinal) ? Repository.File($"tools/Grouser.Tests/Missions/Cases/{word}") : word;
        return box.Run([command, .. line.Split(' ').Select(Found)]);
    }
}

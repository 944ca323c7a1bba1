using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using Grouser.Tests.Terrain;

namespace Grouser.Tests.Maps;

public sealed partial class RunOnMapTests : IDisposable
{
    private const string Run = "run line.toml --traction table --no-baseline --json";

    private readonly Sandbox _box = new();

    public RunOnMapTests() => _box.Write("line.toml", "[[move]]\ndistance_m = 6\n");

    public void Dispose() => _box.Dispose();

    [Theory]
    [InlineData("reference", "dry-sand", 0.25)]
    [InlineData("differential", "sandy-loam", 0.25)]
    public void A_known_hill_is_made_up_for_by_the_tables_alone(string rover, string soil, double heightM)
    {
        _box.Write("hill.asc", MapText.Ridge(heightM));

        double blindM = _box.Run($"{Run} --rover {rover} --soil {soil} --true-terrain hill.asc").Expect().Number("end_error_m");
        double knownM = _box.Run($"{Run} --rover {rover} --soil {soil} --terrain hill.asc").Expect().Number("end_error_m");

        Assert.InRange(knownM, 0, Math.Min(0.06, blindM / 3));
        Assert.Contains("Path on the map", _box.Read("grouser-out/report.html"));
    }

    [Fact]
    public void The_plant_on_a_tilted_map_drives_as_on_a_slope()
    {
        _box.Write("plane.asc", MapText.Plane(8));

        double onSlopeM = 6 - _box.Run($"{Run} --slope-deg 8").Expect().Number("end_error_m");
        double onMapM = 6 - _box.Run($"{Run} --true-terrain plane.asc").Expect().Number("end_error_m");

        // One is measured in the plane, and the other from above.
        Assert.Equal(onSlopeM * Math.Cos(double.DegreesToRadians(8)), onMapM, 0.005);
    }

    [Fact]
    public void Weak_motors_take_a_hill_more_slowly_than_the_level()
    {
        _box.Write("hill.asc", MapText.Ridge(0.3));
        _box.Write("fast.toml", "base = \"reference\"\n[limits]\nspeed_m_s = 1\n");

        JsonElement level = _box.Run("plan line.toml --rover fast.toml --json").Expect().Json;
        JsonElement hilly = _box.Run("plan line.toml --rover fast.toml --terrain hill.asc --json").Expect().Json;

        Assert.InRange(hilly.Number("duration_s") / level.Number("duration_s"), 1.05, 2);
    }

    [Fact]
    public void A_hill_that_the_soil_cannot_carry_is_refused_with_its_place()
    {
        _box.Write("hill.asc", MapText.Ridge(0.8));

        string error = _box.Run("plan line.toml --terrain hill.asc").Expect(1).Error;

        // The ridge's slope passes 15 degrees at x = 1.28 m, and is steepest at 2 m.
        Assert.Contains("line.toml:1", error);
        Assert.InRange(double.Parse(FirstX().Match(error).Groups[1].Value, CultureInfo.InvariantCulture), 1.28, 2);
    }

    [Theory]
    [InlineData("plan line.toml --terrain holed.asc", "holed.asc has a hole under a wheel at x = 3.0")]
    [InlineData("run line.toml --true-terrain holed.asc", "holed.asc has a hole under a wheel at x = 2.9")]
    [InlineData("plan far.toml --terrain holed.asc", "a wheel leaves holed.asc at x = -2.0")]
    [InlineData("plan line.toml --terrain holed.asc --terrain-origin 500,0", "It covers x from -502 to -492 m")]
    [InlineData("run line.toml --true-terrain holed.asc --slope-deg 3", "either one slope or a map")]
    [InlineData("plan line.toml --terrain holed.asc --rover tricycle", "takes no map")]
    [InlineData("plan line.toml --terrain none.asc", "there is no such file")]
    public void What_is_wrong_with_a_map_is_named(string command, string message)
    {
        _box.Write("holed.asc", MapText.Of((x, y) => x is > 3 and < 3.5 && y > 0 ? double.NaN : 0));
        _box.Write("far.toml", "[[move]]\ndistance_m = -50000\n");

        Assert.Contains(message, _box.Run(command).Expect(2).Error);
    }

    [GeneratedRegex("x = ([0-9.]+) m")]
    private static partial Regex FirstX();
}

using CsCheck;
using Grouser.Files;
using Grouser.Model;
using Grouser.Planning;
using static System.FormattableString;

namespace Grouser.Tests;

public sealed class WaypointFileTests
{
    private const string Qgc = """
        QGC WPL 110
        0	1	0	16	0	0	0	0	45.000	7.000	200	1
        1	0	3	22	0	0	0	0	0	0	10	1
        2	0	3	178	1	0.25	-1	0	0	0	0	1
        3	0	3	16	4	0	0	0	45.001	7.000	0	1
        4	0	3	178	1	-2	-1	0	0	0	0	1
        5	0	3	82	0	0	0	0	45.000	7.001	0	1
        6	0	3	93	2.5	-1	-1	-1	0	0	0	1
        7	0	3	20	0	0	0	0	0	0	0	1
        """;

    private const string Gpx = """
        <?xml version="1.0" encoding="UTF-16"?>
        <gpx xmlns="http://www.topografix.com/GPX/1/1">
          <wpt lat="44" lon="7"/>
          <trk><trkseg><trkpt lat="45.000" lon="7.000"><ele>3</ele></trkpt></trkseg>
          <trkseg><trkpt lat="45.001" lon="7.000"/><trkpt lat="45.000" lon="7.001"/></trkseg></trk>
        </gpx>
        """;

    private const string Degrees = "name,Latitude,Longitude\nhome,45.000,7.000\na,45.001,7.000\nb,45.000,7.001\n";

    [Theory]
    [InlineData("1.5,2\n3,-4\n")]
    [InlineData("1.5,2,9,9\n3,-4,9,9\n")]
    [InlineData("# x_m, y_m, w_m\n1.5, 2, 9\n3, -4, 9\n")]
    [InlineData("My path\n\nid;Y (m);X (m)\n1;2;1,5\n2;-4;3\n")]
    [InlineData("1.5\t2\n\n3\t-4")]
    public void A_table_gives_x_and_y(string text) => Assert.Equal([new(1.5, 2), new Waypoint(3, -4)], Read(text).Points);

    [Fact]
    public void Map_coordinates_start_at_their_first_point()
    {
        WaypointFile file = Read("easting,northing\n500000,4649776\n500003,4649780\n");

        Assert.Equal([new(0, 0), new Waypoint(3, 4)], file.Points);
        Assert.NotNull(file.Placement);
    }

    // At 45 degrees on WGS 84, a degree is 111,132 m northwards and 78,847 m eastwards.
    [Theory]
    [InlineData(Qgc)]
    [InlineData(Gpx)]
    [InlineData(Degrees)]
    public void Degrees_become_metres_east_and_north(string text)
    {
        IReadOnlyList<Waypoint> points = Read(text).Points;

        Assert.Equal(default, points[0]);
        Assert.Equal(0, points[1].DistanceTo(new(0, 111.132)), 1e-3);
        Assert.Equal(0, points[2].DistanceTo(new(78.847, 0)), 1e-3);
    }

    [Fact]
    public void A_ground_station_mission_has_speeds_holds_and_a_return()
    {
        WaypointFile file = Read(Qgc);

        Assert.Equal([(null, 0), (0.25, 4), (null, 2.5), (null, 0)], file.Points.Select(point => (point.SpeedMS, point.HoldS)));
        Assert.Equal(default, file.Points[^1]);
        Assert.Equal(["f:3: item 1 is skipped: command 22 (take off) is not driven."], file.Skipped);
        Assert.Equal(
            file.Points, Read($"\n{Qgc.Replace('.', ',').Replace("\t", "  ", StringComparison.Ordinal).ToLowerInvariant()}\n\n").Points);
    }

    [Fact]
    public void A_gpx_track_is_preferred_and_the_rest_is_listed() =>
        Assert.Equal(["f:4: the loose points (1) are skipped: the track is driven."], Read($"\n{Gpx}").Skipped);

    [Theory]
    [InlineData("x,y\n1,2\n3,oops\n", "f:3: y:")]
    [InlineData("x,z\n1,2\n", "there is no column y")]
    [InlineData("1\n2\n", "f:1: column 2 is empty")]
    [InlineData("0,0\n5e6,0\n", "f:2: this point is more than 1000 km")]
    [InlineData("1311868171.13 0 0 0 0 0 0 1\n1311868171.33 0 0 0 0 0 0 1\n", "looks like a timestamp")]
    [InlineData("lat,lon\n95,7\n", "f:2: 95, 7 is not a latitude")]
    [InlineData("lat,lon\n45,7\n-45,-173\n", "f:3: this point is 12735 km from the first")]
    [InlineData("QGC WPL 110\n", "there are no waypoints")]
    [InlineData("QGC WPL 999\n", "f:1: the first line must be")]
    [InlineData("QGC WPL 110\n0 1 0 16 0 0 0 0 45 7\n", "f:2: an item has 12 values")]
    [InlineData("QGC WPL 110\n0 1 1 16 0 0 0 0 4 7 0 1\n", "f:2: frame 1 is not")]
    [InlineData("QGC WPL 110\n0 1 0 16 0 0 0 0 nan 7 0 1\n", "f:2: value 9")]
    [InlineData("<gpx>\n<wpt lat='45'/></gpx>", "f:2: a <wpt> needs a number for lon")]
    [InlineData("<gpx>\n<trk>\n</gpx>", "f:3: this is not well-formed")]
    [InlineData("<svg/>", "not GPX or KML")]
    [InlineData("<!DOCTYPE gpx [<!ENTITY a '45'>]><gpx><wpt lat='&a;' lon='7'/></gpx>", "XML entities are not expanded")]
    [InlineData("{\"fileType\": \"Plan\"}", "f:1: this is JSON from QGroundControl, but it has no mission")]
    public void A_bad_file_is_refused_with_its_line_and_cause(string text, string message) =>
        Assert.Contains(message, Refusal(text), StringComparison.Ordinal);

    [Fact]
    public void An_entity_cannot_read_a_file()
    {
        using Sandbox box = new();
        string uri = new Uri(box.Write("point.xml", "<wpt lat='45' lon='7'/>")).AbsoluteUri;

        Assert.Contains("not expanded", Refusal($"<!DOCTYPE gpx [<!ENTITY a SYSTEM '{uri}'>]><gpx>&a;</gpx>"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", "1,2\n", Mission.MostWaypoints + 500, "limit of 1,000,000")]
    [InlineData("QGC WPL 110\n", "0 0 3 16 0 0 0 0 4 7 0 1\n", Mission.MostWaypoints + 1, "limit of 1,000,000")]
    [InlineData("<gpx>", "<wpt lat='4' lon='7'/>", Mission.MostWaypoints + 1, "limit of 1,000,000")]
    [InlineData("<gpx>", "<a>", 100, "nested more than 16")]
    public void A_file_past_the_limits_is_refused(string start, string repeated, int count, string message) =>
        Assert.Contains(message, Refusal(start + string.Concat(Enumerable.Repeat(repeated, count))), StringComparison.Ordinal);

    [Fact]
    public void The_three_formats_agree_anywhere_on_earth() =>
        Gen.Select(
            Gen.Double[-85, 85], Gen.OneOf(Gen.Double[-180, 180], Gen.Const(179.9999)),
            Gen.Double[-0.01, 0.01], Gen.Double[-0.01, 0.01]).Seeded(drawn =>
        {
            (double lat, double lon, double north, double east) = drawn;
            (double Lat, double Lon)[] places = [(lat + 0.001, lon), (lat + 0.001 + north, Math.IEEERemainder(lon + east, 360))];
            string Lines(Func<double, double, FormattableString> line) =>
                string.Concat(places.Select(place => Invariant(line(place.Lat, place.Lon))));
            IReadOnlyList<Waypoint> points = Read("lat,lon\n" + Lines((a, b) => $"{a},{b}\n")).Points;

            Assert.Equal(points, Read("QGC WPL 110\n" + Lines((a, b) => $"0 0 3 16 0 0 0 0 {a} {b} 0 1\n")).Points);
            Assert.Equal(points, Read($"<gpx><rte>{Lines((a, b) => $"<rtept lat='{a}' lon='{b}'/>")}</rte></gpx>").Points);

            // On a sphere, to within the Earth's flattening.
            Waypoint sphere = new(east * 111_195 * double.CosPi(lat / 180), north * 111_195);
            Assert.InRange(points[1].DistanceTo(sphere), 0, (0.007 * sphere.DistanceTo(default)) + 1e-6);
        });

    [Theory]
    [InlineData(Qgc)]
    [InlineData(Gpx)]
    [InlineData(Degrees)]
    [InlineData("x,y\n1,2\n3.5,-4\n")]
    public void A_damaged_file_is_read_or_refused_by_name(string good) => Damage.Of(good).Seeded(text =>
    {
        try
        {
            Assert.All(Read(text).Points, point => Assert.InRange(point.DistanceTo(default), 0, Move.FarthestM));
        }
        catch (InputException error)
        {
            Assert.StartsWith("f:", error.Message, StringComparison.Ordinal);
        }
    });

    private static WaypointFile Read(string text) => WaypointFile.Read(new("f", text));

    private static string Refusal(string text) => Assert.Throws<InputException>(() => Read(text)).Message;
}

using System.IO.Compression;
using Grouser.Files;
using Grouser.Model;
using Grouser.Planning;

namespace Grouser.Tests;

/// <summary>The formats of maps, ground stations and ROS. At 45 degrees, a degree is 111,132 m northwards and 78,847 m eastwards.</summary>
public sealed class MissionFormatTests
{
    private const string Kml = """
        <kml xmlns="http://www.opengis.net/kml/2.2"><Document><Folder>
          <Placemark><Point><coordinates>8,44</coordinates></Point></Placemark>
          <Placemark><LineString><coordinates>
            7,45,0 7.0, 45.001
            7.001,45,12
          </coordinates></LineString></Placemark>
        </Folder></Document></kml>
        """;

    private const string GeoJson = """
        {"type": "FeatureCollection", "features": [
          {"type": "Feature", "geometry": null},
          {"type": "Feature", "geometry": {"type": "LineString", "coordinates": [[7, 45, 200], [7, 45.001], [7.001, 45]]}}]}
        """;

    private const string Plan = """
        {"fileType": "Plan", "mission": {"plannedHomePosition": [45, 7, 200], "items": [
          {"type": "SimpleItem", "command": 16, "frame": 3, "doJumpId": 1, "params": [0, 0, 0, null, 45.001, 7, 0]},
          {"type": "ComplexItem", "complexItemType": "survey", "TransectStyleComplexItem": {"Items": [
            {"command": 16, "frame": 3, "doJumpId": 2, "params": [0, 0, 0, 0], "coordinate": [45, 7.001, 0]}]}}]}}
        """;

    private const string Yaml = """
        waypoints:
        - {latitude: 45, longitude: 7, yaw: 0.0}
        - latitude: 45.001
          longitude: 7
        - {latitude: 45, longitude: 7.001}
        """;

    [Theory]
    [InlineData(Kml)]
    [InlineData(GeoJson)]
    [InlineData(Plan)]
    [InlineData(Yaml)]
    [InlineData("<kml xmlns:gx='g'><gx:Track><gx:coord>7 45 0</gx:coord><gx:coord>7 45.001 0</gx:coord><gx:coord>7.001 45 0</gx:coord>"
        + "</gx:Track></kml>")]
    [InlineData("""{"type": "MultiPoint", "coordinates": [[7, 45], [0, 0], [7, 45.001], [7.001, 45]]}""")]
    [InlineData("header:\n  frame_id: gps\nlatitude: 45\nlongitude: 7\n---\nlatitude: .nan\nlongitude: .nan\n---\n"
        + "latitude: 45.001\nlongitude: 7\n---\nlatitude: 45\nlongitude: 7.001\n---\n")]
    [InlineData("__time,/fix/status/status,/fix/longitude,/fix/latitude\n1,0,7,45\n2,-1,9,9\n3,0,7,45.001\n4,0,nan,nan\n5,2,7.001,45\n")]
    [InlineData("17,0,gps,0,1,45,7,0,0,0,0,0,0,0,0,0,0,2\n18,0,gps,0,1,45.001,7,0,0,0,0,0,0,0,0,0,0,2\n"
        + "19,0,gps,0,1,45,7.001,0,0,0,0,0,0,0,0,0,0,2\n")]
    [InlineData("X,Y,lat,lon\n7,45,45,7\n7,45.001,45.001,7\n7.001,45,45,7.001\n")]
    public void Every_format_gives_the_same_three_places(string text) => AssertThreePlaces(Read(text).Points);

    [Theory]
    [InlineData("waypoints:\n  waypoint0:\n    pose: [1.5, 2, 0]\n    orientation: [1, 0, 0, 0]\n  waypoint1:\n    pose: [3, -4, 0]\n")]
    [InlineData("poses:\n- pose:\n    position: {x: 1.5, y: 2, z: 0}\n- pose:\n    position: {x: 3, y: -4, z: 0}\n")]
    [InlineData("%time,field.pose.pose.orientation.x,field.pose.pose.position.x,field.pose.pose.position.y\n1e18,0,1.5,2\n2e18,0,3,-4\n")]
    [InlineData("%time,field.poses0.pose.position.x,field.poses0.pose.position.y,field.poses1.pose.position.x,"
        + "field.poses1.pose.position.y\n1e18,1.5,2,3,-4\n")]
    [InlineData("1700000000,0,map,1.5,2,0,0,0,0,1\n1700000001,0,map,3,-4,0,0,0,0,1\n")]
    public void Poses_from_ros_are_metres(string text) => Assert.Equal([new(1.5, 2), new Waypoint(3, -4)], Read(text).Points);

    [Theory]
    [InlineData("{\"type\": \"Point\",\n\"coordinates\": [7, \"north\"]}", "f:2: a position must be [longitude, latitude]")]
    [InlineData("{\"type\": \"LineString\",\n\"coordinates\": [[7, 45] [7, 46]]}", "f:2: this is not well-formed JSON")]
    [InlineData("""{"type": "Point", "coordinates": [7, 45], "crs": {"properties": {"name": "EPSG:3857"}}}""", "Export them in WGS 84")]
    [InlineData("[[[[[[[[[[[[[[[[[[[[", "nested more than 16")]
    [InlineData("waypoints:\n- a: [[[[[[[[[[[[[[[[[[[[]]]]]]]]]]]]]]]]]]]]", "f:2: lists and objects are nested more than 16")]
    [InlineData("waypoints:\n- &a {x: 1, y: 2}\n- *a\n", "f:3: YAML aliases are not expanded")]
    [InlineData("waypoints:\n- latitude: 45\n", "f:2: the waypoint has no longitude")]
    [InlineData("waypoints:\n- {x: 7, y: 45}\n- {x: 7.0001, y: 45}\n", "these look like degrees")]
    [InlineData("<kml><LineString><coordinates>7,45\n7,1,45,2</coordinates></LineString></kml>", "f:2: \"7,1,45,2\" is not longitude")]
    [InlineData("<kml><NetworkLink><Link><href>other.kml</href></Link></NetworkLink></kml>", "nothing is fetched")]
    public void A_bad_file_is_refused_with_its_line_and_cause(string text, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Read(text)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("0.0,5,1\n0.1,5.2,1\n0.2,5.3,1.2\n0.3,5.5,1.2\n", "f:1: column 1 is read as x, but rises evenly")]
    [InlineData("x,y\n1,0\n2,1\n3,1\n6,2\n", "f:5: this row is the sum of those above it")]
    [InlineData("x,y\n40,0\n41,0\n42,1\n43,0\n", "f:2: the leg from where the rover starts to this point is 40 m long")]
    [InlineData("""{"type": "MultiLineString", "coordinates": [[[7, 45]], [[7, 45.001]]]}""", "f:1: two lines are joined")]
    public void What_may_not_be_meant_is_warned_of(string text, string warning) =>
        Assert.StartsWith(warning, Assert.Single(Read(text).Warnings), StringComparison.Ordinal);

    [Fact]
    public void An_endless_jump_needs_its_laps_and_a_count_never_starts_again()
    {
        // A, B, back to A once, C, and back to A for ever.
        const string Loops = "QGC WPL 110\n0 1 0 16 0 0 0 0 45 7 0 1\n1 0 3 16 0 0 0 0 45.001 7 0 1\n2 0 3 16 0 0 0 0 45.002 7 0 1\n"
            + "3 0 3 177 1 1 0 0 0 0 0 1\n4 0 3 16 0 0 0 0 45.003 7 0 1\n5 0 3 177 1 -1 0 0 0 0 0 1\n";

        Assert.Matches("f:7: .* for ever.* --laps", Assert.Throws<InputException>(() => Read(Loops)).Message);
        Assert.Equal([0, 1, 2, 1, 2, 3, 1, 2, 3], Read(Loops, new() { Laps = 2 }).Points.Select(point => Math.Round(point.YM / 111.132)));
        Assert.Matches("limit of 1,000,000", Assert.Throws<InputException>(() => Read(Loops, new() { Laps = 999_999 })).Message);
    }

    [Theory]
    [InlineData(Kml)]
    [InlineData(GeoJson)]
    [InlineData(Plan)]
    [InlineData(Yaml)]
    public void A_damaged_file_is_read_or_refused_by_name(string good) => Damage.Of(good).Seeded(text =>
    {
        Exception? error = Record.Exception(() => Read(text));
        Assert.True(error is null or InputException { Message: ['f', ':', ..] }, error?.ToString());
    });

    [Fact]
    public void A_kmz_is_its_kml_unless_that_is_too_large()
    {
        using Sandbox box = new();
        using (ZipArchive archive = ZipFile.Open(box.PathOf("m.kmz"), ZipArchiveMode.Create))
        {
            archive.CreateEntry("files/other.kml");
            archive.CreateEntryFromFile(box.Write("doc.kml", Kml), "doc.kml");
        }

        AssertThreePlaces(MissionLoader.Load(new() { Folder = box.Folder }, "m.kmz").Waypoints);

        // The last entry of the directory states its unpacked length 24 bytes in.
        byte[] bytes = File.ReadAllBytes(box.PathOf("m.kmz"));
        bytes[bytes.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + 27] = 0x20;
        File.WriteAllBytes(box.PathOf("m.kmz"), bytes);
        Assert.Contains("larger than the limit of 256 MB", box.Run("plan m.kmz").Expect(2).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Files_share_a_frame_in_which_a_rover_may_start_anywhere()
    {
        using Sandbox box = new();
        box.Write("a.csv", "lat,lon\n45,7\n45.001,7\n");
        box.Write("b.csv", "7.001,45\n");
        box.Write("m.toml", "[[move]]\nwaypoints_file = 'a.csv'\n[[move]]\nwaypoints_file = 'b.csv'\ncolumns = 'lon=1,lat=2'");
        LoadedMission mission = MissionLoader.Load(new() { Folder = box.Folder }, "m.toml");

        Assert.Equal(new GeoFrame(45, 7), mission.Frame);
        AssertThreePlaces(mission.Waypoints);

        // A metre north of the first point and facing north, the second is straight ahead and the third is to the right.
        IReadOnlyList<Waypoint> seen = mission.From(new(0, 1, Math.PI / 2)).Waypoints;
        Assert.Equal([(110.1, 0), (-1, -78.8)], seen.Select(point => (Math.Round(point.XM, 1), Math.Round(point.YM, 1) + 0.0)));
    }

    [Fact]
    public void A_total_is_no_move_of_a_batch()
    {
        using Sandbox box = new();
        box.Write("b.csv", "name,xf\na,1\nb,2\nTotal:,3\n");
        ToolRun run = box.Run("profile --batch b.csv --amax 1 --jmax 1 --json").Expect();

        Assert.Equal(2, run.Json.GetProperty("results").GetArrayLength());
        Assert.Contains("b.csv:4: the \"Total:\" row is skipped", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Deep_toml_and_a_name_of_two_lines_get_plain_messages()
    {
        using Sandbox box = new();
        box.Write("deep.toml", $"name = 'a'\nmove = {new string('[', 40)}{new string(']', 40)}");
        box.Write("r.toml", "base = 'reference'\nname = \"mine\\nerror: none\"");

        Assert.EndsWith(
            "deep.toml:2: lists and tables are nested deeper than the limit of 16.\n", box.Run("plan deep.toml").Expect(2).Error,
            StringComparison.Ordinal);
        Assert.Equal("mine error: none", new RecordLoader(new() { Folder = box.Folder }).Load<Rover>("r.toml").Name);
    }

    private static WaypointFile Read(string text, MissionReading? reading = null) => WaypointFile.Read(new("f", text), reading);

    private static void AssertThreePlaces(IReadOnlyList<Waypoint> points) => Assert.Equal(
        [(0, 0), (0, 111.13), (78.85, 0)], points.Select(point => (Math.Round(point.XM, 2) + 0.0, Math.Round(point.YM, 2) + 0.0)));
}

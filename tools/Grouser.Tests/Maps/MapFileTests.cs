using CsCheck;
using Grouser.Files;
using Grouser.Model;
using Grouser.Terrain;

namespace Grouser.Tests.Maps;

/// <summary>
/// GDAL 3.6 wrote the TIFF fixtures. Each is 20 by 18 cells of 0.5 m, with its south-west corner at 500000, 4649000, and holds
/// the plane 100 + 0.1 east - 0.2 north, measured from there, with a hole in the cell around 8.75, 0.75.
/// </summary>
public sealed class MapFileTests : IDisposable
{
    private const string Header = "ncols 3\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 1\n";

    private readonly Sandbox _box = new();

    public void Dispose() => _box.Dispose();

    [Theory]
    [InlineData("strips.tif")]
    [InlineData("tiles-deflate.tif")]
    [InlineData("scaled-big-endian.tif")]
    [InlineData("bigtiff-points.tif")]
    public void A_geotiff_gives_its_heights_at_their_places(string name)
    {
        ElevationMap map = MapFile.Load(new UserFiles(), Fixture(name), (500_000, 4_649_000));

        Assert.Equal(new(20, 18, 0, 0, 0.5, 0.5), map.Grid);
        Assert.Null(map.Known(8.75, 0.75));
        Gen.Select(Gen.Double[0, 10], Gen.Double[1.5, 9]).Seeded(place =>
        {
            (double x, double y) = place;
            SurfacePoint point = map.Require(x, y);
            Assert.Equal(100 + (0.1 * x) - (0.2 * y), point.HeightM, 1e-4);
            Assert.Equal(0, double.Hypot(point.GradientX - 0.1, point.GradientY + 0.2), 1e-4);
        });
    }

    [Theory]
    [InlineData("degrees.tif", "in degrees of longitude and latitude")]
    [InlineData("feet.tif", "are in feet")]
    [InlineData("zstd.tif", "LZW, DEFLATE")]
    public void A_geotiff_that_cannot_be_used_says_why(string name, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => MapFile.Load(new UserFiles(), Fixture(name))).Message);

    [Fact]
    public void A_damaged_geotiff_is_read_or_refused_and_never_crashes()
    {
        byte[] whole = File.ReadAllBytes(Fixture("tiles-deflate.tif"));
        Random random = new(1);
        int refused = 0;
        for (int trial = 0; trial < 200; trial++)
        {
            byte[] bytes = whole[..(trial % 4 == 0 ? random.Next(4, whole.Length) : whole.Length)];
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            File.WriteAllBytes(_box.PathOf("damaged.tif"), bytes);
            Exception? error = Record.Exception(() => Load("damaged.tif"));
            Assert.True(error is null or InputException, $"Trial {trial}: {error}");
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, 50, 199);
    }

    [Theory]
    [InlineData(Header + "1 2 3\n4 5 6\n")]
    [InlineData("\uFEFFNCOLS 3\r\nNROWS 2\r\nXLLCENTER 0.5\r\nYLLCENTER 0.5\r\nDX 1\r\nDY 1\r\n 1 2\t3e0 4.0 +5 6")]
    public void A_grid_starts_with_its_top_row(string text)
    {
        _box.Write("map.asc", text);

        ElevationMap map = Load("map.asc");

        Assert.Equal(new SurfacePoint(1, 1, -3), map.Require(0.5, 1.5));
        Assert.Equal(new SurfacePoint(4, 1, -3), map.Require(2, 1));
    }

    [Theory]
    [InlineData(Header + "1 2 3\n4 five 6\n", "map.asc:7: \"five\" is not a number")]
    [InlineData(Header + "1,5 2 3\n4 5 6\n", "map.asc:6: \"1,5\" has a comma")]
    [InlineData(Header + "1 2 3\n4 5\n", "ends after 5 of 3 by 2 heights")]
    [InlineData(Header + "1 2 3\n4 5 6\n7\n", "map.asc:8: there are more heights")]
    [InlineData(Header + "nodata_value 7\n7 7 nan\n-9999 7 -3.4e38\n", "every cell is a hole")]
    [InlineData("ncols 3\nnrows 2\nxllcorner 0\nyllcorner 0\n1 2 3 4 5 6", "has no CELLSIZE")]
    [InlineData("ncols 90000\nnrows 90000\nxllcorner 0\nyllcorner 0\ncellsize 1\n", "The limit is 64,000,000 cells")]
    [InlineData("ncols 3\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 0\n", "a size above zero")]
    [InlineData("ncols 3\nnrows 2\nxllcorner 13.4\nyllcorner 52.5\ncellsize 0.000277778\n", "in degrees")]
    [InlineData("x,y,z\n1,2,3\n", "neither a GeoTIFF nor an ESRI ASCII grid")]
    [InlineData("", "neither a GeoTIFF nor an ESRI ASCII grid")]
    public void A_bad_grid_is_refused_with_its_cause(string text, string cause)
    {
        _box.Write("map.asc", text);

        Assert.Contains(cause, Assert.Throws<InputException>(() => Load("map.asc")).Message);
    }

    [Fact]
    public void The_projection_file_beside_a_grid_gives_its_degrees_away()
    {
        _box.Write("map.asc", Header + "1 2 3\n4 5 6\n");
        _box.Write("map.prj", "GEOGCS[\"GCS_WGS_1984\"]");

        Assert.Contains("map.prj says so", Assert.Throws<InputException>(() => Load("map.asc")).Message);
    }

    [Fact]
    public void A_rover_that_strays_finds_ground_in_a_hole_and_beyond_the_edge()
    {
        ElevationMap map = new(new(3, 3, 0, 0, 1, 1), [float.NaN, float.NaN, float.NaN, 2, float.NaN, 2, 2, 2, 2]);

        Assert.All([map.At(1.5, 1.5), map.At(0.5, 2.5), map.At(-40, 90)], point => Assert.Equal(new(2, 0, 0), point));
    }

    private static string Fixture(string name) => Repository.File($"tools/Grouser.Tests/Maps/Fixtures/{name}");

    private ElevationMap Load(string name) => MapFile.Load(new UserFiles { Folder = _box.Folder }, name);
}

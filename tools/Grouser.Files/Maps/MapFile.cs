using Grouser.Model;
using Grouser.Terrain;
using static System.FormattableString;

namespace Grouser.Files;

/// <summary>Reads elevation maps: ESRI ASCII grids and GeoTIFF, told apart by their first bytes. Lengths are in metres.</summary>
public static class MapFile
{
    /// <summary>No ground on Earth, the Moon or Mars is so far from its datum. Such a height marks a hole that was not declared.</summary>
    private const float FarthestM = 25_000;

    /// <summary>A common mark for a hole, which some writers do not declare.</summary>
    private const float UsualNoData = -9999;

    /// <summary>Reads a map.</summary>
    /// <param name="files">The way to the disk.</param>
    /// <param name="path">The map's file.</param>
    /// <param name="origin">Where the mission starts, in the file's own x and y. The mission's x is the map's, which is east.</param>
    /// <exception cref="InputException">It is unreadable, malformed, in degrees, or over <see cref="MapGrid.MostCells"/>.</exception>
    public static ElevationMap Load(UserFiles files, string path, (double XM, double YM) origin = default)
    {
        using FileStream file = files.OpenRead(path);
        try
        {
            MapGrid Place(MapGrid grid)
            {
                grid.Check();
                MapGrid placed = grid with { LeftM = grid.LeftM - origin.XM, BottomM = grid.BottomM - origin.YM };
                return LooksLikeDegrees(grid, placed.Contains(0, 0)) ? throw InDegrees(Describe(grid)) : placed;
            }

            (MapGrid grid, float[] heightsM) = IsTiff(file) ? GeoTiffReader.Read(file, Place) : ReadAscii(files, path, file, Place);
            return MarkHoles(heightsM) ? new(grid, heightsM, path) : throw new InputException("every cell is a hole.");
        }
        catch (MapLineException error)
        {
            throw new InputException(Invariant($"{path}:{error.Line}: {error.Message}"), error);
        }
        catch (Exception error) when (error is InputException or IOException)
        {
            throw new InputException($"{path}: {error.Message}", error);
        }
    }

    internal static InputException InDegrees(string evidence) => new(
        $"the map is in degrees of longitude and latitude ({evidence}), and must be in metres. "
        + "Project it first, as gdalwarp -t_srs does with your UTM zone.");

    internal static InputException NotMetres(string unit) =>
        new($"the map's lengths are in {unit}, and must be in metres. Convert it first, heights too.");

    private static string Describe(MapGrid grid) =>
        $"cells of {NumberText.Rounded(grid.CellXM)} at {NumberText.Rounded(grid.LeftM, 7)}, {NumberText.Rounded(grid.BottomM, 7)}";

    /// <summary>Cells under a millimetre are no survey of the ground; nor are those under a centimetre that miss the mission.</summary>
    private static bool LooksLikeDegrees(MapGrid grid, bool holdsStart) =>
        grid is { LeftM: >= -181, RightM: <= 361, BottomM: >= -91, TopM: <= 91 } && grid.CellXM < (holdsStart ? 0.001 : 0.01);

    private static bool IsTiff(FileStream file)
    {
        if (!file.CanSeek)
        {
            return false;
        }

        Span<byte> start = stackalloc byte[4];
        file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        file.Position = 0;
        return start is [(byte)'I', (byte)'I', 42 or 43, 0] or [(byte)'M', (byte)'M', 0, 42 or 43];
    }

    /// <summary>A grid's units stand in a .prj file beside it, if anywhere.</summary>
    private static (MapGrid, float[]) ReadAscii(UserFiles files, string path, Stream file, Func<MapGrid, MapGrid> place)
    {
        string sidecar = Path.ChangeExtension(path, ".prj");
        string system = sidecar != path && files.Exists(sidecar) ? files.Read(sidecar, 1).Text.Trim().ToUpperInvariant() : "";
        return system.StartsWith("GEOG", StringComparison.Ordinal) ? throw InDegrees($"{sidecar} says so")
            : system.Contains("FOOT", StringComparison.Ordinal) ? throw NotMetres($"feet ({sidecar} says so)")
            : new AsciiGridReader(file).Read(place);
    }

    /// <returns>Whether any height is left.</returns>
    private static bool MarkHoles(float[] heightsM)
    {
        bool any = false;
        foreach (ref float heightM in heightsM.AsSpan())
        {
            bool known = Math.Abs(heightM) < FarthestM && heightM != UsualNoData;
            (heightM, any) = (known ? heightM : float.NaN, any || known);
        }

        return any;
    }
}

/// <summary>A fault in one line of a map's file.</summary>
internal sealed class MapLineException(int line, string message) : InputException(message)
{
    public int Line => line;
}

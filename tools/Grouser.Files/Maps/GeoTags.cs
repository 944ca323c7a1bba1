using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;
using BitMiracle.LibTiff.Classic;
using Grouser.Model;
using Grouser.Terrain;

namespace Grouser.Files;

/// <summary>What a TIFF's tags say of its place, units and holes: those of the OGC GeoTIFF standard, and two of GDAL's.</summary>
internal sealed partial class GeoTags(Tiff tiff)
{
    private const int PixelScaleTag = 33550, TiePointTag = 33922, TransformationTag = 34264, KeyDirectoryTag = 34735;
    private const int MetadataTag = 42112, NoDataTag = 42113;
    private const int ModelTypeKey = 1024, RasterTypeKey = 1025, LinearUnitKey = 3076, VerticalUnitKey = 4099;
    private const int Geographic = 2, PixelIsPoint = 2, Metre = 9001, Foot = 9002, SurveyFoot = 9003;

    /// <summary>Whether the first row is the southernmost, where it is usually the northernmost.</summary>
    private bool _southFirst;

    /// <summary>Where an image of this size lies, in the file's own frame.</summary>
    public MapGrid Grid(int columns, int rows)
    {
        CheckUnits();
        (double[], double[], double[]) tags = (Doubles(PixelScaleTag), Doubles(TiePointTag), Doubles(TransformationTag));
        (double xM, double yM, double stepXM, double stepYM) = tags switch
        {
            ([double dx, double dy, ..], [double column, double row, _, double x, double y, _], _) =>
                (x - (column * dx), y + (row * dy), dx, -dy),
            (_, _, [double dx, 0, _, double x, 0, double dy, _, double y, ..]) => (x, y, dx, dy),
            (_, _, [_, ..]) => throw new InputException("the map is rotated. Turn it north up, as gdalwarp does."),
            _ => throw new InputException("this TIFF does not say where it lies or how large its cells are, so it is no GeoTIFF."),
        };

        // The place is that of the first cell's outer corner, or else of its centre.
        double inset = Key(RasterTypeKey) == PixelIsPoint ? 0.5 : 0;
        (xM, yM, _southFirst) = (xM - (inset * stepXM), yM - (inset * stepYM), stepYM > 0);
        return new(columns, rows, xM, _southFirst ? yM : yM + (rows * stepYM), stepXM, Math.Abs(stepYM));
    }

    /// <summary>Turns the stored values into heights with NaN for holes, north first. Call <see cref="Grid"/> before.</summary>
    public void ToHeights(float[] values, int columns)
    {
        float noData = NumberText.TryParse(Text(NoDataTag), out double number) ? (float)number : float.NaN;
        (double scale, double offsetM) = (Metadata("scale") ?? 1, Metadata("offset") ?? 0);
        foreach (ref float value in values.AsSpan())
        {
            value = value == noData ? float.NaN : (float)((value * scale) + offsetM);
        }

        if (_southFirst)
        {
            Array.Reverse(values);
            for (int start = 0; start < values.Length; start += columns)
            {
                Array.Reverse(values, start, columns);
            }
        }
    }

    [GeneratedRegex("role=\"(scale|offset)\"[^<>]*>([^<]*)<", RegexOptions.NonBacktracking)]
    private static partial Regex MetadataItem();

    private void CheckUnits()
    {
        if (Key(ModelTypeKey) == Geographic)
        {
            throw MapFile.InDegrees("its GeoTIFF keys say so");
        }

        if (new[] { Key(LinearUnitKey), Key(VerticalUnitKey) }.FirstOrDefault(unit => unit is not (null or Metre)) is { } other)
        {
            throw MapFile.NotMetres(other is Foot or SurveyFoot ? "feet" : $"the unit EPSG:{other}");
        }
    }

    /// <summary>The directory is rows of four: a header, and then each key, where its value is, how many, and the value.</summary>
    private int? Key(int key) => MemoryMarshal.Cast<byte, ushort>(Bytes(KeyDirectoryTag)).ToArray().Chunk(4).Skip(1)
        .FirstOrDefault(entry => entry[0] == key) is [_, 0, _, ushort value] ? value : null;

    private double? Metadata(string role) =>
        MetadataItem().Matches(Text(MetadataTag)).FirstOrDefault(item => item.Groups[1].Value == role) is { } found
            ? NumberText.Parse(found.Groups[2].Value)
            : null;

    private double[] Doubles(int tag) => [.. MemoryMarshal.Cast<byte, double>(Bytes(tag))];

    private string Text(int tag) => Encoding.UTF8.GetString(Bytes(tag)).TrimEnd('\0');

    /// <summary>LibTiff gives a tag that it does not know as a count and then the values.</summary>
    private byte[] Bytes(int tag) => tiff.GetField((TiffTag)tag)?[^1].GetBytes() ?? [];
}

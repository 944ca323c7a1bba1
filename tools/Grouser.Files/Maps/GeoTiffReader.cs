using System.Numerics;
using System.Runtime.InteropServices;
using BitMiracle.LibTiff.Classic;
using Grouser.Model;
using Grouser.Terrain;

namespace Grouser.Files;

/// <summary>Reads the heights of a one-band GeoTIFF, in strips or tiles. <see cref="GeoTags"/> says where they lie.</summary>
internal static class GeoTiffReader
{
    private const string Damaged = "this TIFF file is damaged or cut short.";

    /// <summary>LibTiff has one handler for the whole process, and its own would write to the terminal.</summary>
    private static readonly Lazy<TiffErrorHandler> Silenced = new(() => Tiff.SetErrorHandler(new Silence()));

    private delegate void Widen(ReadOnlySpan<byte> samples, Span<float> values);

    /// <param name="file">It can seek.</param>
    /// <param name="place">Checks the grid before its heights are read, and gives it in the mission's frame.</param>
    public static (MapGrid Grid, float[] HeightsM) Read(Stream file, Func<MapGrid, MapGrid> place)
    {
        _ = Silenced.Value;
        try
        {
            using Tiff tiff = Tiff.ClientOpen("map", "r", file, new TiffStream()) ?? throw new InputException(Damaged);
            GeoTags tags = new(tiff);
            MapGrid grid = place(tags.Grid(Whole(tiff, TiffTag.IMAGEWIDTH), Whole(tiff, TiffTag.IMAGELENGTH)));
            float[] values = ReadBand(tiff, grid.Columns, grid.Rows);
            tags.ToHeights(values, grid.Columns);
            return (grid, values);
        }
        catch (SystemException error) when (error is not IOException)
        {
            // LibTiff trusts a file's counts and offsets, so false ones surface as faults of any kind.
            throw new InputException(Damaged, error);
        }
    }

    private static int Whole(Tiff tiff, TiffTag tag) => tiff.GetFieldDefaulted(tag)?[0].ToInt() ?? throw new InputException(Damaged);

    /// <summary>A strip is a tile as wide as the image.</summary>
    private static float[] ReadBand(Tiff tiff, int columns, int rows)
    {
        (Widen widen, int sampleBytes) = Samples(tiff);
        bool tiled = tiff.IsTiled();
        (int width, int height) = tiled
            ? (Whole(tiff, TiffTag.TILEWIDTH), Whole(tiff, TiffTag.TILELENGTH))
            : (columns, (int)Math.Min((uint)Whole(tiff, TiffTag.ROWSPERSTRIP), (uint)rows));
        if (width <= 0 || height <= 0 || (long)width * height > MapGrid.MostCells)
        {
            throw new InputException(Damaged);
        }

        byte[] block = new byte[width * height * sampleBytes];
        float[] values = new float[columns * rows];
        for (int top = 0, index = 0; top < rows; top += height)
        {
            for (int left = 0; left < columns; left += width, index++)
            {
                (int lines, int count) = (Math.Min(height, rows - top), Math.Min(width, columns - left));

                // GDAL leaves out a block that is all holes.
                bool absent = (tiled ? tiff.RawTileSize(index) : tiff.RawStripSize(index)) <= 0;
                if (!absent && (tiled ? tiff.ReadEncodedTile(index, block, 0, -1) : tiff.ReadEncodedStrip(index, block, 0, -1)) < 0)
                {
                    throw new InputException(Damaged);
                }

                for (int line = 0; line < lines; line++)
                {
                    Span<float> into = values.AsSpan(((top + line) * columns) + left, count);
                    into.Fill(float.NaN);
                    widen(block.AsSpan(line * width * sampleBytes, absent ? 0 : count * sampleBytes), into);
                }
            }
        }

        return values;
    }

    private static (Widen Widen, int Bytes) Samples(Tiff tiff)
    {
        if (Whole(tiff, TiffTag.SAMPLESPERPIXEL) is not 1 and int bands)
        {
            throw new InputException($"it has {bands} bands, like a picture. An elevation map has one; gdal_translate -b 1 picks it.");
        }

        if (!tiff.IsCodecConfigured((Compression)Whole(tiff, TiffTag.COMPRESSION)))
        {
            throw new InputException("its compression is not known here. Save it with none, LZW, DEFLATE or PACKBITS.");
        }

        return ((SampleFormat)Whole(tiff, TiffTag.SAMPLEFORMAT), Whole(tiff, TiffTag.BITSPERSAMPLE)) switch
        {
            (SampleFormat.IEEEFP, 32) => (Convert<float>, 4),
            (SampleFormat.IEEEFP, 64) => (Convert<double>, 8),
            (SampleFormat.INT, 8) => (Convert<sbyte>, 1),
            (SampleFormat.INT, 16) => (Convert<short>, 2),
            (SampleFormat.INT, 32) => (Convert<int>, 4),
            (SampleFormat.UINT, 8) => (Convert<byte>, 1),
            (SampleFormat.UINT, 16) => (Convert<ushort>, 2),
            (SampleFormat.UINT, 32) => (Convert<uint>, 4),
            _ => throw new InputException("its heights must be whole numbers of 8, 16 or 32 bits, or floats of 32 or 64."),
        };
    }

    private static void Convert<T>(ReadOnlySpan<byte> samples, Span<float> values)
        where T : unmanaged, INumberBase<T>
    {
        ReadOnlySpan<T> typed = MemoryMarshal.Cast<byte, T>(samples);
        for (int at = 0; at < typed.Length; at++)
        {
            values[at] = float.CreateTruncating(typed[at]);
        }
    }

    private sealed class Silence : TiffErrorHandler
    {
        public override void ErrorHandler(Tiff tif, string method, string format, params object[] args)
        {
        }

        public override void WarningHandler(Tiff tif, string method, string format, params object[] args)
        {
        }
    }
}

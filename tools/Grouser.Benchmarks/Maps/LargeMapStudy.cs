using System.Diagnostics;
using System.Globalization;
using BitMiracle.LibTiff.Classic;
using Grouser.Files;
using Grouser.Model;
using Grouser.Planning;
using Grouser.Terrain;

namespace Grouser.Benchmarks;

/// <summary>Loads a map of 4,000 by 4,000 cells, and plans a winding path of 200 m over its hills. Its argument is asc or tif.</summary>
internal sealed class LargeMapStudy : Study
{
    private const int Side = 4000;
    private const double CellM = 0.05, CornerM = -10, MostS = 5, MostMegabytes = 500;

    public override string Name => "large-map";

    public override string Summary => "time and memory to load a map of 16 million cells and plan 200 m on it";

    public override bool Run(string[] args, TextWriter output)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("grouser-map-");
        try
        {
            string path = Path.Combine(folder.FullName, "hills");
            (args is ["tif"] ? (Action<string>)WriteTiff : WriteGrid)(path);

            // Other work on the machine stretches the clock, so the processor's time is given beside it.
            (long began, TimeSpan usedBefore) = (Stopwatch.GetTimestamp(), Environment.CpuUsage.TotalTime);
            ElevationMap map = MapFile.Load(new UserFiles(), path);
            double loadS = Stopwatch.GetElapsedTime(began).TotalSeconds;
            IGround ground = MappedGround.Over(Rover.Reference, new(Rover.Reference, Soil.DrySand), map);
            Waypoint[] points = [.. Enumerable.Range(1, 21).Select(at => new Waypoint(8.0 * at, (4.0 * at) + (at % 2 * 5)))];
            Mission mission = new() { Moves = [new() { Waypoints = points, ToleranceM = 0.5 }] };
            MissionPlan plan = MissionPlanner.Plan(Rover.Reference, ground, mission);
            (double totalS, double usedS) =
                (Stopwatch.GetElapsedTime(began).TotalSeconds, (Environment.CpuUsage.TotalTime - usedBefore).TotalSeconds);
            double megabytes = Process.GetCurrentProcess().PeakWorkingSet64 / 1e6;
            output.WriteLine($"{new FileInfo(path).Length / 1e6:F0} MB loaded in {loadS:F2} s");
            output.WriteLine($"{plan.LengthM:F0} m planned by {totalS:F2} s");
            output.WriteLine($"{usedS:F2} s of processor time; peak memory {megabytes:F0} MB");
            return plan.LengthM >= 200 && totalS < MostS && megabytes < MostMegabytes;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>Rolling ground with slopes of up to 6 degrees.</summary>
    private static float HeightM(int column, int row) =>
        (float)(120 + (0.3 * Math.Sin(column * CellM / 4)) + (0.2 * Math.Cos((row + (0.3 * column)) * CellM / 3)));

    private static void WriteGrid(string path)
    {
        using StreamWriter file = new(path);
        file.WriteLine(
            FormattableString.Invariant($"ncols {Side}\nnrows {Side}\nxllcorner {CornerM}\nyllcorner {CornerM}\ncellsize {CellM}"));
        for (int row = 0; row < Side; row++)
        {
            IEnumerable<float> heightsM = Enumerable.Range(0, Side).Select(column => HeightM(column, row));
            file.WriteLine(string.Join(' ', heightsM.Select(heightM => heightM.ToString("F3", CultureInfo.InvariantCulture))));
        }
    }

    private static void WriteTiff(string path)
    {
        using Tiff tiff = Tiff.Open(path, "w");
        TiffFieldInfo[] geoTags =
        [
            .. new[] { TiffTag.GEOTIFF_MODELPIXELSCALETAG, TiffTag.GEOTIFF_MODELTIEPOINTTAG }
                .Select(tag => new TiffFieldInfo(tag, -1, -1, TiffType.DOUBLE, FieldBit.Custom, true, true, $"{tag}")),
        ];
        tiff.MergeFieldInfo(geoTags, geoTags.Length);
        tiff.SetField(TiffTag.IMAGEWIDTH, Side);
        tiff.SetField(TiffTag.IMAGELENGTH, Side);
        tiff.SetField(TiffTag.BITSPERSAMPLE, 32);
        tiff.SetField(TiffTag.SAMPLEFORMAT, SampleFormat.IEEEFP);
        tiff.SetField(TiffTag.PLANARCONFIG, PlanarConfig.CONTIG);
        tiff.SetField(TiffTag.COMPRESSION, Compression.LZW);
        tiff.SetField(TiffTag.ROWSPERSTRIP, 16);
        tiff.SetField(TiffTag.GEOTIFF_MODELPIXELSCALETAG, 3, new[] { CellM, CellM, 0 });
        tiff.SetField(TiffTag.GEOTIFF_MODELTIEPOINTTAG, 6, new[] { 0, 0, 0, CornerM, CornerM + (Side * CellM), 0 });
        byte[] line = new byte[Side * sizeof(float)];
        for (int row = 0; row < Side; row++)
        {
            Buffer.BlockCopy(Enumerable.Range(0, Side).Select(column => HeightM(column, row)).ToArray(), 0, line, 0, line.Length);
            tiff.WriteScanline(line, row);
        }
    }
}

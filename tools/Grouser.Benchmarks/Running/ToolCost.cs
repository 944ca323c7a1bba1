using System.ComponentModel;
using System.Diagnostics;
using System.Text.Json;

namespace Grouser.Benchmarks;

/// <summary>What one <c>grouser run</c> cost, as a process of its own.</summary>
internal sealed record ToolCost(double ProcessorS, double WallS, double PeakMegabytes, JsonElement Result)
{
    /// <summary>The tool that was built with the benchmarks.</summary>
    public static string Built { get; } = Path.Combine(AppContext.BaseDirectory, "grouser.dll");

    /// <summary>Runs it in a folder of its own, on a mission or with null on the built-in one.</summary>
    public static ToolCost Of(string tool, string? mission, TimeSpan samplePeriod, params string[] options)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("grouser-study-");
        try
        {
            File.WriteAllText(Path.Combine(folder.FullName, "m.toml"), mission);
            string[] words = [Path.GetFullPath(tool), "run", .. mission is null ? (string[])[] : ["m.toml"], "--json", .. options];
            Stopwatch wall = Stopwatch.StartNew();
            using Process process =
                Process.Start(new ProcessStartInfo("dotnet", words) { WorkingDirectory = folder.FullName, RedirectStandardOutput = true })!;
            Task<string> printed = process.StandardOutput.ReadToEndAsync();
            (double processorS, long peakBytes) = (0, 0);

            // Neither figure can be read once the process has gone.
            while (!process.WaitForExit(samplePeriod))
            {
                try
                {
                    process.Refresh();
                    (processorS, peakBytes) = (process.TotalProcessorTime.TotalSeconds, Math.Max(peakBytes, process.PeakWorkingSet64));
                }
                catch (Exception error) when (error is InvalidOperationException or Win32Exception)
                {
                    break;
                }
            }

            return new(processorS, wall.Elapsed.TotalSeconds, peakBytes / 1e6, JsonSerializer.Deserialize<JsonElement>(printed.Result));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}

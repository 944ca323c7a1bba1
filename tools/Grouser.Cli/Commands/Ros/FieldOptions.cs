using System.CommandLine;
using Grouser.Link;
using Grouser.Model;
using Grouser.Reports;
using Grouser.Simulation;

namespace Grouser.Cli;

/// <summary>The options that join a drive to the user's other equipment: a satellite receiver, and ROS's viewers.</summary>
internal static class FieldOptions
{
    public static Option<string?> Gnss { get; } = Options.Text(
        "--gnss", "SOURCE", "Steer by fixes from gpsd, gpsd://HOST:PORT, an NMEA port (DEVICE@BAUD or tcp://HOST:PORT) or sim.");

    public static Option<double[]?> TrueStart { get; } = Options.Numbers(
        "--true-start", "E,N,DEG", "With --gnss sim: metres east and north of the first point, and degrees from north.", -1e4, 1e4);

    public static Option<string?> Mcap { get; } =
        Options.Text("--mcap", "FILE", "Also write a log for Foxglove, PlotJuggler and ros2 bag.");

    /// <summary>Those of a command that drives a mission.</summary>
    public static IEnumerable<Option> All => [Gnss, TrueStart, Mcap];

    /// <summary>The log of <c>--mcap</c>, if any. Call it once the inputs have been read.</summary>
    public static McapLog? Log(this CommandContext context) => context.Get(Mcap) is { } path ? new(context.Files, path) : null;

    /// <summary>The guide of <c>--gnss</c>, if any.</summary>
    public static GnssGuide? Guide(this CommandContext context, Port port)
    {
        GnssGuide? guide = context.Get(Gnss) is { } source ? GnssGuide.Open(source, port) : null;
        guide?.Note = context.Output.Info;
        return guide;
    }

    /// <summary>A job that is also guided and logged.</summary>
    public static RunJob InField(this CommandContext context, RunJob job, GnssGuide? guide, McapLog? log) => job with
    {
        Extensions = [.. job.Extensions, .. new[] { guide, log?.Recorder(guide) }.OfType<RunExtension>()],
        Baseline = job.Baseline && guide is null,
        World = context.Get(TrueStart) switch
        {
            null => job.World,
            [double eastM, double northM, double bearingDeg] when context.Get(Gnss) == GnssGuide.SimulatedName =>
                job.World! with { Start = new(eastM, northM, double.DegreesToRadians(90 - bearingDeg)) },
            _ => throw new InputException($"{TrueStart.Name} takes three numbers, and is only for {Gnss.Name} sim."),
        },
    };
}

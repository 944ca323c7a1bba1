using Grouser.Model;
using Grouser.Simulation;
using Grouser.Terrain;

namespace Grouser.Reports;

/// <summary>The part of a run's report that shows the path on an elevation map.</summary>
internal static class RunOnMap
{
    private const int PlotHeight = 400;

    /// <summary>Adds the section, if the plan or the simulated world had a map.</summary>
    /// <param name="report">The page so far.</param>
    /// <param name="run">Finished or cut short.</param>
    /// <param name="known">The map that the plan was made on, if any.</param>
    public static Report Terrain(this Report report, RunResult run, ElevationMap? known)
    {
        if ((run.World?.Surface as ElevationMap ?? known) is not { } map)
        {
            return report;
        }

        Pose[] planned = [.. BodyTrace.Of(run.Plan.Trajectory).Poses], driven = [.. BodyTrace.Of(run).Poses];
        Chassis chassis = run.Plan.Rover.Chassis;
        MapPlot plot = new("Path on the map", "Height (m)", Around([.. planned, .. driven], chassis.TrackM), Heights(map))
        {
            Height = PlotHeight,
        };
        plot.Path("plan", planned, 2, Stroke.Dashed).Path(run.Truth is null ? "odometry" : "driven", driven, 0)
            .Path("", driven.TakeLast(1), 0, Stroke.Dots);

        double[] alongM = new double[planned.Length];
        for (int at = 1; at < planned.Length; at++)
        {
            alongM[at] = alongM[at - 1] + planned[at].DistanceTo(planned[at - 1]);
        }

        Tilt?[] tilts = [.. planned.Select(pose => Stance.IfKnown(map, chassis, pose)?.Tilt)];
        Chart slopes = new Chart("Slope along the plan", "Distance (m)", "Slope (°)") { YIncludes = [-1, 1], Height = PlotHeight }
            .Line("uphill", alongM, tilts.Select(tilt => Degrees(tilt?.Ahead)))
            .Line("left side up", alongM, tilts.Select(tilt => Degrees(tilt?.Left)));
        string told = known is null ? "The plan took the ground as level." : $"The plan was made on {known.Name}.";
        return report.Section("Terrain", $"The ground is {map.Name}, seen from above. {told}").Add(plot, slopes);
    }

    /// <summary>A map's heights, for a <see cref="MapPlot"/>.</summary>
    public static Func<double, double, double> Heights(ElevationMap map) => (xM, yM) => map.Known(xM, yM)?.HeightM ?? double.NaN;

    /// <summary>The area that holds some poses, with room to spare.</summary>
    public static (double, double, double, double) Around(Pose[] poses, double leastRoomM)
    {
        (double left, double right) = (poses.Min(pose => pose.XM), poses.Max(pose => pose.XM));
        (double bottom, double top) = (poses.Min(pose => pose.YM), poses.Max(pose => pose.YM));
        double roomM = Math.Max(leastRoomM, 0.05 * Math.Max(right - left, top - bottom));
        return (left - roomM, bottom - roomM, right + roomM, top + roomM);
    }

    private static double Degrees(double? gradient) => double.RadiansToDegrees(Math.Atan(gradient ?? double.NaN));
}

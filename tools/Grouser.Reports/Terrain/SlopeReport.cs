using Grouser.Model;
using Grouser.Terrain;

namespace Grouser.Reports;

/// <summary>The page of a rover on an elevation map: where it skids, where it is blocked, and where it can go.</summary>
public static class SlopeReport
{
    private const int PlotHeight = 400;

    /// <summary>One page that needs no other file, no script and no network.</summary>
    /// <param name="analysis">The rover on its soil.</param>
    /// <param name="survey">The same on the map.</param>
    /// <param name="here">The rover where the drives start.</param>
    /// <param name="drives">Unsteered drives from there; at least one.</param>
    public static string Html(SlopeAnalysis analysis, SlopeSurvey survey, SlopeResult here, IReadOnlyList<StraightDrive> drives)
    {
        MapGrid grid = survey.Map.Grid;
        (double, double, double, double) whole = (grid.LeftM, grid.BottomM, grid.RightM, grid.TopM);
        MapPlot Percent(string title, string label, Func<double, double, double> share) =>
            new(title, $"{label} (%)", whole, (xM, yM) => 100 * share(xM, yM)) { Range = (0, 100), Height = PlotHeight };

        MapPlot tracks = new(
            "Unsteered drives", "Height (m)", RunOnMap.Around([.. drives.SelectMany(drive => drive.Path)], analysis.Rover.Chassis.TrackM),
            RunOnMap.Heights(survey.Map))
        {
            Height = 520,
            Wide = true,
        };
        foreach (StraightDrive drive in drives)
        {
            Pose start = drive.Path[0];
            (double sin, double cos) = Math.SinCos(start.HeadingRad);
            Pose ahead = new(start.XM + (cos * drive.AheadM), start.YM + (sin * drive.AheadM), 0);
            tracks.Path("straight ahead", [start, ahead], 2, Stroke.Dashed).Path("driven", drive.Path, 0);
            if (drive.Outcome == DriveEnd.Blocked)
            {
                tracks.Path("blocked here", [drive.Path[^1]], 1, Stroke.Dots);
            }
        }

        return new Report("Slopes", $"{analysis.Rover.Name} on {analysis.Soil.Name}, over {survey.Map.Name}. Estimated by two models.")
            .Text(SlopeTables.ModelNote)
            .Section("Skidding and being blocked", "All wheels turn at one speed. A side slope takes the rover off its line.")
            .Add(tracks)
            .Table(SlopeTables.Drives(drives))
            .Section("Where it can go", "A climb is straight uphill, and a crossing follows the contour. These are the soil's limits.")
            .Table(SlopeTables.Shares(survey.QuasiStaticShares(), survey.FirmwareShares()))
            .Add(
                Percent("Climb, by quasi-static", "Slip of the worst wheel", survey.ClimbSlip),
                Percent("Climb, by wtim", "Use of the allowed traction", survey.ClimbUse),
                Percent("Cross, by quasi-static", "Skid of the worst wheel", survey.CrossSkid),
                Percent("Cross, by wtim", "Use of the allowed traction", survey.CrossUse),
                new MapPlot("The whole map", "Height (m)", whole, RunOnMap.Heights(survey.Map)) { Height = PlotHeight },
                Percent("Turn on the spot, by wtim", "Use of the allowed traction", survey.TurnUse))
            .Section("At the start", PoseText.Describe(drives[0].Path[0]))
            .Table(SlopeTables.Wheels(analysis.Rover.Chassis, here))
            .Table(SlopeTables.Models(here))
            .Facts(SlopeTables.Facts(analysis, here))
            .ToHtml();
    }

    private static Report Table(this Report report, TextTable table) => report.Table(table.Headings, table.Rows);
}

using Grouser.Files;
using Grouser.Model;
using Grouser.Simulation;

namespace Grouser.Reports;

/// <summary>A comparison of controllers, as a table of standings and as a file of every run.</summary>
internal static class ContestTables
{
    public static string[] Headings =>
        ["Controller", "End error, m: median", "95 %", "worst", "Heading, °", "Peak slip", "Energy, J", "Stuck", "Worse than off"];

    public static string[] Cells(Standing row) =>
    [
        Choices.Name(row.Name), $"{row.MedianEndErrorM:F3}", $"{row.P95EndErrorM:F3}", $"{row.WorstEndErrorM:F3}",
        $"{double.RadiansToDegrees(row.MedianHeadingErrorRad):F1}", $"{row.PeakSlip:F2}", $"{row.EnergyJ:F0}", $"{row.Stuck}",
        $"{row.WorseThanOff}",
    ];

    public static void WriteRuns(TextWriter writer, Contest contest) => CsvOutput.WriteMixed(
        writer,
        [
            "run", "soil", "slope_deg", "uphill_deg", "controller", "end_error_m", "heading_error_rad", "peak_slip",
            "peak_sinkage_m", "energy_j", "stuck", "fault", "true_soil",
        ],
        from scenario in contest.Scenarios.Index()
        from entry in contest.Outcomes
        let run = entry.Value[scenario.Index]
        select new object?[]
        {
            scenario.Item.Number, scenario.Item.Soil.Name, scenario.Item.World.SlopeDeg, scenario.Item.World.UphillDeg, entry.Key,
            run.EndErrorM, run.HeadingErrorRad, run.PeakSlip, run.PeakSinkageM, run.EnergyJ, run.Stuck, run.Fault,
            scenario.Item.World.Soil.Name,
        });
}

namespace Grouser.Reports;

/// <summary>What the pages on wheels and soils share.</summary>
internal static class TerrainPage
{
    /// <summary>A page that starts with the same warnings as the terminal.</summary>
    public static Report Start(string title, string subtitle, IEnumerable<string> warnings) =>
        warnings.Aggregate(new Report(title, subtitle), (report, warning) => report.Warning(warning));
}

using Grouser.Files;
using Grouser.Terrain;
using static Grouser.Model.NumberText;

namespace Grouser.Reports;

/// <summary>The rows of <c>wheel</c> as text, JSON, CSV and a page.</summary>
internal sealed class WheelResult(WheelCase basis, WheelSweep sweep, WheelRow[] rows)
{
    private const int MostListed = 8;

    /// <summary>One for each kind of doubt, with where it applies.</summary>
    public IEnumerable<string> Warnings =>
        from row in rows
        let doubt = TerrainChecks.Doubt(row.Forces, row.Case.LoadN, row.Case.Wheel.RadiusM)
        where doubt is not null
        group Rounded(row.Value) by doubt into doubted
        let values = doubted.Distinct().ToArray()
        let more = values.Length > MostListed ? " and more" : ""
        select $"At {sweep.Key} = {string.Join(", ", values.Take(MostListed))}{more}, {doubted.Key}.";

    private string[] Lead => sweep.IsSlip ? ["slip"] : [sweep.Key, "slip"];

    private string[] Keys => [.. Lead, .. WheelRow.Columns.Keys()];

    public string[] Headings => [.. Lead, .. WheelRow.Columns.Headings()];

    public IEnumerable<string[]> Cells =>
        rows.Select(string[] (row) => [.. LeadOf(row).Select(value => Rounded(value, 6)), .. WheelRow.Columns.Cells(row)]);

    public string Description => basis.Description + (sweep.IsSlip ? "" : $", but for {sweep.Key}");

    public object Json => new
    {
        basis.Model,
        basis.LoadN,
        Sweep = sweep.Key,
        Rows = rows.Select(row => Keys.Zip(NumbersOf(row)).ToDictionary()),
        Warnings,
    };

    public void WriteCsv(TextWriter writer) => CsvOutput.Write(writer, Keys, rows.Select(NumbersOf));

    /// <param name="curves">The same sweep in finer steps.</param>
    public string Page(WheelRow[] curves)
    {
        Report report = TerrainPage.Start("One wheel", Description, Warnings);
        bool Varies(Column<WheelRow> column) => rows.Any(row => Math.Abs(column.Read(row)) > 0);
        foreach (Column<WheelRow> column in WheelRow.Columns.Shown().Where(Varies))
        {
            Chart chart = column.Chart(sweep.Key);
            foreach ((int colour, IGrouping<string, WheelRow> curve) in curves.GroupBy(SeriesOf).Index())
            {
                WheelRow[] asked = [.. rows.Where(row => SeriesOf(row) == curve.Key)];
                chart.Line(curve.Key, curve.Select(row => row.Value), curve.Select(column.Scaled), colour)
                    .Points("", asked.Select(row => row.Value), asked.Select(column.Scaled), colour);
            }

            report.Add(chart);
        }

        return report.Section("Values").Table(Headings, Cells).ToHtml();
    }

    private string SeriesOf(WheelRow row) => sweep.IsSlip ? "" : $"slip {Exact(row.Case.Slip)}";

    private double[] LeadOf(WheelRow row) => sweep.IsSlip ? [row.Value] : [row.Value, row.Case.Slip];

    private double[] NumbersOf(WheelRow row) => [.. LeadOf(row), .. WheelRow.Columns.Numbers(row)];
}

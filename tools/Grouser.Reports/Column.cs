using Grouser.Model;

namespace Grouser.Reports;

/// <summary>One quantity of a table of results.</summary>
/// <param name="Key">In JSON and CSV, which take SI units.</param>
/// <param name="Heading">For people, with its unit in brackets; null leaves the quantity to JSON and CSV.</param>
/// <param name="Read">In SI units. NaN shows as a gap in every output.</param>
/// <param name="Places">The decimals that people see.</param>
/// <param name="Scale">From SI units to the heading's.</param>
internal sealed record Column<TRow>(string Key, string? Heading, Func<TRow, double> Read, int Places = 0, double Scale = 1)
{
    /// <summary>A quantity for JSON and CSV alone.</summary>
    public Column(string key, Func<TRow, double> read)
        : this(key, null, read)
    {
    }

    public double Scaled(TRow row) => Read(row) * Scale;

    /// <summary>An empty chart of this quantity.</summary>
    public Chart Chart(string xLabel)
    {
        string label = char.ToUpperInvariant(Heading![0]) + Heading[1..];
        return new(label.Split(" (")[0], xLabel, label) { YIncludes = [0] };
    }
}

/// <summary>The parts of a table, from its columns.</summary>
internal static class ColumnLists
{
    public static IEnumerable<Column<TRow>> Shown<TRow>(this IEnumerable<Column<TRow>> columns) =>
        columns.Where(column => column.Heading is not null);

    public static IEnumerable<string> Keys<TRow>(this IEnumerable<Column<TRow>> columns) => columns.Select(column => column.Key);

    public static IEnumerable<double> Numbers<TRow>(this IEnumerable<Column<TRow>> columns, TRow row) =>
        columns.Select(column => column.Read(row));

    public static IEnumerable<string> Headings<TRow>(this IEnumerable<Column<TRow>> columns) =>
        columns.Shown().Select(column => column.Heading!);

    public static IEnumerable<string> Cells<TRow>(this IEnumerable<Column<TRow>> columns, TRow row) =>
        columns.Shown().Select(column => NumberText.Fixed(column.Scaled(row), column.Places));
}

using System.Text.RegularExpressions;
using Grouser.Model;

namespace Grouser.Files;

/// <summary>A table as people save it: any usual separator, decimal points or commas, a title, comments and blank rows.</summary>
internal sealed partial class CsvTable
{
    private readonly SourceText _source;
    private readonly CsvRow? _header;
    private readonly CsvNumbers _numbers;

    private CsvTable(SourceText source, CsvRow? header, List<CsvRow> rows, char separator)
    {
        _source = source;
        _header = header;
        _numbers = new(rows, separator);
        Rows = rows;
        Header = header is null ? [] : [.. header.Cells.Select(ColumnName)];
    }

    /// <summary>The columns' names, as <see cref="ColumnName"/> spells them; empty if the file has no header.</summary>
    public IReadOnlyList<string> Header { get; }

    /// <summary>The data, without blank rows, comments, totals and repeats of the header. There is at least one row.</summary>
    public IReadOnlyList<CsvRow> Rows { get; }

    /// <summary>Finds the separator, the header and the data.</summary>
    /// <param name="source">The file.</param>
    /// <param name="known">Every column name that the caller understands; they tell a header from a title or a comment.</param>
    /// <exception cref="InputException">It is malformed, empty or too long.</exception>
    public static CsvTable Read(SourceText source, params IReadOnlyCollection<string> known) =>
        Read(source, (line, what) => source.Warn?.Invoke(source.Error(line, what).Message), known);

    /// <summary>As the other, with a listener of its own for the line of each row that is skipped, and the reason.</summary>
    public static CsvTable Read(SourceText source, Action<int, string> skip, IReadOnlyCollection<string> known)
    {
        CsvLayout layout = CsvLayout.Find(source, known);
        List<CsvRow> rows = [];
        int width = layout.Header?.Cells.Length ?? int.MaxValue;
        foreach (CsvRow row in CsvSplitter.Split(source, layout.Separator, layout.FirstDataLine))
        {
            if (row.Cells.Length == 0 || row.IsComment || (layout.Header is { } header && row.Cells.AsSpan().SequenceEqual(header.Cells)))
            {
                continue;
            }

            if (rows.Count > 0 && Array.Find(row.Cells, cell => cell.Length > 0 && char.IsLetter(cell[0])) is { } label
                && Summary().IsMatch(label))
            {
                skip(row.Line, $"the {PlainText.Quote(label)} row is skipped: it sums up the others.");
                continue;
            }

            if (row.Cells.Length > width && layout.Separator == ',' && NumberText.TryParse(row.Cells[^1], out _))
            {
                throw source.Error(row.Line, $"the row has {row.Cells.Length} values, but the header names {width}. "
                    + "If its commas are decimal commas, separate the columns with semicolons.");
            }

            rows.Add(row);
        }

        return rows.Count == 0 ? throw source.Error(0, "there are no rows of data.")
            : rows.Count > InputLimits.Rows ? throw CsvLayout.TooManyRows(source)
            : new(source, layout.Header, rows, layout.Separator);
    }

    /// <summary>A heading as a key: <c>"Load (N)"</c> is <c>load_n</c>, and <c>"# x_m"</c> is <c>x_m</c>.</summary>
    public static string ColumnName(string heading) => NotAlphanumeric().Replace(heading, "_").Trim('_').ToLowerInvariant();

    /// <summary>The column with the first of these names that the header has, or -1.</summary>
    /// <exception cref="InputException">Two columns have that name.</exception>
    public int Find(params IEnumerable<string> names)
    {
        foreach (string name in names)
        {
            int[] matches = [.. Enumerable.Range(0, Header.Count).Where(column => Header[column] == ColumnName(name))];
            if (matches.Length > 0)
            {
                return matches.Length == 1 ? matches[0] : throw _source.Error(_header!.Line, $"two columns are named {name}.");
            }
        }

        return -1;
    }

    /// <summary>As <see cref="Find"/>, for a column that must be there.</summary>
    public int Column(params IReadOnlyList<string> names)
    {
        if (Find(names) is >= 0 and int column)
        {
            return column;
        }

        string advice = _header is null ? "Add a header row that names the columns."
            : Spelling.Nearest(names[0], Header) is { } near ? $"Is {PlainText.Quote(near)} meant for it?"
            : $"The header has {PlainText.Quote(string.Join(", ", Header))}.";
        throw HeaderError($"there is no column {names[0]}. {advice}");
    }

    /// <summary>The finite number in a cell.</summary>
    /// <exception cref="InputException">It is empty, not a number, or ambiguous.</exception>
    public double Number(CsvRow row, int column) =>
        OptionalNumber(row, column) ?? throw Error(row, $"{Describe(column)} is empty.");

    /// <summary>As <see cref="Number"/>, but null for an empty cell or for column -1.</summary>
    public double? OptionalNumber(CsvRow row, int column)
    {
        try
        {
            return row[column].Length == 0 ? null : _numbers.Parse(row[column]);
        }
        catch (InputException error)
        {
            throw Error(row, $"{Describe(column)}: {error.Message}");
        }
    }

    /// <summary>An error that names the file and the row's line.</summary>
    public InputException Error(CsvRow row, string cause) => _source.Error(row.Line, cause);

    /// <summary>An error that names the file and the header's line.</summary>
    public InputException HeaderError(string cause) => _source.Error(_header?.Line ?? Rows[0].Line, cause);

    /// <summary>What spreadsheets and their users call a row of totals, in some languages.</summary>
    [GeneratedRegex(
        @"^((grand|sub)[ -]?)?(totals?|totale|totaal|sum|summe|somme|suma|summa|gesamt(summe|ergebnis)?"
        + @"|average|mean|итого|合计|合計)( général| general)?\s*(\(.*\))?:?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Summary();

    [GeneratedRegex(@"[^\p{L}\p{N}]+")]
    private static partial Regex NotAlphanumeric();

    private string Describe(int column) => column >= 0 && column < Header.Count ? Header[column] : $"column {column + 1}";
}

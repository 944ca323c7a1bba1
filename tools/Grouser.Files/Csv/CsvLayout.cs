using Grouser.Model;

namespace Grouser.Files;

/// <summary>How a table is laid out, as its first lines show.</summary>
/// <param name="Separator">Between cells.</param>
/// <param name="Header">Null if the data has none.</param>
/// <param name="FirstDataLine">Counted from one.</param>
internal sealed record CsvLayout(char Separator, CsvRow? Header, int FirstDataLine)
{
    private const int SampleLines = 200;
    private const int TitleLines = 20;

    // In order of trust: a comma may be a decimal comma, and a space may be padding.
    private const string Separators = "\t;|, ";

    public static InputException TooManyRows(SourceText source) =>
        source.Error(0, FormattableString.Invariant($"there are more rows than the limit of {InputLimits.Rows:N0}."));

    /// <param name="source">The file.</param>
    /// <param name="known">The column names that mark a header.</param>
    public static CsvLayout Find(SourceText source, IReadOnlyCollection<string> known)
    {
        List<(int Line, string Text)> sample = Sample(source);
        HashSet<string> names = [.. known.Select(CsvTable.ColumnName)];
        int Known(CsvRow row) => row.Cells.Select(CsvTable.ColumnName).Distinct().Count(names.Contains);

        // The separator is the one under which most rows show several numbers; failing that, the most known names.
        (char separator, CsvRow[] rows) = Separators
            .Select(each => (Separator: each, Rows: sample.Select(line => Row(line.Line, line.Text, each)).ToArray()))
            .MaxBy(trial => (trial.Rows.Count(row => !row.IsComment && Numbers(row) > 1), trial.Rows.Select(Known).DefaultIfEmpty().Max()));

        // A title may hold a number or a known word, so the header is the best row above the data, and the lowest of equals.
        CsvRow[] filled = [.. rows.Where(row => row.Cells.Length > 0)];
        CsvRow? header = filled.TakeWhile(row => row.IsComment || Numbers(row) < 2).Reverse().Select(Uncommented)
            .Where(row => Known(row) > 0).MaxBy(Known);

        // One such as "Trial, 3, 2026" even looks like data, but for its word.
        CsvRow? lower = filled.Take(TitleLines).TakeWhile(row => Numbers(row) < row.Cells.Length)
            .FirstOrDefault(row => !row.IsComment && Numbers(row) == 0 && Known(row) > 1);
        header = lower is not null && (header is null || Known(lower) > Known(header)) ? lower : header;
        return header is null
            ? WithoutKnownNames(separator, [.. filled.Where(row => !row.IsComment)])
            : new(separator, header, header.Line + 1);
    }

    /// <summary>
    /// With no name to go by, a row of cells with any number in it is data: a damaged first row must not pass for a title.
    /// </summary>
    private static CsvLayout WithoutKnownNames(char separator, CsvRow[] rows)
    {
        int usual = Math.Clamp(rows.Select(Numbers).DefaultIfEmpty().Max(), 1, 2);
        int data = Array.FindIndex(rows, row => Numbers(row) >= (row.Cells.Length > 1 && separator != ' ' ? 1 : usual));
        if (data < 0)
        {
            CsvRow? top = rows is [{ Cells.Length: > 1 } first, ..] ? first : null;
            return new(separator, top, (top?.Line ?? 0) + 1);
        }

        CsvRow? above = rows[..data].LastOrDefault(row => row.Cells.Length > 1);
        return new(separator, above?.Cells.Length >= rows[data].Cells.Length ? above : null, rows[data].Line);
    }

    private static CsvRow Row(int line, string text, char separator) => new(line, CsvSplitter.SplitLine(text, separator));

    private static CsvRow Uncommented(CsvRow row) => row[0] == "#" ? row with { Cells = row.Cells[1..] } : row;

    private static int Numbers(CsvRow row) => row.Cells.Count(CsvNumbers.LooksNumeric);

    /// <summary>The first lines that hold anything. The same quick pass refuses a file that is past the limits.</summary>
    private static List<(int Line, string Text)> Sample(SourceText source)
    {
        List<(int, string)> sample = [];
        int number = 0;
        int filled = 0;
        int comments = 0;
        foreach (Range range in source.Text.AsSpan().Split('\n'))
        {
            ReadOnlySpan<char> line = source.Text.AsSpan(range);
            number++;
            if (line.Length > InputLimits.LineLength)
            {
                throw source.Error(
                    number, FormattableString.Invariant($"the line is longer than the limit of {InputLimits.LineLength:N0} characters."));
            }

            if (line.IsWhiteSpace())
            {
                continue;
            }

            comments += line.TrimStart()[0] == '#' && sample.Count < 50 * SampleLines ? 1 : 0;
            if (++filled - comments <= SampleLines)
            {
                sample.Add((number, line.ToString()));
            }
            else if (filled - comments > InputLimits.Rows + SampleLines)
            {
                throw TooManyRows(source);
            }
        }

        return sample;
    }
}

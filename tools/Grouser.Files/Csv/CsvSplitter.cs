using CsvHelper;

namespace Grouser.Files;

/// <summary>Cuts text into rows of trimmed cells, with CsvHelper for the quoting rules.</summary>
internal static class CsvSplitter
{
    /// <summary>The rows from a line on. Empty cells at the end of a row are dropped.</summary>
    /// <param name="source">The file.</param>
    /// <param name="separator">A space stands for any run of spaces.</param>
    /// <param name="firstLine">Counted from one.</param>
    public static IEnumerable<CsvRow> Split(SourceText source, char separator, int firstLine)
    {
        using StringReader text = new(source.Text);
        for (int line = 1; line < firstLine; line++)
        {
            text.ReadLine();
        }

        using CsvReader reader = CsvReader.Create(text, Options(separator));
        while (reader.Read())
        {
            CsvRow row = new(firstLine - 1 + (int)reader.LineNumber, Cells(reader, separator));

            // Left alone, it would swallow the rest of the file without a word.
            if (reader.RawRecord.Contains((byte)'\n') && reader.RawRecord.Count((byte)'"') % 2 == 1)
            {
                throw source.Error(row.Line, "a quote opens in this row and is never closed.");
            }

            yield return row;
        }
    }

    /// <summary>The cells of a single line.</summary>
    public static string[] SplitLine(string line, char separator)
    {
        using CsvReader reader = CsvReader.FromText(line, Options(separator));
        return reader.Read() ? Cells(reader, separator) : [];
    }

    private static CsvReaderOptions Options(char separator) =>
        new() { Separator = separator, HasHeader = false, TrackLineNumbers = true, TrimWhitespace = separator != ' ' };

    private static string[] Cells(CsvReader reader, char separator)
    {
        string[] cells = new string[reader.FieldCount];
        int count = 0;
        for (int at = 0; at < cells.Length; at++)
        {
            cells[at] = reader.GetString(at).Trim();
            count = cells[at].Length > 0 ? at + 1 : count;
        }

        return separator == ' ' ? Array.FindAll(cells, cell => cell.Length > 0) : count == cells.Length ? cells : cells[..count];
    }
}

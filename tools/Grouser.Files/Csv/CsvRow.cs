namespace Grouser.Files;

/// <summary>One row of a table and the line on which it starts.</summary>
internal sealed record CsvRow(int Line, string[] Cells)
{
    /// <summary>Whether it starts with #, and is not a spreadsheet's error value such as #N/A; or is a Markdown fence.</summary>
    public bool IsComment => this[0] is ['#', ..] and not ("#N/A" or "#NAME?" or "#DIV/0!" or "#VALUE!" or "#REF!" or "#NUM!")
        || (Cells.Length == 1 && this[0].StartsWith("```", StringComparison.Ordinal));

    /// <summary>The trimmed text of a cell; empty where the row is short or the column is -1.</summary>
    public string this[int column] => column >= 0 && column < Cells.Length ? Cells[column] : "";
}

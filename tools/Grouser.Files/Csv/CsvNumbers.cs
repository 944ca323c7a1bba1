using System.Text.RegularExpressions;
using Grouser.Model;

namespace Grouser.Files;

/// <summary>
/// Reads a table's numbers with a decimal point or a decimal comma. Most show which they use. One such as 1,234 does not:
/// the rest of the table decides, and if it cannot the number is refused.
/// </summary>
internal sealed partial class CsvNumbers(IReadOnlyList<CsvRow> rows, char separator)
{
    private readonly Lazy<(bool Point, bool Comma)> _proven = new(() => (Proves(rows, '.'), Proves(rows, ',')));

    public static bool LooksNumeric(string cell) => TryParse(cell, '.', out _) || TryParse(cell, ',', out _);

    /// <exception cref="InputException">It is not a finite number, or is ambiguous.</exception>
    public double Parse(string cell)
    {
        // Where commas separate the columns, a point is a decimal point.
        if (separator == ',' && NumberText.TryParse(cell, out double plain))
        {
            return plain;
        }

        bool asPoint = TryParse(cell, '.', out double withPoint);
        bool asComma = TryParse(cell, ',', out double withComma);
        if (!asPoint || !asComma || withPoint == withComma)
        {
            return asPoint ? withPoint : asComma ? withComma : NumberText.Parse(cell);
        }

        bool hasComma = cell.Contains(',', StringComparison.Ordinal);
        return _proven.Value switch
        {
            (true, false) => withPoint,
            (false, true) => withComma,

            // Semicolons are what spreadsheets use where the comma is the decimal mark; programs write points.
            (false, false) when hasComma && separator == ';' => withComma,
            (false, false) when !hasComma && separator != ';' => withPoint,
            _ => throw new InputException(
                $"{PlainText.Quote(cell)} could be {NumberText.Exact(withPoint)} or {NumberText.Exact(withComma)}. "
                + "Use one decimal mark throughout and no thousands separators, or add a fourth decimal."),
        };
    }

    private static bool Proves(IReadOnlyList<CsvRow> rows, char mark) =>
        rows.SelectMany(row => row.Cells).Any(cell =>
            cell.Contains(mark, StringComparison.Ordinal) && TryParse(cell, mark, out _) && !TryParse(cell, Other(mark), out _));

    private static char Other(char mark) => mark == '.' ? ',' : '.';

    private static bool TryParse(string cell, char mark, out double number)
    {
        // Digits in groups of three, as a spreadsheet shows them.
        if (Grouped().Match(cell) is { Success: true } match && match.Groups["gap"].Value[0] is char gap && gap != mark)
        {
            cell = match.Value.Replace(gap.ToString(), "", StringComparison.Ordinal) + cell[match.Length..];
        }

        number = 0;
        return !cell.Contains(Other(mark), StringComparison.Ordinal) && NumberText.TryParse(cell.Replace(',', '.'), out number);
    }

    [GeneratedRegex(@"^[-+\u2212]?[1-9][0-9]{0,2}(?<gap>[.,'\u2019\u00A0\u202F ])[0-9]{3}(\k<gap>[0-9]{3})*(?=[.,]|$)")]
    private static partial Regex Grouped();
}

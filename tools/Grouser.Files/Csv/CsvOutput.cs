using System.Globalization;
using CsvHelper;
using Grouser.Model;

namespace Grouser.Files;

/// <summary>Writes plain CSV: commas, decimal points, full precision, and text that no spreadsheet runs as a formula.</summary>
internal static class CsvOutput
{
    private static readonly CsvWriterOptions Plain = new() { NewLine = "\n" };

    /// <summary>Rows of numbers, written as they come. One that is not finite leaves its cell empty.</summary>
    public static void Write(TextWriter writer, IEnumerable<string> header, IEnumerable<IEnumerable<double>> rows) =>
        WriteCells(writer, header, rows.Select(row => row.Select(Cell)));

    /// <summary>Rows of text, numbers, enums and nulls.</summary>
    public static void WriteMixed(TextWriter writer, IEnumerable<string> header, IEnumerable<IEnumerable<object?>> rows) =>
        WriteCells(writer, header, rows.Select(row => row.Select(Cell)));

    private static void WriteCells(TextWriter writer, IEnumerable<string> header, IEnumerable<IEnumerable<string>> rows)
    {
        using CsvWriter csv = CsvWriter.Create(writer, Plain, leaveOpen: true);
        foreach (IEnumerable<string> row in rows.Prepend(header.Select(Cell)))
        {
            foreach (string cell in row)
            {
                csv.WriteField(cell);
            }

            csv.EndRecord();
        }
    }

    private static string Cell(double number) => double.IsFinite(number) ? NumberText.Exact(number) : "";

    private static string Cell(object? value) => value switch
    {
        null => "",
        double number => Cell(number),
        bool truth => truth ? "true" : "false",
        Enum choice => Choices.Name(choice),
        IFormattable number => number.ToString(null, CultureInfo.InvariantCulture),

        // Spreadsheets show the text after an apostrophe as it is.
        _ => PlainText.Line($"{value}") is var text && text.TrimStart() is ['=' or '+' or '-' or '@', ..] ? $"'{text}" : text,
    };
}

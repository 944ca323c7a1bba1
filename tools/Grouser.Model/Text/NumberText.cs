using System.Globalization;

namespace Grouser.Model;

/// <summary>Numbers as text, the same in every culture: a decimal point, no grouping, and never NaN or infinity.</summary>
internal static class NumberText
{
    /// <summary>Also takes the minus sign that word processors put in.</summary>
    public static bool TryParse(string text, out double number) =>
        double.TryParse(text.Replace('\u2212', '-').AsSpan().Trim(), NumberStyles.Float, CultureInfo.InvariantCulture, out number)
        && double.IsFinite(number);

    /// <exception cref="InputException">It is not a finite number.</exception>
    public static double Parse(string text) =>
        TryParse(text, out double number) ? number
        : TryParse(text.Replace(',', '.'), out _) ? throw new InputException($"{PlainText.Quote(text)} needs a decimal point, not a comma.")
        : throw new InputException($"{PlainText.Quote(text)} is not a finite number.");

    /// <summary>The shortest text that reads back as the same number.</summary>
    public static string Exact(double number) => (number + 0.0).ToString(CultureInfo.InvariantCulture);

    /// <summary>A number to a fixed place, so that a column lines up; a dash for none.</summary>
    public static string Fixed(double? number, int places) =>
        number is { } value && double.IsFinite(value) ? (Math.Round(value, places) + 0.0).ToString($"F{places}", null) : "-";

    /// <summary>Rounded to some significant digits, for people.</summary>
    public static string Rounded(double number, int digits = 4) =>
        Exact(double.Parse(number.ToString($"E{digits - 1}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture));
}

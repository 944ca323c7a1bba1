namespace Grouser.Model;

/// <summary>Keeps users' text from acting on a terminal, a page or an XML parser.</summary>
internal static class PlainText
{
    private const int LongestQuote = 60;

    /// <summary>The text on one line, with escape codes and direction overrides replaced by a visible mark.</summary>
    public static string Line(string text) =>
        text.Any(IsUnsafe) ? string.Concat(text.Select(c => !IsUnsafe(c) ? c : char.IsWhiteSpace(c) ? ' ' : '\uFFFD')) : text;

    /// <summary>As <see cref="Line"/>, but line breaks stay.</summary>
    public static string Lines(string text) => string.Join(Environment.NewLine, text.ReplaceLineEndings("\n").Split('\n').Select(Line));

    /// <summary>A short piece of a user's text in quotes, for a message.</summary>
    public static string Quote(string text) => $"\"{Line(text.Length > LongestQuote ? $"{text[..LongestQuote]}..." : text)}\"";

    /// <summary>Whether a column holds numbers, with or without units, and so should be set to the right.</summary>
    public static bool IsNumeric(IEnumerable<string> cells) =>
        cells.Select(cell => cell.TrimStart('-', '+', '±', '<', '>', ' ')).Where(cell => cell.Length > 0).ToList() is { Count: > 0 } filled
        && 2 * filled.Count(cell => char.IsAsciiDigit(cell[0]) && cell.Length < 24) > filled.Count;

    private static bool IsUnsafe(char c) =>
        char.IsControl(c) || c is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069') or '\uFFFE' or '\uFFFF';
}

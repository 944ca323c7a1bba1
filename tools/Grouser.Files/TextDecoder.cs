using System.Text;
using System.Text.Unicode;

namespace Grouser.Files;

/// <summary>Turns a file's bytes into text, however it was saved.</summary>
internal static class TextDecoder
{
    private const int SampleBytes = 512;

    // UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
    private static readonly Encoding[] Marked =
    [
        Encoding.UTF32, new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode,
    ];

    // Code page 0 is the one that this computer's Notepad and Excel save in. Only Windows has one.
    private static readonly Encoding Legacy =
        (OperatingSystem.IsWindows() ? CodePagesEncodingProvider.Instance.GetEncoding(0) : null)
        ?? CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>Decodes UTF-8, UTF-16 and UTF-32, with or without a mark, and takes anything else for a Windows code page.</summary>
    /// <param name="name">The file's name, for messages.</param>
    /// <param name="bytes">Its content.</param>
    /// <param name="warn">Told when the code page is a guess. Keys and numbers are ASCII, so only names can suffer.</param>
    public static SourceText Decode(string name, ReadOnlySpan<byte> bytes, Action<string>? warn = null)
    {
        Encoding? encoding = Detect(bytes);
        string text = (encoding ?? Legacy).GetString(bytes);

        // Marks turn up inside files that were joined, and old editors end a file with Ctrl-Z or pad it with zeros.
        text = text.Replace("\uFEFF", "", StringComparison.Ordinal).TrimEnd('\u001A', '\0');
        text = text.Replace("\r\r\n", "\n", StringComparison.Ordinal).Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
        SourceText source = new(name, text);
        if (text.Contains('\0', StringComparison.Ordinal) || bytes.StartsWith("PK\u0003\u0004"u8))
        {
            throw source.Error(0, "this is not a text file. If it is a spreadsheet, save it as CSV; if it is compressed, unpack it.");
        }

        if (encoding is null)
        {
            warn?.Invoke($"{name} is not Unicode, so it was read as Windows-{Legacy.CodePage}. If its text is wrong, save it as UTF-8.");
        }

        return source;
    }

    private static Encoding? Detect(ReadOnlySpan<byte> bytes)
    {
        foreach (Encoding marked in Marked)
        {
            if (bytes.StartsWith(marked.Preamble))
            {
                return marked;
            }
        }

        // Our formats are mostly ASCII, so in UTF-16 without a mark many of the high bytes are zero and few of the low ones.
        int pairs = Math.Min(bytes.Length, SampleBytes) / 2;
        int first = 0;
        int second = 0;
        for (int pair = 0; pair < pairs; pair++)
        {
            first += bytes[2 * pair] == 0 ? 1 : 0;
            second += bytes[(2 * pair) + 1] == 0 ? 1 : 0;
        }

        return 4 * Math.Abs(first - second) > pairs ? (second > first ? Encoding.Unicode : Encoding.BigEndianUnicode)
            : Utf8.IsValid(bytes) ? Encoding.UTF8
            : null;
    }
}

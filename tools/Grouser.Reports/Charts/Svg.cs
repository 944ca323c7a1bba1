using System.Globalization;
using System.Text;

namespace Grouser.Reports;

/// <summary>
/// The few SVG elements that charts need. ScottPlot draws through Skia, a native library that wants fontconfig, which a
/// container or a rover's own computer often lacks; and its colours are fixed, where these follow a dark or light screen.
/// </summary>
internal sealed class Svg
{
    /// <summary>A generous mean for the labels' font. The browser sets the text, so its true width is not known here.</summary>
    public const double LetterWidth = 6.8;

    private readonly StringBuilder _markup = new();

    public static string Number(double pixels) => (Math.Round(pixels, 1) + 0.0).ToString(CultureInfo.InvariantCulture);

    /// <summary>The text, cut short if it would be wider than some pixels.</summary>
    public static string Fit(string text, double width) =>
        (int)(width / LetterWidth) is var letters && text.Length > letters ? $"{text[..(letters - 1)]}…" : text;

    public void Text(double x, double y, string text, string style = "") =>
        Add($"<text x=\"{Number(x)}\" y=\"{Number(y)}\" class=\"{style}\">{Html.Escape(text)}</text>");

    /// <summary>Text that reads upwards, centred on a point.</summary>
    public void UprightText(double x, double y, string text) =>
        Add($"<text transform=\"translate({Number(x)} {Number(y)}) rotate(-90)\" class=\"middle\">{Html.Escape(text)}</text>");

    public void Line(double x1, double y1, double x2, double y2, string style) => Path([[(x1, y1), (x2, y2)]], style);

    /// <summary>Separate runs of joined points. A run of one point shows as a dot. The tip shows under the pointer.</summary>
    public void Path(IEnumerable<IReadOnlyList<(double X, double Y)>> runs, string style, string tip = "")
    {
        string data = string.Concat(runs.Select(run =>
            $"M{string.Join(' ', run.Select(point => $"{Number(point.X)},{Number(point.Y)}"))}{(run.Count == 1 ? "h0" : "")}"));
        Add($"<path class=\"{style}\" d=\"{data}\">{Tip(tip)}</path>");
    }

    public void Box(double x, double y, double width, double height, string fill, string tip = "") =>
        Add($"<rect class=\"cells\" x=\"{Number(x)}\" y=\"{Number(y)}\" width=\"{Number(width)}\" height=\"{Number(height)}\" "
            + $"fill=\"{fill}\">{Tip(tip)}</rect>");

    public override string ToString() => _markup.ToString();

    private static string Tip(string tip) => tip.Length == 0 ? "" : $"<title>{Html.Escape(tip)}</title>";

    private void Add(string element) => _markup.Append(element).Append('\n');
}

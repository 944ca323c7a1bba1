using System.Net;
using Grouser.Model;

namespace Grouser.Reports;

/// <summary>The one way in which text gets into a page or a chart, and the style sheets that go with them.</summary>
internal static class Html
{
    public static string PageStyle { get; } = Assets.Text(typeof(Html), "page.css");

    public static string ChartStyle { get; } = Assets.Text(typeof(Html), "chart.css");

    /// <summary>Text that stays text in HTML and XML, between tags or in a quoted attribute.</summary>
    public static string Escape(string text) => WebUtility.HtmlEncode(PlainText.Line(text));
}

using System.Text;
using Grouser.Model;
using static Grouser.Reports.Html;

namespace Grouser.Reports;

/// <summary>Builds one HTML page that needs no other file, no script and no network. All text is escaped.</summary>
internal sealed class Report(string title, string subtitle = "")
{
    private readonly StringBuilder _body = new();

    /// <summary>A row of key figures.</summary>
    public Report Figures(params IEnumerable<KeyFigure> figures) =>
        Append("dl class=\"figures\"", figures.Select(figure =>
            $"<div><dt>{Escape(figure.Label)}</dt><dd>{Escape(figure.Value)}</dd><dd class=\"note\">{Escape(figure.Note)}</dd></div>"));

    /// <summary>A heading, and a paragraph on how to read what follows.</summary>
    public Report Section(string heading, string text = "") => Append("h2", Escape(heading)).Text(text);

    public Report Text(string text) => text.Length == 0 ? this : Append("p", Escape(text));

    /// <summary>A paragraph that must not be missed, such as a fault.</summary>
    public Report Warning(string text) => Append("p class=\"warning\" role=\"alert\"", Escape(text));

    /// <summary>Charts and heat maps. Neighbours stand side by side where the window is wide enough.</summary>
    public Report Add(params IEnumerable<Plot> plots)
    {
        foreach (Plot plot in plots)
        {
            Append(plot.Wide ? "figure class=\"wide\"" : "figure", plot.ToInlineSvg());
        }

        return this;
    }

    /// <summary>Labelled values, a row each.</summary>
    public Report Facts(IEnumerable<(string Label, string Value)> facts) => Append(
        "div class=\"table\"",
        ["<table>", .. facts.Select(fact => $"<tr><th>{Escape(fact.Label)}</th><td>{Escape(fact.Value)}</td></tr>\n"), "</table>"]);

    /// <summary>Columns that hold numbers are set to the right.</summary>
    public Report Table(IReadOnlyList<string> headings, IEnumerable<IReadOnlyList<string>> rows)
    {
        IReadOnlyList<string>[] cells = [.. rows];
        bool[] numeric = [.. headings.Select((_, column) => PlainText.IsNumeric(cells.Select(row => row[column])))];
        string Row(string tag, IEnumerable<string> row) =>
            "<tr>"
            + string.Concat(row.Select((cell, at) => $"<{tag}{(numeric[at] ? " class=\"number\"" : "")}>{Escape(cell)}</{tag}>"))
            + "</tr>\n";

        return Append("div class=\"table\"", ["<table>", Row("th", headings), .. cells.Select(row => Row("td", row)), "</table>"]);
    }

    // The policy is a second line of defence: the page may load and run nothing, whatever its text holds.
    public string ToHtml() => $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8"/>
        <meta name="viewport" content="width=device-width, initial-scale=1"/>
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'"/>
        <title>{Escape(title)}</title>
        <style>
        {PageStyle}{ChartStyle}</style>
        </head>
        <body>
        <header><h1>{Escape(title)}</h1><p>{Escape(subtitle)}</p></header>
        <main>
        {_body}</main>
        <footer>Written by grouser {Assets.Version}</footer>
        </body>
        </html>

        """;

    private Report Append(string tag, params IEnumerable<string> markup)
    {
        _body.Append('<').Append(tag).Append('>').AppendJoin("", markup).Append("</").Append(tag.Split(' ')[0]).Append(">\n");
        return this;
    }
}

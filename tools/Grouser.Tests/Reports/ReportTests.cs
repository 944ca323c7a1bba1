using System.Xml.Linq;
using Grouser.Reports;

namespace Grouser.Tests;

public sealed class ReportTests
{
    private const string Name = "<b id=\"x\">Tom & 'Jo'</b>";

    [Fact]
    public void A_name_stays_text_wherever_it_is_put()
    {
        XDocument page = XDocument.Parse(Sample(Name).ToHtml());

        Assert.DoesNotContain(page.Descendants(), element => element.Name.LocalName == "b" || element.Attribute("id") is not null);
        Assert.Equal(Name, page.Descendants("h1").Single().Value);
        Assert.Equal(Name, page.Descendants("td").Single().Value);
    }

    [Fact]
    public void Control_characters_and_broken_surrogates_leave_the_page_well_formed()
    {
        XDocument page = XDocument.Parse(Sample("a\u001B[31m\0\uD800b").ToHtml());

        Assert.Equal("a\uFFFD[31m\uFFFD\uFFFDb", page.Descendants("h1").Single().Value);
    }

    [Fact]
    public void A_page_refers_to_nothing_outside_itself()
    {
        string html = Sample("plain").ToHtml();

        Assert.DoesNotMatch("src=|href=|url\\(|@import|<script", html);
        Assert.Contains("prefers-color-scheme: dark", html, StringComparison.Ordinal);
    }

    private static Report Sample(string text) => new Report(text, text)
        .Figures(new KeyFigure(text, text, text))
        .Section(text, text)
        .Warning(text)
        .Add(new Chart(text, text, text).Line(text, [0, 1], [0, 1]).Points(text, [0.5], [0.2]).Level(text, 0.8))
        .Add(new HeatMap(text, text, text, text, [0], [0], new double[,] { { 1 } }))
        .Table([text], [[text]]);
}

namespace Grouser.Reports;

/// <summary>What charts and heat maps share: a size, a title and two labelled axes.</summary>
internal abstract class Plot(string title, string xLabel, string yLabel)
{
    protected const double Margin = 16;
    protected const double Left = 70;
    protected const double BelowTitle = 42;

    /// <summary>Whether it takes the page's whole width, as a long run needs. Otherwise two fit side by side.</summary>
    public bool Wide { get; init; }

    /// <summary>In pixels, with the title and labels.</summary>
    public int Height { get; init; } = 320;

    protected int Width => Wide ? 1140 : 564;

    protected double Bottom => Height - 46;

    /// <summary>A file of its own, for the docs.</summary>
    public string ToSvg() => Render($"<style>\n{Html.ChartStyle}</style>\n");

    /// <summary>For a page that has <see cref="Html.ChartStyle"/>.</summary>
    public string ToInlineSvg() => Render("");

    protected abstract void Draw(Svg svg);

    protected void DrawAxes(Svg svg, Axis x, Axis y)
    {
        foreach ((double value, string label) in x.Ticks(apartPixels: Wide ? 70 : 52))
        {
            svg.Line(x.Pixel(value), y.FromPixel, x.Pixel(value), y.ToPixel, "grid");
            svg.Text(x.Pixel(value), Bottom + 16, label, "middle");
        }

        foreach ((double value, string label) in y.Ticks(apartPixels: 22))
        {
            svg.Line(x.FromPixel, y.Pixel(value), x.ToPixel, y.Pixel(value), value == 0 ? "zero" : "grid");
            svg.Text(Left - 6, y.Pixel(value) + 4, label, "end");
        }

        svg.Text((x.FromPixel + x.ToPixel) / 2, Height - 11, xLabel, "middle");
        svg.UprightText(Margin + 3, (y.FromPixel + y.ToPixel) / 2, yLabel);
    }

    private string Render(string style)
    {
        Svg svg = new();
        svg.Text(Margin, 26, Svg.Fit(title, (Width - (2 * Margin)) * 0.9), "title");
        Draw(svg);
        return $"""
            <svg xmlns="http://www.w3.org/2000/svg" class="plot" width="{Width}" height="{Height}" viewBox="0 0 {Width} {Height}"
                role="img" aria-label="{Html.Escape(title)}">
            {style}<rect class="paper" width="100%" height="100%"/>
            {svg}</svg>

            """;
    }
}

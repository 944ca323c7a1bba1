using Grouser.Model;

namespace Grouser.Reports;

/// <summary>A value over the ground in colour, with paths drawn on it. A metre is as long on one axis as on the other.</summary>
/// <param name="title">Above the map.</param>
/// <param name="valueLabel">Beside the colour scale, with its unit.</param>
/// <param name="area">The part of the ground to show.</param>
/// <param name="value">At x and y. NaN leaves the place empty, and infinity marks it as blocked.</param>
internal sealed class MapPlot(
    string title, string valueLabel, (double LeftM, double BottomM, double RightM, double TopM) area, Func<double, double, double> value)
    : Plot(title, "x (m)", "y (m)")
{
    private const double ScaleRoom = 100, CellPixels = 3, LegendRoom = 20;
    private const int Shades = 16;
    private const string Blocked = "#5a1420";

    // Pale sand to brown: light enough throughout for the paths' colours to stand out, and far from the colour of a blocked place.
    private static readonly int[] Low = [250, 246, 228], High = [186, 146, 84];

    private readonly List<Series> _paths = [];

    /// <summary>The ends of the colour scale, if it is not to fit the values.</summary>
    public (double From, double To)? Range { get; init; }

    /// <summary>Adds a path. The colour is a place in the palette.</summary>
    public MapPlot Path(string name, IEnumerable<Pose> poses, int colour, Stroke stroke = Stroke.Solid)
    {
        _paths.Add(new(name, stroke, colour, [.. poses.Select(pose => (pose.XM, pose.YM))]));
        return this;
    }

    protected override void Draw(Svg svg)
    {
        const double Top = BelowTitle + LegendRoom;
        (Axis x, Axis y) = (new(area.LeftM, area.RightM, Left, Width - ScaleRoom), new(area.BottomM, area.TopM, Bottom, Top));
        double metresPerPixel = Math.Max(x.UnitsPerPixel, y.UnitsPerPixel);
        (x, y) = (x.Scaled(metresPerPixel), y.Scaled(metresPerPixel));
        DrawAxes(svg, x, y);

        double cellM = CellPixels * metresPerPixel;
        double[][] rows = [.. Centres(y).Select(yM => Centres(x).Select(xM => value(xM, yM)).ToArray())];
        IEnumerable<double> Centres(Axis axis) =>
            Enumerable.Range(0, (int)(axis.Pixels / CellPixels)).Select(cell => axis.Min + ((cell + 0.5) * cellM));
        Axis scale = Axis.Around(Range is var (from, to) ? [from, to] : rows.SelectMany(row => row), Bottom, Top);
        foreach ((int row, double[] values) in rows.Index())
        {
            DrawRow(svg, [.. values.Select(each => Colour(each, scale))], Bottom - ((row + 1) * CellPixels));
        }

        foreach (Series path in _paths)
        {
            svg.Path(Thinning.Line(path.Points.Select(point => (x.Pixel(point.X), y.Pixel(point.Y)))), path.Style, path.Name);
        }

        DrawScale(svg, scale);
        DrawLegend(svg, rows.Any(row => row.Contains(double.PositiveInfinity)));
    }

    /// <summary>Few shades draw contour lines for free, and let neighbours share a box.</summary>
    private static string? Colour(double value, Axis scale)
    {
        double shade = Math.Clamp(Math.Floor((value - scale.Min) / (scale.Max - scale.Min) * Shades), 0, Shades - 1) / (Shades - 1);
        return double.IsNaN(value) ? null
            : double.IsInfinity(value) ? Blocked
            : $"#{Convert.ToHexStringLower([.. Low.Zip(High, (low, high) => (byte)Math.Round(double.Lerp(low, high, shade)))])}";
    }

    private static void DrawRow(Svg svg, string?[] colours, double top)
    {
        for (int start = 0, end = 1; start < colours.Length; end++)
        {
            if (end == colours.Length || colours[end] != colours[start])
            {
                if (colours[start] is { } colour)
                {
                    svg.Box(Left + (start * CellPixels), top, (end - start) * CellPixels, CellPixels, colour);
                }

                start = end;
            }
        }
    }

    private void DrawScale(Svg svg, Axis scale)
    {
        (double left, double height) = (Width - ScaleRoom + 12, scale.Pixels / Shades);
        for (int shade = 0; shade < Shades; shade++)
        {
            string colour = Colour(double.Lerp(scale.Min, scale.Max, (shade + 0.5) / Shades), scale)!;
            svg.Box(left, Bottom - ((shade + 1) * height), 12, height + 0.5, colour);
        }

        foreach ((double tick, string label) in scale.Ticks(apartPixels: 28))
        {
            svg.Text(left + 17, scale.Pixel(tick) + 4, label);
        }

        svg.UprightText(Width - 11, (scale.FromPixel + scale.ToPixel) / 2, valueLabel);
    }

    private void DrawLegend(Svg svg, bool anyBlocked)
    {
        const double Swatch = 26, Y = BelowTitle + 2;
        double x = Margin;
        if (anyBlocked)
        {
            svg.Box(x + 2, Y - 6, Swatch - 9, 12, Blocked);
            Label("blocked");
        }

        foreach (Series path in _paths.Where(path => path.Name.Length > 0).DistinctBy(path => path.Name))
        {
            svg.Path([path.Stroke == Stroke.Dots ? [(x + 14, Y)] : [(x + 2, Y), (x + Swatch - 7, Y)]], path.Style);
            Label(path.Name);
        }

        void Label(string name)
        {
            svg.Text(x + Swatch, Y + 4, name);
            x += Swatch + (name.Length * Svg.LetterWidth) + 12;
        }
    }
}

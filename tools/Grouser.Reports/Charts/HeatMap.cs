using Grouser.Model;

namespace Grouser.Reports;

/// <summary>A value over a grid, in colour.</summary>
/// <param name="title">Above the map.</param>
/// <param name="xLabel">With its unit.</param>
/// <param name="yLabel">Likewise.</param>
/// <param name="valueLabel">Beside the colour scale.</param>
/// <param name="xs">The cells' centres, in order; they need not be evenly spaced.</param>
/// <param name="ys">Likewise.</param>
/// <param name="values">By x, then y. One that is not finite leaves its cell empty.</param>
internal sealed class HeatMap(
    string title, string xLabel, string yLabel, string valueLabel, IReadOnlyList<double> xs, IReadOnlyList<double> ys, double[,] values)
    : Plot(title, xLabel, yLabel)
{
    private const double ScaleRoom = 100;
    private const int ScaleSteps = 48;

    // Five stops of viridis (van der Walt and Smith), whose lightness rises evenly, so that it also reads in grey.
    private static readonly int[][] Stops = [[68, 1, 84], [59, 82, 139], [33, 145, 140], [94, 201, 98], [253, 231, 37]];

    protected override void Draw(Svg svg)
    {
        (double[] xEdges, double[] yEdges) = (Edges(xs), Edges(ys));
        Axis x = Axis.Around(xEdges, Left, Width - ScaleRoom);
        Axis y = Axis.Around(yEdges, Bottom, BelowTitle);
        Axis scale = Axis.Around(values.Cast<double>(), Bottom, BelowTitle);
        DrawAxes(svg, x, y);
        for (int column = 0; column < xs.Count; column++)
        {
            (double left, double width) = Extent(x, xEdges, column);
            foreach (int row in Enumerable.Range(0, ys.Count).Where(row => Axis.CanShow(values[column, row])))
            {
                (double top, double height) = Extent(y, yEdges, row);
                double value = values[column, row];
                string tip = $"{NumberText.Rounded(value)} at {NumberText.Rounded(xs[column])}, {NumberText.Rounded(ys[row])}";
                svg.Box(left, top, width, height, Colour((value - scale.Min) / (scale.Max - scale.Min)), tip);
            }
        }

        DrawScale(svg, scale);
    }

    /// <summary>Halfway between the centres, and as far again beyond the first and last.</summary>
    private static double[] Edges(IReadOnlyList<double> centres) => centres switch
    {
        [] => [],
        [double only] => [only - 0.5, only + 0.5],
        _ =>
        [
            (1.5 * centres[0]) - (centres[1] / 2),
            .. centres.Zip(centres.Skip(1), (a, b) => (a + b) / 2),
            (1.5 * centres[^1]) - (centres[^2] / 2),
        ],
    };

    /// <summary>In whole pixels, so that no seam shows between cells.</summary>
    private static (double From, double Size) Extent(Axis axis, double[] edges, int cell)
    {
        (double a, double b) = (Math.Round(axis.Pixel(edges[cell])), Math.Round(axis.Pixel(edges[cell + 1])));
        return (Math.Min(a, b), Math.Abs(a - b));
    }

    private static string Colour(double share)
    {
        double place = Math.Clamp(share, 0, 1) * (Stops.Length - 1);
        int stop = Math.Min((int)place, Stops.Length - 2);
        byte[] rgb = [.. Stops[stop].Zip(Stops[stop + 1], (a, b) => (byte)Math.Round(double.Lerp(a, b, place - stop)))];
        return $"#{Convert.ToHexStringLower(rgb)}";
    }

    private void DrawScale(Svg svg, Axis scale)
    {
        double left = Width - ScaleRoom + 12;
        double[] edges =
            [.. Enumerable.Range(0, ScaleSteps + 1).Select(step => double.Lerp(scale.Min, scale.Max, (double)step / ScaleSteps))];
        for (int step = 0; step < ScaleSteps; step++)
        {
            (double top, double height) = Extent(scale, edges, step);
            svg.Box(left, top, 12, height, Colour((step + 0.5) / ScaleSteps));
        }

        foreach ((double value, string label) in scale.Ticks(apartPixels: 28))
        {
            svg.Text(left + 17, scale.Pixel(value) + 4, label);
        }

        svg.UprightText(Width - 11, (Bottom + BelowTitle) / 2, valueLabel);
    }
}

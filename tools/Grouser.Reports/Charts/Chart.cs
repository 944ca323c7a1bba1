namespace Grouser.Reports;

/// <summary>Lines and points against two axes. Give it every sample: it thins them itself.</summary>
/// <param name="title">Above the chart.</param>
/// <param name="xLabel">With its unit, as in "Time (s)".</param>
/// <param name="yLabel">Likewise.</param>
internal sealed class Chart(string title, string xLabel, string yLabel) : Plot(title, xLabel, yLabel)
{
    /// <summary>The colour of the text, for a plan or a limit that other series are compared with.</summary>
    public const int Neutral = -1;

    private const double LegendRow = 18;
    private const double Swatch = 26;

    private readonly List<Series> _series = [];
    private readonly List<Series> _levels = [];

    /// <summary>Whether a metre is as long on one axis as on the other, as a path needs.</summary>
    public bool EqualAxes { get; init; }

    /// <summary>Values that the y axis must reach, so that it starts at zero or does not magnify noise.</summary>
    public IReadOnlyList<double> YIncludes { get; init; } = [];

    /// <summary>The x axis, if it is not to fit the data. Points outside it are left out.</summary>
    public (double From, double To)? XRange { get; init; }

    /// <summary>Adds a line. Each series takes the next colour unless it is given one, from 0, to match another.</summary>
    public Chart Line(string name, IEnumerable<double> xs, IEnumerable<double> ys, int? colour = null) =>
        Add(name, Stroke.Solid, xs, ys, colour);

    /// <inheritdoc cref="Line"/>
    public Chart Dashed(string name, IEnumerable<double> xs, IEnumerable<double> ys, int? colour = null) =>
        Add(name, Stroke.Dashed, xs, ys, colour);

    /// <summary>Adds a broad, pale line that stays visible under another that follows it closely, as a plan does.</summary>
    public Chart Band(string name, IEnumerable<double> xs, IEnumerable<double> ys) => Add(name, Stroke.Band, xs, ys, Neutral);

    /// <summary>Adds points that are not joined.</summary>
    public Chart Points(string name, IEnumerable<double> xs, IEnumerable<double> ys, int? colour = null) =>
        Add(name, Stroke.Dots, xs, ys, colour);

    /// <summary>Adds a dashed line across the chart, such as a limit.</summary>
    public Chart Level(string name, double y)
    {
        _levels.Add(new(name, Stroke.Dashed, Neutral, [(double.NaN, y)]));
        return this;
    }

    protected override void Draw(Svg svg)
    {
        double top = DrawLegend(svg);
        IEnumerable<(double X, double Y)> shown = _series.SelectMany(series => series.Points).Where(CanShow);
        IEnumerable<double> marks = YIncludes.Concat(_levels.Select(level => level.Points[0].Y));
        Axis x = Axis.Around(XRange is var (from, to) ? [from, to] : shown.Select(point => point.X), Left, Width - Margin - 8);
        Axis y = Axis.Around(shown.Select(point => point.Y).Concat(marks), Bottom, top);
        if (EqualAxes)
        {
            (x, y) = Equalise(x, y, shown);
        }

        x = EqualAxes || _series.Any(series => series.Stroke == Stroke.Dots) ? x.Scaled(x.UnitsPerPixel * 1.08) : x;
        y = y.Scaled(y.UnitsPerPixel * 1.08);
        DrawAxes(svg, x, y);
        IEnumerable<Series> levels =
            _levels.Select(level => level with { Points = [(x.Min, level.Points[0].Y), (x.Max, level.Points[0].Y)] });
        foreach (Series series in levels.Concat(_series))
        {
            DrawSeries(svg, series, x, y);
        }
    }

    private static bool CanShow((double X, double Y) point) => Axis.CanShow(point.X) && Axis.CanShow(point.Y);

    /// <summary>
    /// The longer extent sets the scale: the room that an axis gives a constant must not, or a short straight path would shrink.
    /// </summary>
    private static (Axis X, Axis Y) Equalise(Axis x, Axis y, IEnumerable<(double X, double Y)> points)
    {
        double needed = points.Any()
            ? Math.Max(
                (points.Max(point => point.X) - points.Min(point => point.X)) / x.Pixels,
                (points.Max(point => point.Y) - points.Min(point => point.Y)) / y.Pixels)
            : 0;
        double roomy = Math.Max(x.UnitsPerPixel, y.UnitsPerPixel);
        double scale = needed > 1e-6 * roomy ? needed : roomy;
        return (x.Scaled(scale), y.Scaled(scale));
    }

    private static void DrawSeries(Svg svg, Series series, Axis x, Axis y)
    {
        IEnumerable<(double X, double Y)> pixels =
            series.Points.Select(point => CanShow(point) ? (x.Pixel(point.X), y.Pixel(point.Y)) : (double.NaN, double.NaN));
        IReadOnlyList<(double X, double Y)>[] runs = [.. series.Stroke == Stroke.Dots ? Thinning.Dots(pixels) : Thinning.Line(pixels)];

        // A line that zigzags enough to fill an area would hide those under it.
        double travel = runs.Sum(run => run.Zip(run.Skip(1), (from, to) => Math.Abs(to.Y - from.Y)).Sum());
        bool dense = series.Stroke == Stroke.Solid && travel > 3 * x.Pixels;
        svg.Path(runs, dense ? $"{series.Style} dense" : series.Style, series.Name);
    }

    private Chart Add(string name, Stroke stroke, IEnumerable<double> xs, IEnumerable<double> ys, int? colour)
    {
        int next = _series.Select(series => series.Colour + 1).DefaultIfEmpty().Max();
        (double from, double to) = XRange ?? (double.NegativeInfinity, double.PositiveInfinity);
        _series.Add(new(name, stroke, colour ?? next, [.. xs.Zip(ys).Where(point => !(point.First < from || point.First > to))]));
        return this;
    }

    /// <summary>
    /// Gives the top of the room that is left. Entries that would take over a third of the height are left to their tips.
    /// </summary>
    private double DrawLegend(Svg svg)
    {
        Series[] named =
            [.. _series.Concat(_levels).Where(series => series.Name.Length > 0).DistinctBy(series => (series.Name, series.Style))];
        (double x, double y) = (Margin, BelowTitle + 2);
        foreach (Series series in named)
        {
            string name = Svg.Fit(series.Name, Width / 2.0);
            double width = Swatch + (name.Length * Svg.LetterWidth);
            (x, y) = x + width > Width - Margin ? (Margin, y + LegendRow) : (x, y);
            if (y > Height / 3.0)
            {
                return y;
            }

            svg.Path([series.Stroke == Stroke.Dots ? [(x + 14, y)] : [(x + 2, y), (x + Swatch - 7, y)]], series.Style);
            svg.Text(x + Swatch, y + 4, name);
            x += width + 12;
        }

        return named.Length == 0 ? BelowTitle : y + LegendRow;
    }
}

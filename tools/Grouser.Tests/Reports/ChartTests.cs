using System.Globalization;
using System.Xml.Linq;
using CsCheck;
using Grouser.Reports;

namespace Grouser.Tests;

public sealed class ChartTests
{
    [Fact]
    public void An_hour_of_samples_stays_small_and_keeps_a_one_sample_spike()
    {
        double[] times = [.. Enumerable.Range(0, 180_000).Select(at => at / 50.0)];
        double[] values = [.. times.Select((time, at) => at == 123_457 ? 10 : Math.Sin(time * 7))];

        string svg = new Chart("Spike", "t", "y") { Wide = true }.Line("", times, values).ToSvg();

        Assert.InRange(svg.Length, 0, 80_000);
        Assert.Equal(TickPixel(svg, "10") - 4, Drawn(svg, "solid").Min(point => point.Y), 0.11);
    }

    [Theory]
    [InlineData(5, 1)]
    [InlineData(0.2, 30)]
    public void Equal_axes_keep_a_shape(double width, double height)
    {
        string svg = new Chart("Box", "x", "y") { EqualAxes = true }.Line("", [0, width, width], [0, 0, height]).ToSvg();

        (double X, double Y)[] corners = Drawn(svg, "solid");
        double longer = Math.Max(corners[^1].X - corners[0].X, corners[0].Y - corners[^1].Y) / Math.Max(width, height);
        Assert.Equal(width * longer, corners[^1].X - corners[0].X, 0.2);
        Assert.Equal(height * longer, corners[0].Y - corners[^1].Y, 0.2);
    }

    [Fact]
    public void A_missing_value_breaks_the_line()
    {
        string svg = new Chart("Gap", "x", "y").Line("", [0, 1, 2, 3, 4], [0, 1, double.NaN, 1, 0]).ToSvg();

        Assert.Equal(2, PathData(svg, "solid").Count(letter => letter == 'M'));
    }

    [Theory]
    [InlineData(0, 1, "0.0 0.2 0.4 0.6 0.8 1.0")]
    [InlineData(-12, 31, "−10 0 10 20 30")]
    [InlineData(0, 4e-8, "0 1e−8 2e−8 3e−8 4e−8")]
    public void Ticks_are_round_numbers(double min, double max, string labels) =>
        Assert.Equal(labels, string.Join(' ', new Axis(min, max, 0, 300).Ticks(apartPixels: 50).Select(tick => tick.Label)));

    [Fact]
    public void Any_numbers_give_a_well_formed_chart_with_every_point_inside_it()
    {
        Gen<double> number = Gen.OneOf(Gen.Double, Gen.Double[-1, 1], Gen.OneOf(0, 1, double.NaN, double.MaxValue, double.Epsilon));
        Gen.Select(number.Array[0, 6], number.Array[0, 6], Gen.Bool).Seeded(sample =>
        {
            (double[] xs, double[] ys, bool equal) = sample;
            string svg = new Chart("Any", "x", "y") { EqualAxes = equal }.Line("", xs, ys).ToSvg();

            Assert.DoesNotContain("NaN", svg, StringComparison.Ordinal);
            Assert.All(Drawn(svg, "solid"), point => Assert.True(point is ( >= 69 and <= 564, >= 41 and <= 275), $"{point}"));
        });
    }

    [Fact]
    public void A_heat_map_runs_from_dark_to_light_and_leaves_missing_cells_empty()
    {
        string svg = new HeatMap("Map", "x", "y", "z", [0, 1], [10, 20], new[,] { { 1, 2 }, { double.NaN, 3 } }).ToSvg();

        Dictionary<string, string> cells = Elements(svg, "rect").Where(cell => cell.HasElements)
            .ToDictionary(cell => cell.Value, cell => cell.Attribute("fill")!.Value);
        Assert.Equal(new() { ["1 at 0, 10"] = "#440154", ["2 at 0, 20"] = "#21918c", ["3 at 1, 20"] = "#fde725" }, cells);
    }

    private static IEnumerable<XElement> Elements(string svg, string name) =>
        XDocument.Parse(svg).Descendants().Where(element => element.Name.LocalName == name);

    private static string PathData(string svg, string style) =>
        Elements(svg, "path").Last(path => path.Attribute("class")!.Value.StartsWith(style, StringComparison.Ordinal))
            .Attribute("d")!.Value;

    private static (double X, double Y)[] Drawn(string svg, string style) =>
    [
        .. PathData(svg, style).Split(["M", " ", "h0"], StringSplitOptions.RemoveEmptyEntries).Select(pair => pair.Split(','))
            .Select(pair => (double.Parse(pair[0], CultureInfo.InvariantCulture), double.Parse(pair[1], CultureInfo.InvariantCulture))),
    ];

    private static double TickPixel(string svg, string label) =>
        (double)Elements(svg, "text").Single(text => text.Value == label).Attribute("y")!;
}

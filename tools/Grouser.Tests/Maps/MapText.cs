using static System.FormattableString;

namespace Grouser.Tests.Maps;

/// <summary>Writes ESRI ASCII grids of formulas.</summary>
internal static class MapText
{
    /// <summary>From -2 to 8 m along x and -2 to 2 m along y, in cells of 5 cm. NaN is a hole.</summary>
    public static string Of(Func<double, double, double> heightM)
    {
        string Cell(int column, int row) =>
            heightM(-2 + ((column + 0.5) * 0.05), 2 - ((row + 0.5) * 0.05)) is var z && double.IsNaN(z) ? "-1" : Invariant($"{z:F7}");
        return "ncols 200\nnrows 80\nxllcorner -2\nyllcorner -2\ncellsize 0.05\nNODATA_value -1\n" + string.Join(
            '\n', Enumerable.Range(0, 80).Select(row => string.Join(' ', Enumerable.Range(0, 200).Select(column => Cell(column, row)))));
    }

    /// <summary>A plane that rises along x.</summary>
    public static string Plane(double slopeDeg) => Of((x, _) => 5 + (x * Math.Tan(double.DegreesToRadians(slopeDeg))));

    /// <summary>A smooth ridge across the way, between x = 1 and 5 m.</summary>
    public static string Ridge(double heightM) =>
        Of((x, _) => x is > 1 and < 5 ? heightM * Math.Pow(Math.Sin(Math.PI * (x - 1) / 4), 2) : 0);
}

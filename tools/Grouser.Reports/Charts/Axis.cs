using System.Globalization;

namespace Grouser.Reports;

/// <summary>A range of values laid along a range of pixels, with ticks at round numbers.</summary>
internal readonly record struct Axis(double Min, double Max, double FromPixel, double ToPixel)
{
    /// <summary>Far beyond any physical value, and small enough that no span overflows.</summary>
    private const double Largest = 1e150;

    public double Pixels => Math.Abs(ToPixel - FromPixel);

    public double UnitsPerPixel => (Max - Min) / Pixels;

    public static bool CanShow(double value) => Math.Abs(value) < Largest;

    /// <summary>The axis that just holds some values. A constant, or one that differs only by rounding, gets room around it.</summary>
    public static Axis Around(IEnumerable<double> values, double fromPixel, double toPixel)
    {
        (double min, double max) = values.Where(CanShow)
            .Aggregate((Min: Largest, Max: -Largest), (range, value) => (Math.Min(range.Min, value), Math.Max(range.Max, value)));
        if (min > max)
        {
            return new(0, 1, fromPixel, toPixel);
        }

        double size = Math.Max(Math.Abs(min), Math.Abs(max));
        double room = size < 1e-12 ? 1 : max - min < 1e-7 * size ? size / 10 : 0;
        return new(min - room, max + room, fromPixel, toPixel);
    }

    public double Pixel(double value) => FromPixel + ((value - Min) / (Max - Min) * (ToPixel - FromPixel));

    /// <summary>The same middle at another scale.</summary>
    public Axis Scaled(double unitsPerPixel)
    {
        double extra = ((unitsPerPixel * Pixels) - (Max - Min)) / 2;
        return this with { Min = Min - extra, Max = Max + extra };
    }

    /// <summary>Multiples of 1, 2 or 5 times a power of ten, at least some pixels apart.</summary>
    public IEnumerable<(double Value, string Label)> Ticks(double apartPixels)
    {
        double least = UnitsPerPixel * apartPixels;
        double power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        double step = power * ((least / power) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 });
        int decimals = Math.Max(0, -(int)Math.Floor(Math.Log10(step) + 1e-9));
        bool plain = decimals <= 5 && Math.Max(-Min, Max) < 1e7;
        for (double count = Math.Ceiling((Min / step) - 1e-9); count <= (Max / step) + 1e-9; count++)
        {
            double value = (count * step) + 0.0;
            string label = value.ToString(plain ? $"F{decimals}" : value == 0 ? "0" : "0.######e0", CultureInfo.InvariantCulture);
            yield return (value, label.Replace('-', '−'));
        }
    }
}

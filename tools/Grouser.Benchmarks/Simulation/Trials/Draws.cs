namespace Grouser.Benchmarks;

/// <summary>The usual ways to draw a value.</summary>
internal static class Draws
{
    /// <summary>A generator whose first values do not follow those of the next seed, as a plain one's do.</summary>
    public static Random Seeded(int seed) => new((int)(((ulong)seed * (ulong)seed * 0x9E3779B97F4A7C15) >> 33));

    public static double Between(this Random random, double low, double high) => double.Lerp(low, high, random.NextDouble());

    /// <summary>Evenly in the logarithm.</summary>
    public static double Spread(this Random random, double low, double high) => low * Math.Pow(high / low, random.NextDouble());

    /// <summary>The size of a value is drawn, and then its sign.</summary>
    public static double EitherWay(this Random random, double low, double high) =>
        random.Between(low, high) * ((2 * random.Next(2)) - 1);

    public static T OneOf<T>(this Random random, params IReadOnlyList<T> values) => values[random.Next(values.Count)];
}

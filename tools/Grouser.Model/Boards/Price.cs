namespace Grouser.Model;

/// <summary>What one piece of code costs the chip.</summary>
/// <param name="WarmUs">With no cache miss.</param>
/// <param name="Clashes">The misses that it meets every time, even in a tight loop.</param>
/// <param name="Lines">The further misses if none of it is in the cache.</param>
internal readonly record struct Price(double WarmUs, double Clashes, double Lines)
{
    public static Price operator +(Price a, Price b) => new(a.WarmUs + b.WarmUs, a.Clashes + b.Clashes, a.Lines + b.Lines);

    public static Price operator *(int times, Price each) => new(times * each.WarmUs, times * each.Clashes, times * each.Lines);

    public double ColdUs(double missUs) => WarmUs + (missUs * (Clashes + Lines));
}

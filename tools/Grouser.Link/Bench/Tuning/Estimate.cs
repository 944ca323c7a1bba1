namespace Grouser.Link;

/// <summary>A measured figure.</summary>
/// <param name="Value">The best guess; NaN if there is none.</param>
/// <param name="Uncertainty">The true value is this near, 19 times in 20; two standard deviations, and up to infinity.</param>
public readonly record struct Estimate(double Value, double Uncertainty)
{
    /// <summary>Nothing was measured.</summary>
    public static Estimate Unknown { get; } = new(double.NaN, double.PositiveInfinity);

    /// <summary>Whether the uncertainty is at most a share of the value.</summary>
    public bool IsWithin(double share) => Uncertainty <= share * Math.Abs(Value);

    /// <summary>The mean of different things, each measured by itself.</summary>
    internal static Estimate Mean(IEnumerable<Estimate> estimates)
    {
        Estimate[] all = [.. estimates];
        return new(all.Average(each => each.Value), Math.Sqrt(all.Sum(each => each.Uncertainty * each.Uncertainty)) / all.Length);
    }

    /// <summary>The mean of things that were measured together. They may share their errors, so it is no surer than they are.</summary>
    internal static Estimate JointMean(IEnumerable<Estimate> estimates)
    {
        Estimate[] all = [.. estimates];
        return new(all.Average(each => each.Value), all.Average(each => each.Uncertainty));
    }

    /// <summary>The same, with a further error that averaging does not lessen.</summary>
    internal Estimate Widened(double uncertainty) => this with { Uncertainty = double.Hypot(Uncertainty, uncertainty) };

    /// <summary>Such as "50.1 ± 2.3".</summary>
    internal string Text(string format, double scale = 1) => double.IsFinite(Value + Uncertainty)
        ? $"{(scale * Value).ToString(format, null)} ± {(scale * Uncertainty).ToString(format, null)}"
        : "unknown";
}

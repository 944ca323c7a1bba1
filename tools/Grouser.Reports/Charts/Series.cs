using Grouser.Model;

namespace Grouser.Reports;

/// <summary>One named set of points in a chart.</summary>
/// <param name="Name">For the legend; empty for none.</param>
/// <param name="Stroke">How it is drawn.</param>
/// <param name="Colour">A place in the palette, or <see cref="Chart.Neutral"/>.</param>
/// <param name="Points">One that is not finite leaves a gap.</param>
internal sealed record Series(string Name, Stroke Stroke, int Colour, (double X, double Y)[] Points)
{
    private const int PaletteSize = 8;

    /// <summary>Its classes in the style sheet.</summary>
    public string Style => $"{Choices.Name(Stroke)} {(Colour == Chart.Neutral ? "neutral" : $"c{Colour % PaletteSize}")}";
}

/// <summary>How a series is drawn.</summary>
internal enum Stroke
{
    Solid,
    Dashed,
    Dots,
    Band,
}

using Grouser.Model;
using Grouser.Planning;

namespace Grouser.Reports;

/// <summary>The table of a tricycle plan's speed rules.</summary>
internal static class SpeedFitTable
{
    public static IReadOnlyList<string> Headings { get; } = ["speed fit", "scaled by", "alpha", "beta", "rms error (m/s)", "curvature"];

    public static IEnumerable<string[]> Rows(IEnumerable<SpeedFit> fits) => fits.Select(fit => new[]
    {
        Choices.Name(fit.Law), fit.FromRest ? "root of distance from rest" : "distance left",
        NumberText.Rounded(fit.Alpha), NumberText.Rounded(fit.Beta), NumberText.Fixed(fit.RmsMS, 3),
        fit.CurvatureCounts ? "counts" : "does not count",
    });
}

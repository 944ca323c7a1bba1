using System.Globalization;

namespace Grouser.Benchmarks;

internal sealed class RunMemoryStudy : Study
{
    private const double MostMegabytes = 200;
    private const double LegM = 50;

    public override string Name => "run-memory";

    public override string Summary => "The peak memory of `grouser run` over 2.5 km, or the metres given, with further options";

    public override bool Run(string[] args, TextWriter output)
    {
        double lengthM = args.Length > 0 ? double.Parse(args[0], CultureInfo.InvariantCulture) : 2500;
        IEnumerable<string> zigzag = Enumerable.Range(1, (int)Math.Ceiling(lengthM / LegM))
            .Select(leg => FormattableString.Invariant($"[{leg * LegM}, {leg % 2 * 5}]"));
        string mission = $"[[move]]\nwaypoints = [{string.Join(", ", zigzag)}]\ntolerance_m = 0.5\n";

        ToolCost cost = ToolCost.Of(ToolCost.Built, mission, TimeSpan.FromMilliseconds(100), [.. args.Skip(1)]);

        string ending = cost.Result.TryGetProperty("ending", out var how) ? $"{how}" : "failed";
        output.WriteLine(FormattableString.Invariant(
            $"{lengthM:F0} m, {ending}: {cost.PeakMegabytes:F0} MB at the peak, and {cost.ProcessorS:F0} s of processor"));
        return ending == "completed" && cost.PeakMegabytes < MostMegabytes;
    }
}

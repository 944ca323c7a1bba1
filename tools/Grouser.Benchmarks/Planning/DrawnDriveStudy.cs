using System.Collections.Concurrent;
using System.Globalization;
using Grouser.Link;
using Grouser.Model;

namespace Grouser.Benchmarks;

/// <summary>Whatever the planner accepts of <see cref="DrawnDrive"/>s must be driven, on both runtimes.</summary>
internal sealed class DrawnDriveStudy : Study
{
    public override string Name => "any-rover";

    public override string Summary => "[COUNT] [FIRST] [MODE] drawn rovers, soils and missions: what is accepted is driven, to within 3 %";

    public override bool Run(string[] args, TextWriter output)
    {
        int Argument(int at, int usual) => args.Length > at ? int.Parse(args[at], CultureInfo.InvariantCulture) : usual;
        (int count, List<double> errors, int failed) = (Argument(0, 1000), [], 0);
        TractionMode mode = args.Length > 2 ? Choices.Parse<TractionMode>(args[2]) : TractionMode.Adaptive;
        var tries = Partitioner.Create(Enumerable.Range(Argument(1, 1), count), EnumerablePartitionerOptions.NoBuffering)
            .AsParallel().AsOrdered().Select(seed => (seed, new DrawnDrive(seed).Try(mode)));
        foreach ((int seed, (double? error, List<string> failures)) in tries)
        {
            errors.AddRange(error is { } share ? [share] : []);
            failed += failures.Count > 0 ? 1 : 0;
            failures.ForEach(failure => output.WriteLine($"seed {seed} ({new DrawnDrive(seed)}): {failure}"));
        }

        errors.Sort();
        output.WriteLine($"{count} drawn, {errors.Count} accepted, {failed} failed (simulated; the plant has the planner's soil model)");
        if (errors.Count > 0)
        {
            output.WriteLine($"end error over length: median {errors[errors.Count / 2]:P2}, worst {errors[^1]:P2}");
        }

        return failed == 0;
    }
}

using System.Globalization;
using Grouser.Simulation;
using Grouser.Trials;

namespace Grouser.Benchmarks;

internal sealed class StopStudy : Study
{
    private const int ShownFailures = 40;

    public override string Name => "stop";

    public override string Summary => "[COUNT]: random sequences that end in stop, disarm or silence, over all chips; 100,000 by default";

    public override bool Run(string[] args, TextWriter output)
    {
        int each = (args.Length > 0 ? int.Parse(args[0], CultureInfo.InvariantCulture) : 100_000) / Chips.All.Count;
        int failures = 0;
        Parallel.ForEach(Chips.All.Index(), new() { MaxDegreeOfParallelism = Environment.ProcessorCount }, chip =>
        {
            (int index, BoardSetup setup) = chip;
            using StopSequence sequence = new(setup);
            string[] broken = [.. Enumerable.Range(index * each, each).Select(sequence.Run).OfType<string>()];
            Interlocked.Add(ref failures, broken.Length);
            output.WriteLine(string.Join("\n  ", [
                $"{setup.Describe()}{each} sequences, {sequence.Moving} halted in motion, "
                    + $"worst {1000 * sequence.WorstS:F0} ms, {broken.Length} failed",
                .. broken.Take(ShownFailures)]));
        });
        return failures == 0;
    }
}

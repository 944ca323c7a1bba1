namespace Grouser.Benchmarks;

internal sealed class StartUpStudy : Study
{
    private const int Runs = 3;

    public override string Name => "start-up";

    public override string Summary => "The processor time of `grouser run`; given release 0.1.0's grouser.dll, it must be half of that's";

    public override bool Run(string[] args, TextWriter output)
    {
        double BestS(string tool)
        {
            ToolCost[] runs = [.. Enumerable.Range(0, Runs).Select(_ => ToolCost.Of(tool, null, TimeSpan.FromMilliseconds(10)))];
            double processorS = runs.Min(run => run.ProcessorS);
            output.WriteLine(
                FormattableString.Invariant($"{processorS:F2} s of processor, {runs.Min(run => run.WallS):F2} s in all: {tool}"));
            return runs.All(run => run.Result.TryGetProperty("end_error_m", out _)) ? processorS : double.NaN;
        }

        // Without the release to compare with, the target is half of the 4 s that it takes on our build machine.
        return BestS(ToolCost.Built) <= (args.Length > 0 ? BestS(args[0]) : 4) / 2;
    }
}

namespace Grouser.Benchmarks;

internal sealed class StartUpStudy : Study
{
    private const int Runs = 3;

    public override string Name => "start-up";

    public override string Summary => "The processor time of `grouser run` with the packed grouser.dll given, against release 0.1.0's";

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

        // The target is for the packed tool, which is precompiled. Release 0.1.0 takes 4 s on our build machine.
        return BestS(args.FirstOrDefault(ToolCost.Built)) <= (args.Length > 1 ? BestS(args[1]) : 4) / 2;
    }
}

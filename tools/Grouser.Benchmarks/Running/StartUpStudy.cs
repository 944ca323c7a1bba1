namespace Grouser.Benchmarks;

internal sealed class StartUpStudy : Study
{
    private const int Runs = 12;

    public override string Name => "start-up";

    public override string Summary => "The processor time of `grouser run` with the packed grouser.dll given, against release 0.1.0's";

    public override bool Run(string[] args, TextWriter output)
    {
        // The tools take turns, so that both meet the same changes in a shared machine's speed.
        string[] tools = args.Length > 0 ? args : [ToolCost.Built];
        ILookup<string, ToolCost> costs = Enumerable.Repeat(tools, Runs).SelectMany(each => each)
            .ToLookup(tool => tool, tool => ToolCost.Of(tool, null, TimeSpan.FromMilliseconds(10)));
        double BestS(string tool)
        {
            (double processorS, double wallS) = (costs[tool].Min(run => run.ProcessorS), costs[tool].Min(run => run.WallS));
            output.WriteLine(FormattableString.Invariant($"{processorS:F2} s of processor, {wallS:F2} s in all: {tool}"));
            return costs[tool].All(run => run.Result.TryGetProperty("end_error_m", out _)) ? processorS : double.NaN;
        }

        // The target is for the packed tool, which is precompiled. With no release 0.1.0 to compare, that is taken to need 4 s.
        return BestS(tools[0]) <= (tools.Length > 1 ? BestS(tools[1]) : 4) / 2;
    }
}

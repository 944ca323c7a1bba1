using Grouser.Model;
using Grouser.Simulation;
using Mono.Cecil;

namespace Grouser.Budget;

/// <summary>The firmware's worst cases, and every way in which they break the budget.</summary>
internal sealed class BudgetReport
{
    public const int MaxInstructionsPerWheel = 350;

    /// <summary>
    /// A tick at the middle prices, when all goes wrong at once: a cold cache, the drivers' slow ways, a collection, and every
    /// count at a wrap. The usual cost is a seventh of it, which <see cref="RunningLoop"/> holds.
    /// </summary>
    public const int MaxTickUs = 25_000;

    /// <summary>At its worst moment, with the runtime's own share. It leaves 6 KB free in the smallest heap.</summary>
    public const int MaxHeapBytes = Heap.CapacityBytes - (6 * 1024);

    private readonly FirmwareCode _code;
    private readonly HashSet<Finding> _findings = [];

    public BudgetReport(FirmwareCode code, long heapBytes, IReadOnlyList<RunningLoop>? loops = null)
    {
        _code = code;
        HeapBytes = heapBytes;
        Loops = loops ?? [];
        _findings.UnionWith(Loops.SelectMany(loop => loop.Findings));

        // First with every loop at its full bound, since counting the wheel loop once would hide an unbounded one.
        FullTick = Worst(Mark.Tick, Finder(cost => cost.Us));
        Slices = Paths(Mark.Slice, Finder(cost => cost.Us));
        WheelStep = Worst(Mark.WheelStep, Finder(cost => cost.Instructions));
        AllocationsPerTick = Worst(Mark.Tick, Finder(cost => cost.Allocations, oneWheel: true))?.Cost.Allocations;
        Tick = Enum.GetValues<CostLevel>().ToDictionary(level => level, level => Worst(Mark.Tick, Finder(cost => cost.Us, level, true)));
        _findings.UnionWith(new UnsignedTags(code).Check());
        Limit("The wheel step", WheelStep?.Cost.Instructions, MaxInstructionsPerWheel, "instructions");
        Limit("The tick", Tick[CostLevel.Middle]?.Cost.Us, MaxTickUs, "µs at the middle prices");
        Limit("The heap", heapBytes, MaxHeapBytes, "bytes");
    }

    /// <summary>The path with the most instructions. Like the others, it is null only where a finding says why.</summary>
    public WorstPath? WheelStep { get; }

    /// <summary>The slowest tick, with any loop over the wheels counted once.</summary>
    public IReadOnlyDictionary<CostLevel, WorstPath?> Tick { get; }

    /// <summary>The slowest tick that serves every wheel, at the middle prices.</summary>
    public WorstPath? FullTick { get; }

    /// <summary>The slowest path of each slice, at the middle prices.</summary>
    public IReadOnlyList<WorstPath> Slices { get; }

    public long? AllocationsPerTick { get; }

    public long HeapBytes { get; }

    public IReadOnlyList<RunningLoop> Loops { get; }

    public IReadOnlyList<Finding> Findings => [.. _findings.OrderBy(f => f.Flaw).ThenBy(f => f.Message, StringComparer.Ordinal)];

    /// <summary>The slowest path through a method at one cost level.</summary>
    public double? Us(MethodDefinition method, CostLevel level) => Finder(cost => cost.Us, level).Find(method)?.Cost.Us;

    private PathFinder Finder(Func<Cost, double> weigh, CostLevel level = CostLevel.Middle, bool oneWheel = false) =>
        new(_code, PriceList.Of(level), weigh, oneWheel);

    private WorstPath? Worst(Mark mark, PathFinder finder) => Paths(mark, finder).MaxBy(path => finder.Weigh(path.Cost));

    private List<WorstPath> Paths(Mark mark, PathFinder finder)
    {
        MethodDefinition[] roots = _code.Marked(mark);
        if (roots.Length == 0 && mark != Mark.Slice)
        {
            _findings.Add(new(Flaw.Unmarked, $"No method is marked [{mark}], so there is nothing to price."));
        }

        List<WorstPath> paths = [];
        foreach (MethodDefinition root in roots)
        {
            if (finder.Find(root) is { } path)
            {
                paths.Add(path);
                _findings.UnionWith(path.Findings);
            }
            else
            {
                _findings.Add(new(Flaw.Unmarked, $"{root.Title()}: every path throws or needs a disarmed board."));
            }
        }

        return paths;
    }

    private void Limit(string what, double? figure, int limit, string unit)
    {
        if (figure > limit)
        {
            _findings.Add(new(Flaw.OverBudget, FormattableString.Invariant($"{what} takes {figure:0.#} {unit}; the budget is {limit}.")));
        }
    }
}

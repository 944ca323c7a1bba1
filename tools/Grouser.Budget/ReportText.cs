using System.Text.Json;
using Grouser.Model;

namespace Grouser.Budget;

/// <summary>Writes a report for people or for programs.</summary>
internal sealed class ReportText(BudgetReport report, TextWriter output)
{
    private static readonly JsonSerializerOptions SnakeCase =
        new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower, WriteIndented = true };

    public void Json() => output.WriteLine(JsonSerializer.Serialize(
        new
        {
            Passed = report.Findings.Count == 0,
            IlPerWheel = report.WheelStep?.Cost.Instructions,
            OwnAllocationsPerTick = report.AllocationsPerTick,
            WorstTickUs = Levels(level => report.Tick[level]?.Cost.Us),
            report.HeapBytes,
            Stock = report.Loops.Select(loop =>
                new { Chip = Choices.Name(loop.Chip), Costs = Choices.Name(loop.Costs), loop.WheelHz, loop.HeartbeatGapMs }),
            Slices = report.Slices.Select(slice => new
            {
                Name = slice.Method.Title(),
                slice.Cost.Instructions,
                WorstUs = Levels(level => report.Us(slice.Method, level)),
            }),
            Findings = report.Findings.Select(finding => finding.Message),
        },
        SnakeCase));

    public void Summary()
    {
        output.WriteLine(
            $"{"Worst armed path",-44}{"IL",6}{"calls",7}{"package",9}{"allocs",8}   µs: optimistic, middle, pessimistic (estimated)");
        Row("wheel step", report.WheelStep);
        Row("tick", report.Tick[CostLevel.Middle], level => report.Tick[level]?.Cost.Us);
        foreach (WorstPath slice in report.Slices)
        {
            Row($"slice {slice.Method.Title()}", slice);
        }

        foreach (RunningLoop loop in report.Loops)
        {
            output.WriteLine($"Stock, {Choices.Name(loop.Chip)}, {Choices.Name(loop.Costs)} (simulated): "
                + $"each wheel at {loop.WheelHz:F0} Hz (gate {loop.LeastWheelHz}), "
                + $"heartbeats {loop.HeartbeatGapMs:F1} ms apart (gate {RunningLoop.MostHeartbeatGapMs:F1})");
        }

        output.WriteLine($"Heap at its worst (simulated): {report.HeapBytes} bytes (gate {BudgetReport.MaxHeapBytes})");
    }

    /// <summary>Each worst path as a tree of calls, and with <paramref name="lines"/> every source line on it too.</summary>
    public void Paths(bool lines)
    {
        WorstPath?[] paths = [report.WheelStep, report.Tick[CostLevel.Middle], .. report.Slices];
        foreach (WorstPath path in paths.OfType<WorstPath>())
        {
            output.WriteLine();
            output.WriteLine($"{"IL",6}{"µs",7}");
            Branch(0, path.Method.Title(), path.Cost);
            Tree(path, 1, lines);
        }
    }

    private static object Levels(Func<CostLevel, double?> us)
    {
        double? At(CostLevel level) => us(level) is { } figure ? Math.Round(figure, 1) : null;

        return new { Optimistic = At(CostLevel.Optimistic), Middle = At(CostLevel.Middle), Pessimistic = At(CostLevel.Pessimistic) };
    }

    private void Row(string name, WorstPath? path, Func<CostLevel, double?>? us = null)
    {
        if (path is { Cost: var cost })
        {
            us ??= level => report.Us(path.Method, level);
            string times = string.Concat(Enum.GetValues<CostLevel>().Select(level => $"{us(level),10:0}"));
            output.WriteLine($"{name,-44}{cost.Instructions,6}{cost.Calls,7}{cost.PackageCalls,9}{cost.Allocations,8}    {times}");
        }
    }

    private void Tree(WorstPath path, int depth, bool lines)
    {
        foreach (IGrouping<string, PathStep> line in path.Steps.GroupBy(step => path.Method.Place(step.Instruction)))
        {
            if (lines)
            {
                Branch(depth, line.Key, PathStep.Total(line));
            }

            foreach (IGrouping<Mono.Cecil.Cil.Instruction, PathStep> call in line.GroupBy(step => step.Instruction))
            {
                WorstPath? callee = call.First().Callee;
                if ((callee?.Method ?? call.Key.Callee()) is { } method)
                {
                    Branch(depth + (lines ? 1 : 0), method.Title() + (call.Count() > 1 ? $" x{call.Count()}" : ""), PathStep.Total(call));
                }

                if (callee is not null)
                {
                    Tree(callee, depth + (lines ? 2 : 1), lines);
                }
            }
        }
    }

    private void Branch(int depth, string name, Cost cost) =>
        output.WriteLine($"{cost.Instructions,6}{cost.Us,7:0}  {new string(' ', 2 * depth)}{name}");
}

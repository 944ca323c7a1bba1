using Grouser.Budget;
using Grouser.Firmware.Budget;
using Grouser.Model;

namespace Grouser.Tests.Budget;

/// <summary>The expected counts are made by hand. A for loop is 3 to start, 3 for each test and 4 for each increment.</summary>
public class WorstPathTests
{
    [Theory]
    [InlineData(typeof(Branches), 2 + 6)]
    [InlineData(typeof(Loops), 3 + (11 * 3) + (10 * 4) + 1)]
    [InlineData(typeof(Nests), 3 + (4 * 3) + (3 * (4 + 3 + (6 * 3) + (5 * 4))) + 1)]
    [InlineData(typeof(LeavesEarly), 3 + (9 * 6) + (8 * (2 + 4)) + 1)]
    [InlineData(typeof(CountsDown), 3 + (5 * 3) + (4 * 4) + 1)]
    [InlineData(typeof(Overrides), 3 + 6)]
    [InlineData(typeof(CutsPaths), 3 + 3 + 2)]
    public void The_step_is_counted_along_its_longest_path(Type sample, int instructions)
    {
        BudgetReport report = Samples.Report(sample);

        Assert.Empty(report.Findings);
        Assert.Equal(instructions, report.WheelStep!.Cost.Instructions);
    }

    [Theory]
    [InlineData(CostLevel.Optimistic)]
    [InlineData(CostLevel.Middle)]
    [InlineData(CostLevel.Pessimistic)]
    public void A_tick_is_priced_for_one_wheel(CostLevel level)
    {
        PriceList prices = PriceList.Of(level);
        BudgetReport report = Samples.Report(typeof(ServesWheels));

        // The loop's start, two tests of two conditions, the body and the increment; the step; the return.
        const int instructions = 3 + (2 * 6) + 3 + 4 + 2 + 1;
        Cost cost = report.Tick[level]!.Cost;
        Assert.Empty(report.Findings);
        Assert.Equal((instructions, 1, 1, 0), (cost.Instructions, cost.Calls, cost.PackageCalls, cost.Allocations));
        Assert.Equal((instructions * prices.InstructionUs) + prices.CallUs + prices.CounterReadUs, cost.Us, 6);
        Assert.Equal(4, report.FullTick!.Cost.PackageCalls);
    }

    [Fact]
    public void The_slowest_path_need_not_be_the_longest()
    {
        BudgetReport report = Samples.Report(typeof(ReadsOrComputes));

        Assert.Equal(0, report.WheelStep!.Cost.PackageCalls);
        PriceList prices = PriceList.Of(CostLevel.Middle);
        Assert.Equal((4 * prices.InstructionUs) + prices.CounterReadUs, report.Tick[CostLevel.Middle]!.Cost.Us, 6);
    }

    [Fact]
    public void The_reports_show_the_figures_and_the_path()
    {
        using StringWriter json = new();
        using StringWriter text = new();
        BudgetReport report = Samples.Report(typeof(ServesWheels));
        new ReportText(report, json).Json();
        new ReportText(report, text).Paths(lines: true);

        ToolRun run = new(0, json.ToString(), "");
        Assert.Equal((2, 0), (run.Number("il_per_wheel"), run.Number("own_allocations_per_tick")));
        Assert.Equal(741.3, run.Json.GetProperty("worst_tick_us").GetProperty("middle").GetDouble());
        Assert.Matches(@"WorstPathTests\.cs:\d+\s+1 +674 +GpioPulseCounter\.Read\s+3 +44 +ServesWheels\.Step", text.ToString());
    }

    private static class Branches
    {
        [WheelStep]
        public static int Step(bool rare, int x) => rare ? x : (x * x) + x;
    }

    private static class Loops
    {
        [WheelStep]
        public static void Step()
        {
            for (int i = 0; i < 10; i++)
            {
            }
        }
    }

    private static class Nests
    {
        [WheelStep]
        public static void Step()
        {
            for (int i = 0; i < 3; i++)
            {
                for (int j = 0; j < 5; j++)
                {
                }
            }
        }
    }

    private static class LeavesEarly
    {
        [WheelStep]
        public static void Step(bool more, bool done)
        {
            for (int i = 0; i < 8 && more; i++)
            {
                if (done)
                {
                    break;
                }
            }
        }
    }

    private static class CountsDown
    {
        [WheelStep]
        public static void Step()
        {
            for (int i = 6; i >= 0; i -= 2)
            {
            }
        }
    }

    private static class Overrides
    {
        internal interface IGain
        {
            int Apply();
        }

        [WheelStep]
        public static int Step(IGain gain) => gain.Apply();

        internal sealed class Unit : IGain
        {
            public int Apply() => 1;
        }

        internal sealed class Square(int x) : IGain
        {
            int IGain.Apply() => x * x;
        }
    }

    private static class CutsPaths
    {
        [WheelStep]
        public static int Step(int x) => x < 0 ? throw new ArgumentException("negative") : x > 9 ? Save("slot") + new int[x].Length : x;

        [DisarmedOnly]
        private static int Save(string name) => name.Split('a').Length;
    }

    private static class ServesWheels
    {
        [Tick]
        public static void Tick(int wheels)
        {
            for (int i = 0; i < 4 && i < wheels; i++)
            {
                _ = Step(GpioPulseCounter.Read());
            }
        }

        [WheelStep]
        public static int Step(int counts) => counts;
    }

    private static class ReadsOrComputes
    {
        [Tick]
        [WheelStep]
        public static int Step(bool read, int x) => read ? GpioPulseCounter.Read() : (x * x) + x;
    }
}

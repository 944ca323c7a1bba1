using Grouser.Budget;
using Grouser.Firmware.Budget;

namespace Grouser.Tests.Budget;

public class BadTickTests
{
    [Theory]
    [InlineData(typeof(Spins), "UnboundedLoop")]
    [InlineData(typeof(Hangs), "UnboundedLoop")]
    [InlineData(typeof(LoopsToAVariable), "UnboundedLoop")]
    [InlineData(typeof(LoopsOverAnArray), "UnboundedLoop")]
    [InlineData(typeof(RewindsItsCounter), "UnboundedLoop")]
    [InlineData(typeof(SometimesCounts), "UnboundedLoop")]
    [InlineData(typeof(LendsItsCounter), "UnboundedLoop")]
    [InlineData(typeof(OutlastsItsBound), "UnboundedLoop")]
    [InlineData(typeof(ServesWheelsWithoutEnd), "UnboundedLoop")]
    [InlineData(typeof(Recurses), "Recursion")]
    [InlineData(typeof(MakesAnObject), "Allocation")]
    [InlineData(typeof(MakesAnArrayOffTheWorstPath), "Allocation")]
    [InlineData(typeof(Boxes), "Allocation")]
    [InlineData(typeof(LoadsAString), "Allocation")]
    [InlineData(typeof(AllocatesInAnOverride), "Allocation")]
    [InlineData(typeof(AllocatesInASlice), "Allocation")]
    [InlineData(typeof(HasAStructLocal), "StructLocal")]
    [InlineData(typeof(Sleeps), "Unpriced")]
    [InlineData(typeof(CallsADelegate), "Unpriced")]
    [InlineData(typeof(HasAFinally), "Unpriced")]
    [InlineData(typeof(NeverRunsArmed), "Unmarked")]
    [InlineData(typeof(HasALongStep), "OverBudget")]
    [InlineData(typeof(ReadsFortyCounters), "OverBudget")]
    public void It_is_rejected_for_that_flaw_alone(Type sample, string flaw) =>
        Assert.Equal([flaw], Samples.Report(sample).Findings.Select(finding => finding.Flaw.ToString()).Distinct());

    [Fact]
    public void A_call_to_a_base_method_is_no_recursion() => Assert.Empty(Samples.Report(typeof(CallsItsBase)).Findings);

    [Fact]
    public void A_finding_names_the_method_and_the_line() => Assert.Matches(
        @"^Boxes\.Tick \(BadTickTests\.cs:\d+\): allocates a box", Assert.Single(Samples.Report(typeof(Boxes)).Findings).Message);

    [Fact]
    public void Allocations_are_counted_on_the_path_that_has_most() =>
        Assert.Equal(1, Samples.Report(typeof(MakesAnArrayOffTheWorstPath)).AllocationsPerTick);

    [Fact]
    public void A_firmware_without_marks_does_not_pass() =>
        Assert.Equal(2, new BudgetReport(new FirmwareCode([]), 0).Findings.Count(finding => finding.Flaw == Flaw.Unmarked));

    [Theory]
    [InlineData(86016, 0)]
    [InlineData(86017, 1)]
    public void The_heap_must_leave_6_of_90_kilobytes_free(int bytes, int findings) =>
        Assert.Equal(findings, Samples.Report(typeof(GpioPulseCounter), bytes).Findings.Count);

    private static class Spins
    {
        [Tick]
        public static void Tick()
        {
            while (GpioPulseCounter.Read() == 0)
            {
            }
        }
    }

    private static class Hangs
    {
        [Tick]
        public static void Tick(bool stuck)
        {
            for (int i = 0; stuck; i++)
            {
                stuck = i != 3 || stuck;
            }
        }
    }

    private static class LoopsToAVariable
    {
        [Tick]
        public static void Tick(int[] sums, int count)
        {
            for (int i = 0; i < count; i++)
            {
                sums[i]++;
            }
        }
    }

    private static class LoopsOverAnArray
    {
        [Tick]
        public static void Tick(int[] values)
        {
            foreach (int value in values)
            {
                values[0] += value;
            }
        }
    }

    private static class RewindsItsCounter
    {
        [Tick]
        public static void Tick(bool again)
        {
            for (int i = 0; i < 4; i++)
            {
                i = again ? 0 : i;
            }
        }
    }

    private static class SometimesCounts
    {
        [Tick]
        public static void Tick(bool ready)
        {
            for (int i = 0; i < 4;)
            {
                if (ready)
                {
                    i++;
                }
            }
        }
    }

    private static class LendsItsCounter
    {
        [Tick]
        public static void Tick()
        {
            for (int i = 0; i < 4; i++)
            {
                Clear(out i);
            }
        }

        private static void Clear(out int value) => value = 0;
    }

    private static class OutlastsItsBound
    {
        [Tick]
        public static void Tick(bool busy)
        {
            for (int i = 0; i < 4 || busy; i++)
            {
            }
        }
    }

    private static class ServesWheelsWithoutEnd
    {
        [Tick]
        public static void Tick(int wheels)
        {
            for (int i = 0; i < wheels; i++)
            {
                Step();
            }
        }

        [WheelStep]
        public static int Step() => 0;
    }

    private static class Recurses
    {
        [Tick]
        public static int Tick(int depth) => depth == 0 ? 0 : Down(depth);

        private static int Down(int depth) => Tick(depth - 1);
    }

    private static class CallsItsBase
    {
        [Tick]
        public static int Tick(Plain any) => any.Get();

        internal class Plain
        {
            public virtual int Get() => 1;
        }

        internal sealed class More : Plain
        {
            public override int Get() => base.Get() + 1;
        }
    }

    private sealed class MakesAnObject
    {
        [Tick]
        public static MakesAnObject Tick() => new();
    }

    private static class MakesAnArrayOffTheWorstPath
    {
        [Tick]
        public static int Tick(int size) => size > 0 ? new int[size].Length : GpioPulseCounter.Read();
    }

    private static class Boxes
    {
        [Tick]
        public static void Tick(object[] log, int value) => log[0] = value;
    }

    private static class LoadsAString
    {
        [Tick]
        public static string Tick() => "ok";
    }

    private static class AllocatesInAnOverride
    {
        [Tick]
        public static object? Tick(Lean any) => any.Get();

        internal class Lean
        {
            public virtual object? Get() => null;
        }

        internal sealed class Wasteful : Lean
        {
            public override object Get() => new int[1];
        }
    }

    private static class AllocatesInASlice
    {
        [Slice]
        public static int[] Slice() => new int[1];
    }

    private static class HasAStructLocal
    {
        [Tick]
        public static int Tick(int value)
        {
            Pair pair = default;
            pair.First = value;
            return pair.First;
        }

        private record struct Pair(int First, int Second);
    }

    private static class Sleeps
    {
        [Tick]
        public static void Tick() => Thread.Sleep(1);
    }

    private static class CallsADelegate
    {
        [Tick]
        public static void Tick(Action anything) => anything();
    }

    private static class HasAFinally
    {
        [Tick]
        public static void Tick(int[] state)
        {
            try
            {
                state[0]++;
            }
            finally
            {
                state[1]++;
            }
        }
    }

    private static class NeverRunsArmed
    {
        [Tick]
        public static int Tick() => Save();

        [DisarmedOnly]
        private static int Save() => 0;
    }

    private static class HasALongStep
    {
        [WheelStep]
        public static void Step()
        {
            for (int i = 0; i < 50; i++)
            {
            }
        }
    }

    private static class ReadsFortyCounters
    {
        [Tick]
        public static void Tick()
        {
            for (int i = 0; i < 40; i++)
            {
                _ = GpioPulseCounter.Read();
            }
        }
    }
}

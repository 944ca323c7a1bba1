using System.Globalization;

namespace Grouser.Benchmarks;

/// <summary>What one call of a function took, with all that it called.</summary>
/// <param name="Instructions">Counted.</param>
/// <param name="Cycles">Estimated.</param>
internal readonly record struct Work(int Instructions, int Cycles);

/// <summary>Counts instructions in qemu's log of each block that it translated and each time that it ran one.</summary>
internal static class XtensaTrace
{
    public const string QemuOptions = "-d in_asm,exec,nochain";

    // Assumed, on the slow side: every block is charged as if it ended in a taken jump, and every load and product as if its
    // result were needed at once. Code and data are in internal RAM, so there are no misses.
    private const int JumpCycles = 2, WaitCycles = 1, DivideCycles = 13;

    /// <summary>The work of each call of a function.</summary>
    /// <param name="log">Qemu's.</param>
    /// <param name="function">Its symbol.</param>
    /// <param name="leftOut">The start of the name of a function that is not to be counted, nor is what it calls.</param>
    public static List<Work> Calls(IEnumerable<string> log, string function, string leftOut)
    {
        List<Work> calls = [];
        List<string> stack = [];
        Work work = default;
        foreach ((string symbol, Block block) in Blocks(log))
        {
            if (stack.Count == 0 ? symbol != function : symbol == Lx6Build.StandIn)
            {
                continue;
            }

            if (stack.Count == 0 || stack[^1].Length == 0)
            {
                stack = [.. stack.SkipLast(1), symbol];
            }

            if (!stack.Exists(name => name.StartsWith(leftOut, StringComparison.Ordinal)))
            {
                work = new(work.Instructions + block.Instructions, work.Cycles + block.Cycles);
            }

            if (block.Last.StartsWith("call", StringComparison.Ordinal))
            {
                stack.Add("");
            }
            else if (block.Last.StartsWith("ret", StringComparison.Ordinal))
            {
                stack.RemoveAt(stack.Count - 1);
                if (stack.Count == 0)
                {
                    calls.Add(work);
                    work = default;
                }
            }
        }

        return calls;
    }

    private static IEnumerable<(string Symbol, Block Block)> Blocks(IEnumerable<string> log)
    {
        Dictionary<uint, Block> blocks = [];
        Block? open = null;
        foreach (string line in log)
        {
            if (line.StartsWith("Trace", StringComparison.Ordinal))
            {
                // Trace 0: 0x7f0c4c000100 [00000000/00400184/00008001/00000200] main
                open = null;
                int place = line.IndexOf('/', StringComparison.Ordinal) + 1;
                yield return (line[(line.IndexOf(']', StringComparison.Ordinal) + 2)..], blocks[Address(line.AsSpan(place, 8))]);
            }
            else if (line.StartsWith("0x", StringComparison.Ordinal))
            {
                // 0x00400184:  addi    a1, a1, -16
                open ??= blocks[Address(line.AsSpan(2, 8))] = new();
                open.Add(line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries)[1]);
            }
        }
    }

    private static uint Address(ReadOnlySpan<char> digits) => uint.Parse(digits, NumberStyles.HexNumber, CultureInfo.InvariantCulture);

    private sealed class Block
    {
        public int Instructions { get; private set; }

        public int Cycles { get; private set; } = JumpCycles;

        public string Last { get; private set; } = "";

        public void Add(string name)
        {
            (Instructions, Last) = (Instructions + 1, name);
            Cycles += name is "quos" or "quou" or "rems" or "remu" ? DivideCycles
                : name[0] == 'l' || name.StartsWith("mul", StringComparison.Ordinal) ? 1 + WaitCycles
                : 1;
        }
    }
}

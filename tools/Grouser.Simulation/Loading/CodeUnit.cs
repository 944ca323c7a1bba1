using System.Collections.Immutable;
using Grouser.Model;

namespace Grouser.Simulation;

/// <summary>What is charged for in one go: a basic block of board code, or a member of mscorlib or a package that it calls.</summary>
/// <param name="Instructions">A block's IL instructions.</param>
/// <param name="Calls">Its calls to board code; 0 or 1.</param>
/// <param name="Type">A member's type, without its namespace.</param>
/// <param name="Member">Its name in IL.</param>
internal sealed record CodeUnit(int Instructions, int Calls, string? Type = null, string? Member = null)
{
    /// <summary>A member that the price list keeps off the armed loop is charged as this many calls. Assumed.</summary>
    private const int UnpricedCalls = 4;

    private static readonly Lock Numbering = new();
    private static readonly Dictionary<(string, string), int> Members = [];

    /// <summary>Every one that has been loaded, at the number by which woven code names it.</summary>
    public static ImmutableList<CodeUnit> All { get; private set; } = [];

    public string Name => $"{Type}.{Member}";

    public static int NumberOfBlock(int instructions, int calls)
    {
        lock (Numbering)
        {
            return Add(new(instructions, calls));
        }
    }

    /// <summary>A member has one number, wherever it is called from, since its code is in the cache once.</summary>
    public static int NumberOf(string type, string member)
    {
        lock (Numbering)
        {
            return Members.TryGetValue((type, member), out int number) ? number : Members[(type, member)] = Add(new(0, 0, type, member));
        }
    }

    public Price PriceAt(PriceList prices) => Type is null || Member is null
        ? (Instructions * prices.Instruction) + (Calls * prices.Call)
        : prices.Package(Type, Member) ?? (Type == nameof(Object) ? 1 : UnpricedCalls) * prices.Call;

    private static int Add(CodeUnit unit)
    {
        All = All.Add(unit);
        return All.Count - 1;
    }
}

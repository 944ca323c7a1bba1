using Grouser.Model;
using Grouser.Simulation;

namespace Grouser.Trials;

/// <summary>The virtual boards that a trial is repeated on.</summary>
internal static class Chips
{
    /// <summary>Both runtimes, at every cost level.</summary>
    public static IReadOnlyList<BoardSetup> All { get; } =
    [
        .. from runtime in Enum.GetValues<BoardRuntime>()
           from costs in Enum.GetValues<CostLevel>()
           select new BoardSetup { Runtime = runtime, Costs = costs },
    ];

    public static string Describe(this BoardSetup setup) => $"{setup.Runtime,-7}{setup.Costs,-12}";
}

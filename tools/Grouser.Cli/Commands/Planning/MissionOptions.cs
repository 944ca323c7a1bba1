using System.CommandLine;
using Grouser.Files;
using Grouser.Planning;

namespace Grouser.Cli;

/// <summary>The options of every command that loads a mission.</summary>
internal static class MissionOptions
{
    public static Option<double?> Tolerance { get; } = Options.OptionalNumber(
        "--tolerance-m", "How far a path may stray from its waypoints, unless its move says; 0.05 if left out, 0 stops at every corner.",
        0, 1000);

    /// <summary>All of them, for a command's inputs.</summary>
    public static IEnumerable<Option> All => [Tolerance];

    /// <summary>Loads a user's mission file, or with null the built-in mission.</summary>
    public static LoadedMission Mission(this CommandContext context, string? path) =>
        MissionLoader.Load(context.Files, path, new MissionReading { ToleranceM = context.Get(Tolerance), Note = context.Output.Info });
}

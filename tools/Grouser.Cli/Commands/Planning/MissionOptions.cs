using System.CommandLine;
using Grouser.Files;
using Grouser.Model;
using Grouser.Planning;

namespace Grouser.Cli;

/// <summary>The options of every command that loads a mission.</summary>
internal static class MissionOptions
{
    public static Option<double?> Tolerance { get; } = Options.OptionalNumber(
        "--tolerance-m", "How far a path may stray from its waypoints, unless its move says; 0.05 if left out, 0 stops at every corner.",
        0, 1000);

    public static Option<string?> Columns { get; } = Options.Text(
        "--columns", "x=A,y=B|lat=A,lon=B", "Which columns of a table hold the place, by heading or by number from 1.");

    public static Option<int> Laps { get; } = Options.Make(
        "--laps", "N", "How often to drive the loop of a mission's endless jump.",
        text => int.TryParse(text, out int laps) && laps is >= 1 and <= InputLimits.Rows
            ? laps
            : throw new InputException($"it must be a whole number from 1 to {InputLimits.Rows}."));

    public static Option<bool> SkipHome { get; } =
        Options.Flag("--skip-home", "Leave out a ground station's home position, and start at the first waypoint.");

    /// <summary>Those that say how a file is read.</summary>
    public static IEnumerable<Option> Reading => [Tolerance, Columns, Laps, SkipHome];

    /// <summary>All of them, for a command's inputs.</summary>
    public static IEnumerable<Option> All => [.. Reading, .. MapOptions.Known];

    /// <summary>Loads a user's mission file, or with null the built-in mission. A rover that finds its own place needs no hint.</summary>
    public static LoadedMission Mission(this CommandContext context, string? path, bool sayPlacement = true) =>
        MissionLoader.Load(context.Files, path, new MissionReading
        {
            ToleranceM = context.Get(Tolerance),
            Columns = context.Get(Columns),
            Laps = context.Has(Laps) ? context.Get(Laps) : null,
            SkipHome = context.Get(SkipHome),
            Note = sayPlacement ? context.Output.Info : null,
        });
}

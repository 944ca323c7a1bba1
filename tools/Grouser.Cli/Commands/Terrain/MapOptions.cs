using System.CommandLine;
using Grouser.Files;
using Grouser.Model;
using Grouser.Terrain;

namespace Grouser.Cli;

/// <summary>The options that name an elevation map.</summary>
internal static class MapOptions
{
    public static Option<string?> Terrain { get; } =
        Options.Text("--terrain", "FILE", "An elevation map in metres: an ESRI ASCII grid or a GeoTIFF.");

    public static Option<string?> TrueTerrain { get; } =
        Options.Text("--true-terrain", "FILE", "Simulated only: the elevation map that is really there, unknown to the plan.");

    public static Option<double[]?> Origin { get; } =
        Options.Numbers("--terrain-origin", "X,Y", "Where on the map the rover starts, facing along x. Left out: 0,0.");

    /// <summary>Those of a command that plans.</summary>
    public static IEnumerable<Option> Known => [Terrain, Origin];

    /// <summary>The map of <c>--terrain</c>; null without one.</summary>
    public static ElevationMap? KnownMap(this CommandContext context) => Load(context, Terrain);

    /// <summary>The map of <c>--true-terrain</c>; null without one.</summary>
    public static ElevationMap? TrueMap(this CommandContext context) => Load(context, TrueTerrain);

    private static ElevationMap? Load(CommandContext context, Option<string?> option) => (context.Get(option), context.Get(Origin)) switch
    {
        (_, not null) when !context.Has(Terrain) && !context.Has(TrueTerrain) => throw new InputException($"{Origin.Name} needs a map."),
        (null, _) => null,
        ({ } path, null) => MapFile.Load(context.Files, path),
        ({ } path, [double xM, double yM]) => MapFile.Load(context.Files, path, (xM, yM)),
        _ => throw new InputException($"{Origin.Name} takes two numbers, as in 500120.5,4649776."),
    };
}

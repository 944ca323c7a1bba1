using System.Text.RegularExpressions;
using Grouser.Model;
using Grouser.Planning;

namespace Grouser.Files;

/// <summary>The waypoints of a file of any format, in the mission's frame.</summary>
/// <param name="Points">At least one.</param>
/// <param name="Skipped">The items that are not driven, each with its line and the reason.</param>
/// <param name="Placement">How to set the rover down, where the file's coordinates had to be moved; else null.</param>
internal sealed partial record WaypointFile(IReadOnlyList<Waypoint> Points, IReadOnlyList<string> Skipped, string? Placement)
{
    public static string TooMany => FormattableString.Invariant($"there are more points than the limit of {Mission.MostWaypoints:N0}.");

    /// <summary>What is driven, but may not be meant.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Where latitudes and longitudes are laid; null while every file has been in metres.</summary>
    public GeoFrame? Frame { get; init; }

    /// <summary>Tells the format by the content, since ground stations also save missions as .txt.</summary>
    /// <param name="source">The file.</param>
    /// <param name="reading">What it does not say itself.</param>
    /// <param name="frame">That of an earlier file of the same mission.</param>
    /// <exception cref="InputException">With the file, the line and the cause.</exception>
    public static WaypointFile Read(SourceText source, MissionReading? reading = null, GeoFrame? frame = null)
    {
        WaypointList list = new(source, reading ?? new(), frame);
        ReadOnlySpan<char> start = source.Text.AsSpan().TrimStart();
        ReadOnlySpan<char> head = start[..Math.Min(start.Length, InputLimits.LineLength)];
        string extension = Path.GetExtension(source.Name).ToLowerInvariant();
        Action<WaypointList> read = start.StartsWith('<') ? XmlWaypoints.Read
            : start.StartsWith(QgcReader.Signature, StringComparison.OrdinalIgnoreCase) ? QgcReader.Read
            : JsonStart().IsMatch(head) && extension is not (".yaml" or ".yml") ? ReadJson
            : start.Contains("[[move]]", StringComparison.OrdinalIgnoreCase) ? throw source.Error(0, "a file of moves must be named .toml.")
            : extension switch
            {
                ".gpx" or ".kml" or ".kmz" => XmlWaypoints.Read,
                ".waypoints" => QgcReader.Read,
                ".json" or ".geojson" or ".plan" => ReadJson,
                _ => extension is ".yaml" or ".yml" || YamlStart().IsMatch(head) ? ReadYaml : CsvWaypoints.Read,
            };
        read(list);
        return list.Finish();
    }

    [GeneratedRegex(@"^(\{|\[\s*[\[{](?!move))", RegexOptions.IgnoreCase)]
    private static partial Regex JsonStart();

    /// <summary>The key that opens Nav2's files or a ROS message, and after it an indented line or a list.</summary>
    [GeneratedRegex(@"^(waypoints|poses|header):[ \t]*\n[ -].*:", RegexOptions.Multiline)]
    private static partial Regex YamlStart();

    private static void ReadYaml(WaypointList list) => RosWaypoints.Read(list, YamlTree.Parse(list.Source));

    private static void ReadJson(WaypointList list)
    {
        List<DataNode> roots = JsonTree.Parse(list.Source);
        List<DataNode> listed = roots is [{ Items: [{ } first, ..] items }] && GeoJsonWaypoints.Fits(first) ? [.. items] : roots;
        if (roots is [{ } root] && PlanReader.Fits(root))
        {
            new PlanReader(list).Read(root);
        }
        else if (listed.Any(GeoJsonWaypoints.Fits))
        {
            new GeoJsonWaypoints(list).Read(listed);
        }
        else
        {
            RosWaypoints.Read(list, roots);
        }
    }
}

using Grouser.Model;
using Grouser.Planning;

namespace Grouser.Files;

/// <summary>The waypoints of a CSV, QGroundControl or GPX file, in the mission's frame.</summary>
/// <param name="Points">At least one.</param>
/// <param name="Skipped">The items that are not driven, each with its line and the reason.</param>
/// <param name="Placement">How to set the rover down, where the file's coordinates had to be moved; else null.</param>
internal sealed record WaypointFile(IReadOnlyList<Waypoint> Points, IReadOnlyList<string> Skipped, string? Placement)
{
    public static string TooMany => FormattableString.Invariant($"there are more points than the limit of {Mission.MostWaypoints:N0}.");

    /// <summary>Tells the format by the content, since ground stations also save missions as .txt.</summary>
    /// <exception cref="InputException">With the file, the line and the cause.</exception>
    public static WaypointFile Read(SourceText source)
    {
        ReadOnlySpan<char> start = source.Text.AsSpan().TrimStart();
        string extension = Path.GetExtension(source.Name).ToLowerInvariant();
        WaypointFile file = start.StartsWith('<') || extension == ".gpx" ? GpxReader.Read(source)
            : start.StartsWith(QgcReader.Signature, StringComparison.OrdinalIgnoreCase) || extension == ".waypoints"
                ? QgcReader.Read(source)
            : start.StartsWith('{') ? throw source.Error(1, "this is JSON. Save the mission as a .waypoints, GPX or CSV file.")
            : start.Contains("[[move]]", StringComparison.OrdinalIgnoreCase) ? throw source.Error(0, "a file of moves must be named .toml.")
            : CsvWaypoints.Read(source);
        return file.Points.Count == 0 ? throw source.Error(0, "there are no waypoints.") : file;
    }
}

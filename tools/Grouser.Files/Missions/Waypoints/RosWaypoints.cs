using Grouser.Model;
using Grouser.Planning;

namespace Grouser.Files;

/// <summary>
/// Reads waypoints as ROS tools keep them in YAML: Nav2's GPS waypoints, the poses that its RViz panel saves, and what
/// <c>ros2 topic echo</c> prints of fixes, poses and paths. JSON of the same shape is read too.
/// </summary>
internal static class RosWaypoints
{
    public static void Read(WaypointList list, IEnumerable<DataNode> documents)
    {
        List<(int Line, Waypoint Point)> metres = [];
        DataNode? heading = null;
        foreach (DataNode entry in documents.Where(document => document.Value is not null).SelectMany(Entries))
        {
            DataNode place = Innermost(entry);
            (DataNode? latitude, DataNode? x) = (place["latitude", "lat"], place["x"]);
            heading ??= entry["yaw"] is { Number: not (null or 0) } yaw ? yaw : null;
            if (latitude is not null && (entry["status"]?["status"]?.Number < 0 || latitude.Is(".nan") || latitude.Is("nan")))
            {
                list.Skip(entry.Line, "the point is skipped: the receiver had no fix.");
            }
            else if (latitude is not null)
            {
                DataNode? longitude = place["longitude", "lon", "lng"];
                list.AddDegrees(latitude.Line, Number(list, place, latitude, "latitude"), Number(list, place, longitude, "longitude"));
            }
            else if (x is not null || place.Items.Count >= 2)
            {
                DataNode? y = x is null ? place.Items[1] : place["y"];
                metres.Add((place.Line, new(Number(list, place, x ?? place.Items[0], "x"), Number(list, place, y, "y"))));
            }
            else
            {
                throw list.Source.Error(entry.Line, "a waypoint needs latitude and longitude, or x and y, in a list named waypoints.");
            }
        }

        if (heading is not null)
        {
            list.Warn(heading.Line, "yaw is not driven: the rover faces the way that it goes.");
        }

        if (metres.Count > 0)
        {
            list.AddMetres(
                list.Points.Count > 0 ? throw list.Source.Error(metres[0].Line, "this point is in metres, and others are in degrees.")
                : Misreadings.LookLikeDegrees([.. metres.Select(each => each.Point)])
                    ? throw list.Source.Error(metres[0].Line, "these look like degrees, not metres. Name them latitude and longitude.")
                : metres);
        }
    }

    /// <summary>A document is one waypoint, or holds a list of them, or a mapping from their names.</summary>
    private static IEnumerable<DataNode> Entries(DataNode document) =>
        document["waypoints", "poses", "points", "goals"] is not { } held ? document.Value is List<DataNode> ? document.Items : [document]
        : held.Value is List<DataNode> ? held.Items
        : held.Entries.Select(entry => entry.Node);

    private static DataNode Innermost(DataNode node) => node["pose", "position", "point"] is { } inner ? Innermost(inner) : node;

    private static double Number(WaypointList list, DataNode place, DataNode? value, string name) =>
        value?.Number ?? throw list.Source.Error(
            (value ?? place).Line,
            value is null ? $"the waypoint has no {name}." : $"{name} needs a number, not {PlainText.Quote(value.Text)}.");
}

using Grouser.Model;

namespace Grouser.Files;

/// <summary>Reads QGroundControl's JSON <c>.plan</c>: its home, its items, and those that it has worked out for a survey.</summary>
internal sealed class PlanReader(WaypointList list)
{
    public static bool Fits(DataNode root) => root["fileType"]?.Is("Plan") ?? false;

    public void Read(DataNode root)
    {
        DataNode mission = root["mission"] is { } found && found["items"]?.Value is List<DataNode>
            ? found
            : throw list.Source.Error(root.Line, "this is JSON from QGroundControl, but it has no mission with a list of items.");
        MavlinkItem? home = mission["plannedHomePosition"] is { Value: not null } place
            ? new(place.Line, 0, MavlinkMission.NavWaypoint, 0, at => Number(place, place.Items.ElementAtOrDefault(at - 5), "home"))
            : null;
        new MavlinkMission(list, [.. mission["items"]!.Items.SelectMany(Expand).Select(Item)]).Follow(home);
        if (root["geoFence"] is { } fence && fence.Entries.Any(entry => entry.Node.Items.Count > 0))
        {
            list.Skip(fence.Line, "the fence is skipped: the path is not checked against it.");
        }
    }

    private IEnumerable<DataNode> Expand(DataNode item)
    {
        if (item["complexItemType"] is not { } kind)
        {
            return [item];
        }

        IReadOnlyList<DataNode> inner = item["TransectStyleComplexItem"]?["Items"]?.Items ?? [];
        if (inner.Count == 0)
        {
            list.Skip(item.Line, $"the {PlainText.Quote(kind.Text)} item is skipped: the file holds no waypoints for it.");
        }

        return inner;
    }

    private MavlinkItem Item(DataNode item, int at)
    {
        // Older files keep the place apart from the first four parameters. A null stands for one that is not set.
        DataNode[] values = [.. item["params"]?.Items ?? [], .. item["coordinate"]?.Items ?? []];
        double Parameter(int number) =>
            values.ElementAtOrDefault(number - 1) is var value and not { Value: null } ? Number(item, value, $"parameter {number}") : 0;
        return new(
            item.Line, item["doJumpId"]?.Number ?? at + 1, Number(item, item["command"], "command"), item["frame"]?.Number ?? 0, Parameter);
    }

    private double Number(DataNode owner, DataNode? value, string name) =>
        value?.Number ?? throw list.Source.Error((value ?? owner).Line, $"{name} needs a number.");
}

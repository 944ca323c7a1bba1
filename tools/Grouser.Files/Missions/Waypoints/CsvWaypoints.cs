using Grouser.Planning;

namespace Grouser.Files;

/// <summary>Reads waypoints from a table: x and y in metres, or latitude and longitude. Other columns are ignored.</summary>
internal static class CsvWaypoints
{
    /// <summary>A first point farther than this is on some map's grid, and not a place to drive to from the origin.</summary>
    private const double FarthestStartM = 100;

    private static readonly string[] X = ["x", "x_m", "east", "east_m", "easting", "easting_m"];
    private static readonly string[] Y = ["y", "y_m", "north", "north_m", "northing", "northing_m"];
    private static readonly string[] Latitude = ["lat", "latitude", "lat_deg", "latitude_deg"];
    private static readonly string[] Longitude = ["lon", "longitude", "lng", "long", "lon_deg", "longitude_deg"];

    /// <summary>The columns of a pose log (time, position, quaternion), whose first two are not x and y.</summary>
    private const int PoseLogColumns = 8;

    public static WaypointFile Read(SourceText source)
    {
        CsvTable table = CsvTable.Read(source, [.. X, .. Y, .. Latitude, .. Longitude]);
        if (table.Find(X) < 0 && table.Find(Latitude) >= 0)
        {
            return new(Geographic(table), [], LocalMap.Placement);
        }

        (int x, int y) = table.Header.Count == 0 ? (0, 1) : (table.Column(X), table.Column(Y));
        if (table.Header.Count == 0 && table.Rows[0].Cells.Length == PoseLogColumns && table.Number(table.Rows[0], 0) > 1e8)
        {
            throw table.Error(table.Rows[0], "the first column looks like a timestamp, not x. Add a header row that names x and y.");
        }

        Waypoint[] points = [.. table.Rows.Select(row => new Waypoint(table.Number(row, x), table.Number(row, y)))];
        Waypoint origin = points[0].DistanceTo(default) > FarthestStartM ? points[0] : default;
        for (int at = 0; at < points.Length; at++)
        {
            points[at] = points[at].DistanceTo(origin) <= Move.FarthestM
                ? new(points[at].XM - origin.XM, points[at].YM - origin.YM)
                : throw table.Error(table.Rows[at], "this point is more than 1000 km from the start. Is it in metres?");
        }

        return new(points, [], origin == default
            ? null
            : $"the first point is over {FarthestStartM} m away, so set the rover down on it, facing along x.");
    }

    private static Waypoint[] Geographic(CsvTable table)
    {
        (int latitude, int longitude) = (table.Column(Latitude), table.Column(Longitude));
        LocalMap map = new();
        return [.. table.Rows.Select(row =>
            map.Place(table.Number(row, latitude), table.Number(row, longitude), cause => table.Error(row, cause)))];
    }
}

using Grouser.Planning;

namespace Grouser.Files;

/// <summary>Reads waypoints from a table: x and y in metres, or latitude and longitude. Other columns are ignored.</summary>
internal sealed class CsvWaypoints(WaypointList list, CsvTable table)
{
    public static void Read(WaypointList list)
    {
        CsvTable table = CsvTable.Read(list.Source, list.Skip, ColumnChoice.Known(list.Reading.Columns));
        new CsvWaypoints(list, table).ReadAll();
    }

    /// <summary>Whether a latitude is what loggers write while there is no fix.</summary>
    private static bool IsNoFix(string latitude) => latitude.ToUpperInvariant() is "" or "NAN" or "-NAN";

    private void ReadAll()
    {
        ColumnChoice? sure = list.Reading.Columns is { } typed ? ColumnChoice.Typed(table, typed)
            : table.Header.Count == 0 ? ColumnChoice.OfEcho(table.Rows[0])
            : null;
        List<ColumnChoice> pairs = sure is { } known ? [known] : table.Header.Count == 0 ? [new(0, 1, false)] : ColumnChoice.Named(table);
        ColumnChoice columns = pairs[0];
        if (pairs.Count > 1 && table.Header[columns.First].Contains("poses0", StringComparison.Ordinal))
        {
            // `rostopic echo -p` writes a whole path on one row, and the last row is the newest.
            CsvRow last = table.Rows[^1];
            list.AddMetres([.. pairs.Where(pair => last[pair.First].Length > 0).Select(pair => Metres(last, pair))]);
            return;
        }

        if (pairs.Skip(1).Any(pair => pair.InDegrees == columns.InDegrees))
        {
            list.Warn(0, $"{table.Header[columns.First]} is driven, of several such columns. --columns chooses another.");
        }

        (int Line, Waypoint Point)[] places = columns.InDegrees ? [] : [.. table.Rows.Select(row => Metres(row, columns))];
        Waypoint[] points = [.. places.Select(place => place.Point)];
        if (sure is null && Misreadings.LookLikeDegrees(points) && pairs[^1].InDegrees)
        {
            columns = pairs[^1];
        }

        if (columns.InDegrees)
        {
            ReadDegrees(columns);
            return;
        }

        if (sure is null)
        {
            Doubt(points, columns);
        }

        list.AddMetres(places);
    }

    private (int Line, Waypoint Point) Metres(CsvRow row, ColumnChoice columns) =>
        (row.Line, new(table.Number(row, columns.First), table.Number(row, columns.Second)));

    private void ReadDegrees(ColumnChoice columns)
    {
        // A NavSatFix has a negative status while there is no fix, and may then repeat its last place.
        int status = table.Header.Count == 0 && ColumnChoice.OfEcho(table.Rows[0]) == columns
            ? 3
            : table.Header.ToList().FindIndex(name => name.EndsWith("status_status", StringComparison.Ordinal));
        foreach (CsvRow row in table.Rows)
        {
            if (row[status] is ['-', ..] || (IsNoFix(row[columns.First]) && IsNoFix(row[columns.Second])))
            {
                list.Skip(row.Line, "the row is skipped: the receiver had no fix.");
            }
            else
            {
                list.AddDegrees(row.Line, table.Number(row, columns.First), table.Number(row, columns.Second));
            }
        }
    }

    /// <summary>Refuses numbers that are surely not metres, and warns of those that may not be.</summary>
    private void Doubt(Waypoint[] points, ColumnChoice columns)
    {
        (CsvRow top, int x, int y) = (table.Rows[0], columns.First + 1, columns.Second + 1);
        if (Misreadings.IsEpoch(points[0].XM) || Misreadings.IsEpoch(points[0].YM))
        {
            throw table.Error(
                top,
                $"column {(Misreadings.IsEpoch(points[0].XM) ? x : y)} looks like a timestamp, and time stamps are not metres. "
                + "Add a header row that names x and y, or say which they are: --columns x=2,y=3.");
        }

        if (Misreadings.LookLikeDegrees(points) && !table.Header.Any(name => name is "x_m" or "east_m" or "easting_m"))
        {
            throw table.Error(
                top,
                "these look like latitudes and longitudes in degrees, not metres. Say which column is which: "
                + $"--columns lat={x},lon={y} or --columns lon={x},lat={y}; if they are metres, --columns x={x},y={y}.");
        }

        if (table.Header.Count == 0 && top.Cells.Length > 2 && Misreadings.Ticks([.. points.Select(point => point.XM)]))
        {
            list.Warn(top.Line, "column 1 is read as x, but rises evenly, as time stamps or row numbers do. If so, add --columns x=2,y=3.");
        }

        if (Misreadings.EndsInSum(points))
        {
            list.Warn(table.Rows[^1].Line, "this row is the sum of those above it. If it is a total, remove it.");
        }
    }
}

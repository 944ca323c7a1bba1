using Grouser.Model;

namespace Grouser.Files;

/// <summary>The two columns of a table that hold a place.</summary>
/// <param name="First">That of x, or of the latitude; counted from 0.</param>
/// <param name="Second">That of y, or of the longitude.</param>
/// <param name="InDegrees">Which of the two pairs they are.</param>
internal readonly record struct ColumnChoice(int First, int Second, bool InDegrees)
{
    private const string Usage = "Give x and y, or lat and lon, each with its heading or number: --columns lat=2,lon=1.";

    private static readonly string[] X = ["x", "x_m", "east", "east_m", "easting", "easting_m"];
    private static readonly string[] Y = ["y", "y_m", "north", "north_m", "northing", "northing_m"];
    private static readonly string[] Latitude = ["lat", "latitude", "lat_deg", "latitude_deg"];
    private static readonly string[] Longitude = ["lon", "longitude", "lng", "long", "lon_deg", "longitude_deg"];

    /// <summary>The ends of the names that ROS tools give, such as <c>field.pose.pose.position.x</c> and <c>/fix/latitude</c>.</summary>
    private static readonly (string First, string Second, bool InDegrees)[] Endings =
    [
        ("latitude", "longitude", true), ("lat", "lon", true), ("position_x", "position_y", false), ("pos_x", "pos_y", false),
        ("translation_x", "translation_y", false), ("point_x", "point_y", false), ("pose_x", "pose_y", false),
        ("field_x", "field_y", false),
    ];

    /// <summary>The names that tell a header from a title, with any that the user has given.</summary>
    public static string[] Known(string? typed) =>
    [
        .. X, .. Y, .. Latitude, .. Longitude, "field.latitude", "field.longitude",
        .. (typed ?? "").Split(',').Select(part => part.Split('=')[^1]).Where(name => name.Any(char.IsLetter)),
    ];

    /// <summary>The user's choice: <c>x=east,y=3</c>, or a word for each column in turn, as in <c>time,x,y</c>.</summary>
    public static ColumnChoice Typed(CsvTable table, string typed)
    {
        string[][] parts = [.. typed.Split(',').Select(part => part.Split('=', 2, StringSplitOptions.TrimEntries))];
        int Column(string[] names)
        {
            int at = Array.FindIndex(parts, part => names.Contains(CsvTable.ColumnName(part[0])));
            return at < 0 || parts[at].Length == 1 ? at
                : !int.TryParse(parts[at][1], out int number) ? table.Column(parts[at][1])
                : number > 0 ? number - 1
                : throw new InputException("--columns: columns are counted from 1.");
        }

        (ColumnChoice metres, ColumnChoice degrees) = (new(Column(X), Column(Y), false), new(Column(Latitude), Column(Longitude), true));
        (ColumnChoice chosen, ColumnChoice other) = metres.First >= 0 ? (metres, degrees) : (degrees, metres);
        return Math.Min(chosen.First, chosen.Second) >= 0 && chosen.First != chosen.Second && Math.Max(other.First, other.Second) < 0
            ? chosen
            : throw new InputException($"--columns: {PlainText.Quote(typed)} does not name one pair. {Usage}");
    }

    /// <summary>The pairs that the header names, the likeliest first. There is at least one.</summary>
    public static List<ColumnChoice> Named(CsvTable table)
    {
        List<ColumnChoice> pairs = [];
        if (table.Find(X) >= 0 && (table.Find(Y) >= 0 || table.Find(Latitude) < 0))
        {
            pairs.Add(new(table.Column(X), table.Column(Y), false));
        }

        if (table.Find(Latitude) >= 0 && (table.Find(Longitude) >= 0 || pairs.Count == 0))
        {
            pairs.Add(new(table.Column(Latitude), table.Column(Longitude), true));
        }

        foreach ((string first, string second, bool inDegrees) in pairs.Count > 0 ? [] : Endings)
        {
            pairs.AddRange(
                from column in table.Header.Index()
                where $"_{column.Item}".EndsWith($"_{first}", StringComparison.Ordinal)
                let partner = table.Find(column.Item[..^first.Length] + second)
                where partner >= 0
                select new ColumnChoice(column.Index, partner, inDegrees));
        }

        return pairs.Count > 0 ? pairs : throw table.HeaderError(
            $"there is no column x or lat. The header has {PlainText.Quote(string.Join(", ", table.Header))}. {Usage}");
    }

    /// <summary>
    /// The columns of <c>ros2 topic echo --csv</c>, which writes no header: seconds, nanoseconds, a frame's name, and then the
    /// values of a NavSatFix, a PoseStamped or an Odometry. Null for any other row.
    /// </summary>
    public static ColumnChoice? OfEcho(CsvRow row) =>
        !long.TryParse(row[0], out _) || !long.TryParse(row[1], out _) || CsvNumbers.LooksNumeric(row[2]) ? null : row.Cells.Length switch
        {
            18 => new(5, 6, true),
            10 => new(3, 4, false),
            89 => new(4, 5, false),
            _ => null,
        };
}

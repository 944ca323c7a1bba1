using Grouser.Model;
using Grouser.Planning;

namespace Grouser.Files;

/// <summary>
/// Reads the plain-text mission of QGroundControl and Mission Planner: a line for each MAVLink item, with its index, a flag, its
/// frame, its command, four parameters, its latitude, longitude and altitude, and a flag. The first item is the home position.
/// </summary>
internal sealed class QgcReader(SourceText source)
{
    public const string Signature = "QGC WPL";

    private const int Fields = 12;

    private const int NavWaypoint = 16;
    private const int NavLoiterTime = 19;
    private const int NavReturnToLaunch = 20;
    private const int NavSplineWaypoint = 82;
    private const int NavDelay = 93;
    private const int DoChangeSpeed = 178;

    /// <summary>The MAV_FRAME values whose coordinates are a latitude and a longitude.</summary>
    private static readonly double[] GlobalFrames = [0, 3, 5, 6, 10, 11];

    private static readonly Dictionary<double, string> Names = new()
    {
        [17] = "loiter",
        [18] = "loiter in circles",
        [21] = "land",
        [22] = "take off",
        [177] = "jump",
        [183] = "set a servo",
    };

    private readonly LocalMap _map = new();
    private readonly List<Waypoint> _points = [];
    private readonly List<string> _skipped = [];
    private double? _speedMS;

    public static WaypointFile Read(SourceText source) => new QgcReader(source).ReadAll();

    private static bool IsFilled(ReadOnlySpan<char> line) => line.TrimStart() is [not '#', ..];

    private WaypointFile ReadAll()
    {
        // Counting is far cheaper than reading, so a file past the limit is refused at once.
        int filled = 0;
        foreach (ReadOnlySpan<char> text in source.Text.AsSpan().EnumerateLines())
        {
            if (IsFilled(text) && filled++ > Mission.MostWaypoints)
            {
                throw source.Error(0, WaypointFile.TooMany);
            }
        }

        (int number, bool signed) = (0, false);
        foreach (ReadOnlySpan<char> text in source.Text.AsSpan().EnumerateLines())
        {
            number++;
            if (!IsFilled(text))
            {
                continue;
            }

            string[] fields = text.ToString().Split(default(char[]), Fields + 1, StringSplitOptions.RemoveEmptyEntries);
            if (signed)
            {
                ReadItem(number, fields);
            }
            else if (string.Join(' ', fields).ToUpperInvariant() is not ($"{Signature} 110" or $"{Signature} 120"))
            {
                throw source.Error(number, $"the first line must be \"{Signature} 110\".");
            }

            signed = true;
        }

        return new(_points, _skipped, LocalMap.Placement);
    }

    private void ReadItem(int line, string[] fields)
    {
        if (fields.Length != Fields)
        {
            throw source.Error(
                line, $"an item has {Fields} values between tabs, and this has {(fields.Length > Fields ? "more" : fields.Length)}.");
        }

        // No thousands are ever grouped here, so a comma can only be a decimal comma.
        double Number(int field) => NumberText.TryParse(fields[field].Replace(',', '.'), out double number)
            ? number
            : throw source.Error(line, $"value {field + 1}, {PlainText.Quote(fields[field])}, is not a finite number.");
        void Skip(string reason) => _skipped.Add($"{source.Name}:{line}: item {NumberText.Exact(Number(0))} is skipped: {reason}.");

        switch (Number(3))
        {
            case NavWaypoint or NavSplineWaypoint or NavLoiterTime when !GlobalFrames.Contains(Number(2)):
                throw source.Error(line, $"frame {NumberText.Exact(Number(2))} is not a latitude and longitude; use frame 0 or 3.");
            case NavWaypoint or NavSplineWaypoint or NavLoiterTime when Number(8) != 0 || Number(9) != 0:
                _points.Add(_map.Place(Number(8), Number(9), cause => source.Error(line, cause)) with { SpeedMS = _speedMS });
                Hold(line, Number(0) == 0 ? 0 : Number(4));
                break;
            case NavWaypoint or NavSplineWaypoint or NavLoiterTime or NavDelay when _points.Count > 0 && Number(4) > 0:
                Hold(line, Number(4));
                break;
            case NavWaypoint or NavSplineWaypoint or NavLoiterTime:
                Skip("it has no position");
                break;
            case NavReturnToLaunch when _points.Count > 0:
                _points.Add(new(0, 0) { SpeedMS = _speedMS });
                break;
            case DoChangeSpeed:
                // MAVLink: -1 keeps the speed, and -2 returns to the vehicle's own.
                _speedMS = Number(5) switch { > 0 and double speedMS => Math.Max(speedMS, 0.001), -2 => null, _ => _speedMS };
                break;
            case double command:
                string known = Names.TryGetValue(command, out string? name) ? $" ({name})" : "";
                Skip($"command {NumberText.Exact(command)}{known} is not driven");
                break;
        }
    }

    private void Hold(int line, double holdS) => _points[^1] = holdS is >= 0 and <= Mission.LongestS
        ? _points[^1] with { HoldS = _points[^1].HoldS + holdS }
        : throw source.Error(line, $"a hold of {NumberText.Exact(holdS)} s is out of range; it must be 0 to a week.");
}

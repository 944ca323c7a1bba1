using Grouser.Model;
using Grouser.Planning;

namespace Grouser.Files;

/// <summary>
/// Reads the plain-text mission of QGroundControl and Mission Planner: a line for each MAVLink item, with its index, a flag, its
/// frame, its command, four parameters, its latitude, longitude and altitude, and a flag. Item 0 is the home position.
/// </summary>
internal static class QgcReader
{
    public const string Signature = "QGC WPL";

    private const int Fields = 12;

    public static void Read(WaypointList list)
    {
        // Counting is far cheaper than reading, so a file past the limit is refused at once.
        (SourceText source, int filled) = (list.Source, 0);
        foreach (ReadOnlySpan<char> text in source.Text.AsSpan().EnumerateLines())
        {
            if (IsFilled(text) && filled++ > Mission.MostWaypoints)
            {
                throw source.Error(0, WaypointFile.TooMany);
            }
        }

        (List<MavlinkItem> items, int number, bool signed) = ([], 0, false);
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
                items.Add(Item(source, number, fields));
            }
            else if (string.Join(' ', fields).ToUpperInvariant() is not ($"{Signature} 110" or $"{Signature} 120"))
            {
                throw source.Error(number, $"the first line must be \"{Signature} 110\".");
            }

            signed = true;
        }

        MavlinkItem? home = items is [{ Id: 0, Command: MavlinkMission.NavWaypoint } first, ..] ? first : null;
        new MavlinkMission(list, home is null ? items : items[1..]).Follow(home);
    }

    private static bool IsFilled(ReadOnlySpan<char> line) => line.TrimStart() is [not '#', ..];

    private static MavlinkItem Item(SourceText source, int line, string[] fields)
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
        return new(line, Number(0), Number(3), Number(2), parameter => Number(3 + parameter));
    }
}

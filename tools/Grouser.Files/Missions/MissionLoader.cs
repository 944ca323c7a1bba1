using Grouser.Model;
using Grouser.Planning;

namespace Grouser.Files;

/// <summary>Reads a mission from a TOML file or from a file of waypoints.</summary>
public static class MissionLoader
{
    private const int MostWarnings = 20;

    /// <summary>Loads a mission, and warns of whatever in it is not driven.</summary>
    /// <param name="files">Where files are read, and warnings go.</param>
    /// <param name="path">Null for the built-in mission.</param>
    /// <param name="reading">What the file itself does not say.</param>
    /// <exception cref="InputException">With the file, the line and the cause.</exception>
    public static LoadedMission Load(UserFiles files, string? path, MissionReading? reading = null)
    {
        List<string> skipped = [];
        IReadOnlyList<Waypoint> Read(string file)
        {
            WaypointFile read = WaypointFile.Read(files.Read(file));
            skipped.AddRange(read.Skipped);
            if (read.Placement is { } placement)
            {
                reading?.Note?.Invoke($"{file}: {placement}");
            }

            return read.Points;
        }

        LoadedMission loaded = path is null ? new("built-in mission", Mission.Demo, _ => "the built-in mission")
            : Path.GetExtension(path).Equals(".toml", StringComparison.OrdinalIgnoreCase) ? FromToml(files, path, Read)
            : new(Path.GetFileNameWithoutExtension(path), new() { Moves = [new() { Waypoints = Read(path) }] }, _ => path);

        skipped.Take(MostWarnings).ToList().ForEach(files.Warn);
        if (skipped.Count > MostWarnings)
        {
            files.Warn($"{skipped.Count - MostWarnings} more items are skipped; grouser plan --json lists them all.");
        }

        Move Tolerant(Move move) =>
            move.Waypoints is null ? move : move with { ToleranceM = move.ToleranceM ?? reading?.ToleranceM };
        return loaded with { Mission = new() { Moves = [.. loaded.Mission.Moves.Select(Tolerant)] }, Skipped = skipped };
    }

    private static LoadedMission FromToml(UserFiles files, string path, Func<string, IReadOnlyList<Waypoint>> read)
    {
        TomlFile toml = TomlFile.Parse(files.Read(path, InputLimits.TomlMegabytes));
        MissionFile file = toml.Bind<MissionFile>();
        string Locate(string key) => toml.LineOf(key) is > 0 and int line ? $"{path}:{line}" : path;

        List<Move> moves = [];
        long points = 0;
        foreach ((int index, MoveEntry entry) in file.Moves.Index())
        {
            try
            {
                moves.Add(entry.WaypointsFile is not { } name ? entry
                    : entry.Waypoints is null ? entry with { Waypoints = read(Path.Combine(Path.GetDirectoryName(path) ?? "", name)) }
                    : throw new InputException("give waypoints or waypoints_file, not both."));
                points += moves[^1].Waypoints?.Count ?? 0;
                if (points > Mission.MostWaypoints)
                {
                    throw new InputException(WaypointFile.TooMany);
                }
            }
            catch (InputException error)
            {
                throw new InputException($"{Locate($"{SettingInfo.Item("move", index)}.waypoints_file")}: {error.Message}", error);
            }
        }

        return new(file.Name, new() { Moves = moves }, Locate);
    }
}

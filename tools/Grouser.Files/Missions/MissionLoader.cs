using Grouser.Model;
using Grouser.Planning;
using static System.FormattableString;

namespace Grouser.Files;

/// <summary>Reads a mission from a TOML file or from a file of waypoints.</summary>
public sealed class MissionLoader
{
    private const int MostWarnings = 20;

    /// <summary>A tolerance under this many deviations of the noise leaves much of it to be driven.</summary>
    private const double LeastDeviations = 2;

    private readonly UserFiles _files;
    private readonly MissionReading _reading;
    private readonly List<string> _skipped = [], _warnings = [];
    private GeoFrame? _frame;
    private string? _placement;

    private MissionLoader(UserFiles files, MissionReading reading) => (_files, _reading) = (files, reading);

    /// <summary>Loads a mission, and warns of whatever in it is not driven or may not be meant.</summary>
    /// <param name="files">Where files are read, and warnings go.</param>
    /// <param name="path">Null for the built-in mission.</param>
    /// <param name="reading">What the file itself does not say.</param>
    /// <exception cref="InputException">With the file, the line and the cause.</exception>
    public static LoadedMission Load(UserFiles files, string? path, MissionReading? reading = null) =>
        path is null
            ? new("built-in mission", Mission.Demo, _ => "the built-in mission")
            : new MissionLoader(files, SettingRules.Check(reading ?? new())).Load(path);

    private LoadedMission Load(string path)
    {
        LoadedMission loaded = Path.GetExtension(path).Equals(".toml", StringComparison.OrdinalIgnoreCase)
            ? FromToml(path)
            : FromWaypoints(path);
        Move[] moves = [.. loaded.Mission.Moves.Select((move, at) => Tolerant(move, loaded.Locate(SettingInfo.Item("move", at))))];
        Tell(_skipped, "items are skipped");
        Tell(_warnings, "warnings are left out");
        return loaded with
        {
            Mission = new() { Moves = moves },
            Skipped = _skipped,
            Warnings = _warnings,
            Frame = _frame,
            Placement = _placement,
        };
    }

    private void Tell(List<string> messages, string others)
    {
        messages.Take(MostWarnings).ToList().ForEach(_files.Warn);
        if (messages.Count > MostWarnings)
        {
            _files.Warn($"{messages.Count - MostWarnings} more {others}; grouser plan --json lists them all.");
        }
    }

    /// <summary>Gives a path its tolerance, and says so if its noise exceeds that.</summary>
    private Move Tolerant(Move move, string place)
    {
        if (move.Waypoints is null)
        {
            return move;
        }

        double? toleranceM = move.ToleranceM ?? _reading.ToleranceM;
        double noiseM = TrackNoise.EstimateM(move.Waypoints), usedM = toleranceM ?? Move.DefaultToleranceM;
        if (usedM < LeastDeviations * noiseM)
        {
            string cure = move.ToleranceM is null ? "--tolerance-m" : "tolerance_m =";
            _warnings.Add(
                $"{place}: the track has about {NumberText.Rounded(noiseM, 2)} m of noise, which a tolerance of "
                + Invariant($"{usedM} m cannot smooth, so the rover will follow it. Use {cure} {TrackNoise.ToleranceFor(noiseM)}."));
        }

        return move with { ToleranceM = toleranceM };
    }

    private IReadOnlyList<Waypoint> Read(string path, MissionReading reading)
    {
        SourceText source = TextDecoder.Decode(path, Kmz.Unpack(path, _files.ReadBytes(path)).Span, _files.Warn);
        WaypointFile read = WaypointFile.Read(source, reading, _frame);
        _skipped.AddRange(read.Skipped);
        _warnings.AddRange(read.Warnings);
        _frame = read.Frame;
        if (read.Placement is { } placement)
        {
            _placement ??= $"{path}: {placement}";
            reading.Note?.Invoke($"{path}: {placement}");
        }

        return read.Points;
    }

    private LoadedMission FromWaypoints(string path)
    {
        IReadOnlyList<Waypoint> points = Read(path, _reading with { Note = null });
        if (points.All(point => point.DistanceTo(default) == 0 && point.HoldS == 0))
        {
            string why = _skipped.Count > 0 ? $" Of {_skipped.Count} skipped, the first is {_skipped[0]}" : "";
            throw new InputException($"{path}: there is nothing to drive: its only point is where the rover starts.{why}");
        }

        if (_placement is not null)
        {
            _reading.Note?.Invoke(_placement);
        }

        return new(PlainText.Line(Path.GetFileNameWithoutExtension(path)), new() { Moves = [new() { Waypoints = points }] }, _ => path);
    }

    private LoadedMission FromToml(string path)
    {
        TomlFile toml = TomlFile.Parse(_files.Read(path, InputLimits.TomlMegabytes));
        MissionFile file = toml.Bind<MissionFile>();
        string Locate(string key) => toml.LineOf(key) is > 0 and int line ? $"{path}:{line}" : path;

        List<Move> moves = [];
        long points = 0;
        foreach ((int index, MoveEntry entry) in file.Moves.Index())
        {
            try
            {
                moves.Add(WithFile(entry, Path.GetDirectoryName(path) ?? ""));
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

        return new(file.Name.ReplaceLineEndings(" "), new() { Moves = moves }, Locate);
    }

    private MoveEntry WithFile(MoveEntry entry, string folder)
    {
        if (entry.WaypointsFile is not { } name)
        {
            return entry is { Columns: null, Laps: null, SkipHome: null }
                ? entry
                : throw new InputException("columns, laps and skip_home belong to waypoints_file.");
        }

        MissionReading reading = _reading with
        {
            Columns = entry.Columns ?? _reading.Columns,
            Laps = entry.Laps ?? _reading.Laps,
            SkipHome = entry.SkipHome ?? _reading.SkipHome,
        };
        return entry.Waypoints is null
            ? entry with { Waypoints = Read(Path.Combine(folder, name.ReplaceLineEndings(" ")), reading) }
            : throw new InputException("give waypoints or waypoints_file, not both.");
    }
}

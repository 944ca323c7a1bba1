using Grouser.Model;
using Grouser.Planning;
using static System.FormattableString;

namespace Grouser.Files;

/// <summary>What any reader finds in one file: the points with their lines, and what it skipped or doubts.</summary>
/// <param name="source">The file.</param>
/// <param name="reading">What the file itself does not say.</param>
/// <param name="frame">Where latitudes and longitudes are laid, if an earlier file has settled that.</param>
internal sealed class WaypointList(SourceText source, MissionReading reading, GeoFrame? frame)
{
    /// <summary>At this distance the plane shortens lengths by about 0.01 %. A farther point is likelier to be a mistake.</summary>
    private const double FarthestM = 100_000;

    /// <summary>A first point farther than this is on some map's grid, and not a place to drive to from the origin.</summary>
    private const double FarthestStartM = 100;

    /// <summary>A leg is far-fetched if it is this long, and this many times as long as the path's usual long legs.</summary>
    private const double FarFetchedM = 10, FarFetchedRatio = 10;

    /// <summary>Two parts of a file that are nearer than this meet.</summary>
    private const double JoinedM = 0.5;

    private readonly List<int> _lines = [];
    private readonly List<string> _skipped = [], _warnings = [];
    private readonly Dictionary<int, string> _invented = [];
    private GeoFrame? _frame = frame;
    private string? _placement;

    public SourceText Source => source;

    public MissionReading Reading => reading;

    public List<Waypoint> Points { get; } = [];

    /// <summary>Said of a far-fetched first leg, or of a second point that is out of reach of the first.</summary>
    public string FirstLegAdvice { get; set; } = "";

    public void Skip(int line, string what) => _skipped.Add(source.Error(line, what).Message);

    public void Warn(int line, string doubt) => _warnings.Add(source.Error(line, doubt).Message);

    /// <summary>Notes that the file does not itself have the leg to the next point.</summary>
    public void Join(string what) => _invented[Points.Count] = what;

    public void Add(int line, Waypoint point)
    {
        _lines.Add(line);
        Points.Add(Points.Count < Mission.MostWaypoints ? point : throw source.Error(0, WaypointFile.TooMany));
    }

    /// <summary>Adds a place on Earth, unless it is the 0, 0 that a receiver gives with no fix.</summary>
    public void AddDegrees(int line, double latitudeDeg, double longitudeDeg)
    {
        if (latitudeDeg == 0 && longitudeDeg == 0)
        {
            Skip(line, "the point is skipped: latitude 0, longitude 0 is a receiver with no fix.");
        }
        else
        {
            Add(line, Place(line, latitudeDeg, longitudeDeg));
        }
    }

    /// <summary>Lays a place on the plane whose origin is the first: x east, y north.</summary>
    public Waypoint Place(int line, double latitudeDeg, double longitudeDeg)
    {
        if (Math.Abs(latitudeDeg) > 90 || Math.Abs(longitudeDeg) > 180)
        {
            throw source.Error(
                line,
                $"{NumberText.Exact(latitudeDeg)}, {NumberText.Exact(longitudeDeg)} "
                + "is not a latitude (±90) and a longitude (±180) in degrees.");
        }

        if (_frame is null)
        {
            (_frame, _placement) = (new(latitudeDeg, longitudeDeg), "set the rover down at the first point, facing east.");
        }

        double apartM = _frame.DistanceM(latitudeDeg, longitudeDeg);
        (double eastM, double northM) = _frame.Place(latitudeDeg, longitudeDeg);
        return apartM <= FarthestM ? new(eastM, northM) : throw source.Error(
            line,
            Invariant($"this point is {apartM / 1000:F0} km from the first, and the limit is {FarthestM / 1000} km.")
            + (Points.Count == 1 ? FirstLegAdvice : ""));
    }

    /// <summary>Adds places in metres. If the first is far from the origin, it becomes the origin.</summary>
    public void AddMetres(IReadOnlyList<(int Line, Waypoint Point)> places)
    {
        Waypoint origin = places.Count > 0 && places[0].Point.DistanceTo(default) > FarthestStartM ? places[0].Point : default;
        _placement = origin == default
            ? null
            : $"the first point is over {FarthestStartM} m away, so set the rover down on it, facing along x.";
        foreach ((int line, Waypoint point) in places)
        {
            Add(line, point.DistanceTo(origin) <= Move.FarthestM
                ? new(point.XM - origin.XM, point.YM - origin.YM)
                : throw source.Error(line, "this point is more than 1000 km from the start. Is it in metres?"));
        }
    }

    /// <exception cref="InputException">There are no points.</exception>
    public WaypointFile Finish()
    {
        if (Points.Count == 0)
        {
            throw source.Error(0, "there are no waypoints." + (_skipped.Count > 0 ? $" {_skipped[0]}" : ""));
        }

        NameOddLegs();
        return new(Points, _skipped, _placement) { Warnings = _warnings, Frame = _frame };
    }

    private void NameOddLegs()
    {
        double[] legsM = [.. Points.Prepend(default).Zip(Points, (from, to) => from.DistanceTo(to))];
        double[] sortedM = [.. legsM.Where(legM => legM > 0).OrderDescending()];

        // One stray point makes two long legs, so the yardstick is the third longest, or the ninth decile of many.
        double usualM = sortedM.Length < 2 ? FarFetchedM : sortedM[Math.Min(Math.Max(2, sortedM.Length / 10), sortedM.Length - 1)];
        foreach ((int at, double legM) in legsM.Index().Where(leg => leg.Item > JoinedM))
        {
            if (at > 0 && _invented.TryGetValue(at, out string? what))
            {
                Warn(_lines[at], $"{what} are joined by a leg of {Metres(legM)} that the file does not have.");
            }
            else if (legM > Math.Max(FarFetchedM, FarFetchedRatio * usualM))
            {
                string leg = at == 0 ? "from where the rover starts to this point" : "to this point";
                Warn(_lines[at], $"the leg {leg} is {Metres(legM)} long. Is that meant?{(at == 1 ? FirstLegAdvice : "")}");
            }
        }
    }

    private static string Metres(double lengthM) => lengthM < 10 ? Invariant($"{lengthM:F1} m") : Invariant($"{lengthM:F0} m");
}

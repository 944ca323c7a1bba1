namespace Grouser.Files;

/// <summary>The shapes of a GPX, KML or GeoJSON file. All those of the best kind are driven in order, and the rest are listed.</summary>
/// <param name="list">Receives the result.</param>
/// <param name="kinds">Their names, the best first.</param>
internal sealed class MapShapes(WaypointList list, params string[] kinds)
{
    /// <summary>The name of the kind whose points each stand alone, so that a leg between them is no invention.</summary>
    public const string Loose = "loose";

    private readonly Dictionary<string, List<(int Line, double LatitudeDeg, double LongitudeDeg, bool Starts)>> _points =
        kinds.ToDictionary(kind => kind, _ => new List<(int, double, double, bool)>());

    private bool _starts;
    private int _count;

    /// <summary>The next point starts another shape.</summary>
    public void Start() => _starts = true;

    public void Add(string kind, int line, double latitudeDeg, double longitudeDeg)
    {
        _points[kind].Add(++_count <= InputLimits.Rows
            ? (line, latitudeDeg, longitudeDeg, _starts)
            : throw list.Source.Error(0, WaypointFile.TooMany));
        _starts = false;
    }

    public void Finish()
    {
        string[] found = [.. kinds.Where(kind => _points[kind].Count > 0)];
        foreach ((int line, double latitudeDeg, double longitudeDeg, bool starts) in found.Take(1).SelectMany(kind => _points[kind]))
        {
            if (starts && found[0] != Loose)
            {
                list.Join($"two {found[0]}s");
            }

            list.AddDegrees(line, latitudeDeg, longitudeDeg);
        }

        foreach (string kind in found.Skip(1))
        {
            string driven = found[0] == Loose ? "loose points are" : $"{found[0]} is";
            list.Skip(_points[kind][0].Line, $"the {kind} points ({_points[kind].Count}) are skipped: the {driven} driven.");
        }
    }
}

namespace Grouser.Simulation;

/// <summary>Where wheels have run, on a grid of a third of their width. A rut lasts for good.</summary>
internal sealed class RutMap(double wheelWidthM)
{
    /// <summary>A wheel looks this many cells ahead, which is clear of what it has just pressed itself.</summary>
    private const double LookAheadCells = 3;

    private readonly double _cellM = wheelWidthM / 3;
    private readonly HashSet<(int X, int Y)> _pressed = [];

    /// <summary>Presses the ground under a wheel, and gives the share of its width that meets a rut; 0 to 1.</summary>
    /// <param name="xM">The hub's place along x.</param>
    /// <param name="yM">The hub's place along y.</param>
    /// <param name="courseRad">The direction in which the hub travels.</param>
    public double Pass(double xM, double yM, double courseRad)
    {
        (double sin, double cos) = Math.SinCos(courseRad);
        int rutted = 0;
        for (int lane = -1; lane <= 1; lane++)
        {
            (double x, double y) = ((xM / _cellM) - (lane * sin), (yM / _cellM) + (lane * cos));
            _pressed.Add(Cell(x, y));
            rutted += _pressed.Contains(Cell(x + (LookAheadCells * cos), y + (LookAheadCells * sin))) ? 1 : 0;
        }

        return rutted / 3.0;
    }

    private static (int X, int Y) Cell(double x, double y) => ((int)Math.Round(x), (int)Math.Round(y));
}

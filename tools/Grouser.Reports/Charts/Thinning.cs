namespace Grouser.Reports;

/// <summary>Drops the points that a screen could not show, so that an hour's chart is as small as a minute's and loses no peak.</summary>
internal static class Thinning
{
    private const double InvisiblePixels = 0.15;

    /// <summary>The unbroken runs of a line, in pixels. A point that is not finite ends a run.</summary>
    public static IEnumerable<IReadOnlyList<(double X, double Y)>> Line(IEnumerable<(double X, double Y)> pixels)
    {
        List<(double X, double Y)> run = [];
        foreach ((double X, double Y) point in pixels.Append((double.NaN, double.NaN)))
        {
            if (double.IsFinite(point.X + point.Y))
            {
                run.Add(point);
            }
            else if (run.Count > 0)
            {
                yield return Straighten(Extremes(run));
                run = [];
            }
        }
    }

    /// <summary>One dot for each pixel that has any.</summary>
    public static IEnumerable<IReadOnlyList<(double X, double Y)>> Dots(IEnumerable<(double X, double Y)> pixels) =>
        pixels.Where(point => double.IsFinite(point.X + point.Y)).DistinctBy(point => ((int)point.X, (int)point.Y))
            .Select(point => new[] { point });

    /// <summary>Of each stay in one column of pixels, the first, lowest, highest and last points: M4, by Jugel et al. (2014).</summary>
    private static List<(double X, double Y)> Extremes(List<(double X, double Y)> run)
    {
        List<(double X, double Y)> kept = [];
        for (int first = 0, next; first < run.Count; first = next)
        {
            (int low, int high) = (first, first);
            for (next = first + 1; next < run.Count && (int)run[next].X == (int)run[first].X; next++)
            {
                low = run[next].Y < run[low].Y ? next : low;
                high = run[next].Y > run[high].Y ? next : high;
            }

            kept.AddRange(new[] { first, low, high, next - 1 }.Order().Distinct().Select(at => run[at]));
        }

        return kept;
    }

    /// <summary>Drops points that lie on the line between those kept, by Douglas and Peucker's (1973) splitting.</summary>
    private static List<(double X, double Y)> Straighten(List<(double X, double Y)> run)
    {
        // Splitting is quadratic for a zigzag, so a long run is cut into pieces first.
        const int Piece = 256;
        bool[] keep = new bool[run.Count];
        Stack<(int From, int To)> open = new(
            Enumerable.Range(0, ((run.Count - 1) / Piece) + 1).Select(at => (at * Piece, Math.Min((at + 1) * Piece, run.Count - 1))));
        while (open.TryPop(out (int From, int To) span))
        {
            keep[span.From] = keep[span.To] = true;
            (int worst, double most) = (-1, InvisiblePixels);
            for (int at = span.From + 1; at < span.To; at++)
            {
                double distance = Distance(run[at], run[span.From], run[span.To]);
                (worst, most) = distance > most ? (at, distance) : (worst, most);
            }

            if (worst >= 0)
            {
                open.Push((span.From, worst));
                open.Push((worst, span.To));
            }
        }

        return [.. run.Where((_, at) => keep[at])];
    }

    private static double Distance((double X, double Y) point, (double X, double Y) from, (double X, double Y) to)
    {
        (double dx, double dy) = (to.X - from.X, to.Y - from.Y);
        double along = (((point.X - from.X) * dx) + ((point.Y - from.Y) * dy)) / Math.Max((dx * dx) + (dy * dy), double.Epsilon);
        along = Math.Clamp(along, 0, 1);
        return double.Hypot(point.X - from.X - (along * dx), point.Y - from.Y - (along * dy));
    }
}

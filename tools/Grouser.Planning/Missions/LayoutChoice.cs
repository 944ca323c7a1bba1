using Grouser.Model;

namespace Grouser.Planning;

/// <summary>Waypoints ready to be blended, no two neighbours alike.</summary>
/// <param name="Points">From where the rover stands.</param>
/// <param name="BlendM">What is left of the tolerance for the blends.</param>
/// <param name="ToleranceM">The whole of it.</param>
internal sealed record Layout(Waypoint[] Points, double BlendM, double ToleranceM)
{
    /// <summary>Thins some points that have already used part of a tolerance.</summary>
    public static Layout Of(Waypoint[] points, double toleranceM, double usedM = 0)
    {
        (Waypoint[] thinned, double thinnedM) = Thinning.Thin(points, toleranceM - usedM);
        return new(thinned, Math.Max(0, toleranceM - usedM - thinnedM), toleranceM);
    }
}

/// <summary>
/// Finds the fastest way through some waypoints. A path that keeps a tight tolerance also keeps a loose one, so it tries the
/// round values below the tolerance too, for as long as they come close: that is why a looser one does not add time.
/// </summary>
/// <param name="points">From where the rover stands.</param>
/// <param name="toleranceM">The move's.</param>
/// <param name="plan">Times a layout, or gives up with null once it takes longer than some seconds.</param>
internal sealed class LayoutChoice(Waypoint[] points, double toleranceM, Func<Layout, double, ProgressScope, List<TimedCourse>?> plan)
{
    /// <summary>A way of laying out is dropped, after <see cref="LeastTries"/>, when its losses add up to this share of the best.</summary>
    private const double Patience = 0.15;

    private const int LeastTries = 3;

    /// <summary>The points and stations after which no tighter tolerance is tried. A path so long gains little from one.</summary>
    private const int MostWork = 60_000;

    /// <summary>A smoothed track keeps only its cusps, or also its corners, where stopping to turn may be faster or needed.</summary>
    private const double CuspRad = 0.8 * Math.PI, CornerRad = 0.3 * Math.PI;

    private static readonly double[] RoundValues = [8, 6, 5, 4, 3, 2.5, 2, 1.5, 1.2, 1];

    private (Layout Layout, List<TimedCourse> Parts)? _best;
    private double _bestS = double.PositiveInfinity;
    private Exception? _refusal;
    private int _work;

    /// <summary>The round tolerances from 800 m down to a millimetre.</summary>
    public static IEnumerable<double> RoundTolerancesM =>
        from power in Enumerable.Range(-3, 6).Reverse()
        from value in RoundValues
        select Math.Round(value * Math.Pow(10, power), 4);

    /// <exception cref="InfeasibleException">No layout can be driven. It is the refusal of the first.</exception>
    public (Layout Layout, List<TimedCourse> Parts) Fastest(ProgressScope progress)
    {
        double[] losses = new double[3];
        foreach ((int tries, double tighterM) in RoundTolerancesM.Where(valueM => valueM < toleranceM).Prepend(toleranceM).Index())
        {
            bool Wanted(int way) => tries < LeastTries || losses[way] < Patience;
            Layout?[] layouts = Layouts(tighterM, Wanted, progress.Cancellation);
            foreach ((int way, Layout? layout) in layouts.Index())
            {
                losses[way] += layout is null ? Patience : Try(layout, progress);
                progress = layout is null ? progress : progress.Part(1, 1);
            }

            if (_work > MostWork || points.Length <= 2 || layouts.All(layout => layout is null))
            {
                break;
            }
        }

        if (toleranceM > 0 && points.Length > 2 && _work <= MostWork)
        {
            Try(Layout.Of(points, 0), progress);
        }

        return _best ?? throw _refusal!;
    }

    /// <summary>The three ways: smoothed, smoothed but for its corners, and as given. Null for one that is not worth trying.</summary>
    private Layout?[] Layouts(double withinM, Func<int, bool> wanted, CancellationToken cancellation)
    {
        Layout?[] layouts = [null, null, wanted(2) ? Layout.Of(points, withinM) : null];
        _work += points.Length;
        if (withinM > 0 && TrackSmoothing.IsRecording(points, withinM))
        {
            int fewerHinges = -1;
            foreach (int way in Enumerable.Range(0, 2).Where(wanted))
            {
                (Waypoint[] smooth, double strayM, int hinges) =
                    TrackSmoothing.Smooth(points, withinM, way == 0 ? CuspRad : CornerRad, cancellation);
                layouts[way] = hinges > fewerHinges ? Layout.Of(smooth, withinM, strayM) : null;
                (fewerHinges, _work) = (hinges, _work + smooth.Length);
            }
        }

        return layouts;
    }

    /// <summary>Keeps a layout if it is the fastest so far, and gives the share by which it is slower than that.</summary>
    private double Try(Layout layout, ProgressScope progress)
    {
        List<TimedCourse>? parts = null;
        try
        {
            parts = plan(layout, _bestS * (1 + Patience), progress);
        }
        catch (Exception error) when (error is InfeasibleException or InputException)
        {
            _refusal ??= error;
        }

        double durationS = parts?.Sum(part => part.DurationS) ?? double.PositiveInfinity;
        _work += parts?.Sum(part => part.Course.Stations.Length) ?? layout.Points.Length;
        if (parts is not null && durationS < _bestS - 1e-9)
        {
            (_best, _bestS) = ((layout, parts), durationS);
        }

        return parts is null ? Patience : (durationS - _bestS) / Math.Max(_bestS, 1e-9);
    }
}

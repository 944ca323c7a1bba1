using System.Numerics;

namespace Grouser.Planning;

/// <summary>Smooths a recorded track within a tolerance. Its ends, its holds and its changes of speed stay where they are.</summary>
internal static class TrackSmoothing
{
    /// <summary>Waypoints are taken for a recording where this many legs in a row are each under <see cref="ShortLeg"/>.</summary>
    private const int ShortLegsInRow = 6;

    /// <summary>In tolerances.</summary>
    private const double ShortLeg = 12;

    /// <summary>Whether the points lie so close that their corners may be noise. Those placed by hand keep their straight legs.</summary>
    public static bool IsRecording(Waypoint[] points, double toleranceM)
    {
        int inRow = 0;
        foreach (double legM in points.Zip(points.Skip(1), (from, to) => from.DistanceTo(to)).Where(legM => legM > toleranceM / 100))
        {
            inRow = legM < ShortLeg * toleranceM ? inRow + 1 : 0;
            if (inRow == ShortLegsInRow || (legM < toleranceM && points.Length > 3))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Close points along the smoothed track, the most that it strays, and how many corners were kept.</summary>
    /// <param name="points">At least two.</param>
    /// <param name="toleranceM">Above 0.</param>
    /// <param name="hingeRad">Corners that are sharper than this stay corners.</param>
    /// <param name="cancellation">Ends the work early.</param>
    public static (Waypoint[] Points, double StrayM, int Hinges) Smooth(
        Waypoint[] points, double toleranceM, double hingeRad, CancellationToken cancellation)
    {
        (List<Waypoint> smooth, double strayM, int hinges) = ([points[0]], 0, 0);
        for (int from = 0, to = 1; to < points.Length; to++)
        {
            if (to < points.Length - 1 && !Thinning.MustKeep(points[to], points[to + 1]))
            {
                continue;
            }

            if (to - from > 1)
            {
                ArraySegment<Waypoint> piece = new(points, from, to - from + 1);
                int first = Resting(piece, toleranceM), last = Math.Min(Resting(piece.Reverse(), toleranceM), piece.Count - 2 - first);
                TrackFit fit = new(piece, toleranceM, hingeRad, piece.Count < TrackFit.LeastRecordedFixes ? default : (first, last));
                (IEnumerable<Complex> places, double pieceStrayM) = fit.Solve(cancellation);
                Waypoint passing = points[to] with { HoldS = 0 };
                smooth.AddRange(places.Skip(1).SkipLast(1).Select(place => passing with { XM = place.Real, YM = place.Imaginary }));
                (strayM, hinges) = (Math.Max(strayM, pieceStrayM), hinges + fit.Hinges);
            }

            smooth.Add(points[to]);
            from = to;
        }

        return ([.. smooth], strayM, hinges);
    }

    /// <summary>
    /// How many fixes after the first are a standstill there. The first is as noisy as the others, so they may lie twice the
    /// tolerance from it. They show themselves by wandering: the way through them is much longer than the way to the farthest.
    /// </summary>
    private static int Resting(IEnumerable<Waypoint> track, double toleranceM)
    {
        const double Wandering = 1.5;
        Waypoint[] all = [.. track];
        (double walkedM, double farthestM, int resting) = (0, 0, 0);
        for (int at = 1; at < all.Length - 1 && all[at].DistanceTo(all[0]) <= 2 * toleranceM; at++)
        {
            (walkedM, farthestM) = (walkedM + all[at].DistanceTo(all[at - 1]), Math.Max(farthestM, all[at].DistanceTo(all[0])));
            resting = walkedM > Wandering * farthestM ? at : resting;
        }

        return resting;
    }
}

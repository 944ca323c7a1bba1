using System.Numerics;

namespace Grouser.Planning;

/// <summary>
/// The least bent curve between the ends of a track that passes within a tolerance of every fix. Each fix pulls on the nearest
/// place of the curve. Its pull is raised while it is too far and relaxed while it is not, as in Lawson's algorithm. Since a fix
/// may slide along the curve, standstills and small steps backwards leave no trace. Points are x + iy.
/// </summary>
internal sealed class TrackFit
{
    /// <summary>Standstills and outliers show only in a track of at least this many fixes.</summary>
    public const int LeastRecordedFixes = 12;

    /// <summary>The shares of the tolerance that the fit aims for, and that it accepts. Blending has the rest.</summary>
    private const double Aim = 0.86, Accepted = 0.92;

    /// <summary>In tolerances: a track that goes back on itself by more than this has really turned round.</summary>
    private const double OutlineReach = 2.5;

    /// <summary>In tolerances: where no fix is in the way, wiggles shorter than this are averaged out.</summary>
    private const double SmoothingLength = 16;

    private const double FirstBoost = 256, PinWeight = 1e10, MostWeight = 1e4;
    private const int RelaxingRounds = 24, MostRounds = 60, OutlineWindow = 4096, LeastCells = 8;
    private const int MostNeighbours = 16;

    private readonly List<Fix> _fixes = [];
    private readonly HashSet<int> _hinges = [];
    private readonly double _toleranceM;
    private readonly double _leastWeight;
    private readonly bool _mayExcuse;
    private readonly Complex[] _nodes;

    /// <param name="track">At least two fixes.</param>
    /// <param name="toleranceM">Above 0.</param>
    /// <param name="hingeRad">Corners of the track's outline that are sharper than this stay corners.</param>
    /// <param name="resting">How many fixes at each end are a standstill there, and need not be passed.</param>
    public TrackFit(ArraySegment<Waypoint> track, double toleranceM, double hingeRad, (int First, int Last) resting)
    {
        Waypoint[] moving = [track[0], .. track[(1 + resting.First)..^(1 + resting.Last)], track[^1]];
        int[] outline = Outline(moving, OutlineReach * toleranceM);
        double lengthM = outline.Zip(outline.Skip(1), (from, to) => moving[from].DistanceTo(moving[to])).Sum();
        int cells = (int)Math.Max(LeastCells, Math.Min(Math.Ceiling(lengthM / toleranceM), 8.0 * moving.Length));
        double cellM = Math.Max(lengthM, Course.Negligible) / cells;
        (_toleranceM, _nodes, _mayExcuse) = (toleranceM, new Complex[cells + 1], track.Count >= LeastRecordedFixes);
        Lay([.. moving.Select(point => new Complex(point.XM, point.YM))], outline, cellM, hingeRad);

        // A weight w on every node smooths over w^(-1/4) nodes.
        double smoothedCells = Math.Clamp(SmoothingLength * toleranceM / cellM, 4, 100);
        _leastWeight = Math.Pow(smoothedCells, -4) * cells / _fixes.Count;
        _fixes.ForEach(fix => fix.Weight = FirstBoost * _leastWeight);
    }

    /// <summary>The corners that were kept.</summary>
    public int Hinges => _hinges.Count;

    /// <summary>The curve as close points, and the farthest that it and the track lie from each other.</summary>
    public (IEnumerable<Complex> Points, double StrayM) Solve(CancellationToken cancellation)
    {
        BendingFit fit = new(_nodes.Length, _hinges);
        double worstM = double.PositiveInfinity;
        for (int round = 0; round < MostRounds && (round <= RelaxingRounds || worstM > Accepted * _toleranceM); round++)
        {
            cancellation.ThrowIfCancellationRequested();
            fit.Reset();
            _fixes.ForEach(fix => fit.Pull(fix.T, fix.Place, fix.Weight));
            fit.Pull(0, _fixes[0].Place, PinWeight);
            fit.Pull(_nodes.Length - 1, _fixes[^1].Place, PinWeight);
            fit.Solve(_nodes);
            (_nodes[0], _nodes[^1]) = (_fixes[0].Place, _fixes[^1].Place);
            worstM = Reweigh(leastChange: round < RelaxingRounds ? 0.5 : 1);
            if (round == 1 && _mayExcuse)
            {
                ExcuseOutliers();
            }
        }

        double strayM = Math.Max(worstM, PullInNodes());
        return (WithDetours(), Math.Min(strayM, Accepted * _toleranceM));
    }

    /// <summary>The few fixes that give the track's shape. A leg shorter than their reach is noise, and may even point backwards.</summary>
    private static int[] Outline(Waypoint[] track, double reachM)
    {
        List<int> outline = [0];
        foreach (int at in Thinning.Outline(track, reachM, OutlineWindow)[1..^1])
        {
            if (track[at].DistanceTo(track[outline[^1]]) > reachM)
            {
                outline.Add(at);
            }
        }

        bool endsShort = outline.Count > 1 && track[^1].DistanceTo(track[outline[^1]]) <= reachM;
        return [.. outline.SkipLast(endsShort ? 1 : 0), track.Length - 1];
    }

    /// <summary>The place on a leg that is nearest to another, as a share of the leg.</summary>
    private static double Foot(Complex place, Complex from, Complex to) =>
        to == from ? 0 : Math.Clamp(((place - from) / (to - from)).Real, 0, 1);

    private static Complex Between(Complex from, Complex to, double share) => from + ((to - from) * share);

    /// <summary>Gives each fix its first t from the outline, and puts more along any long leg, which must be followed too.</summary>
    private void Lay(Complex[] places, int[] outline, double cellM, double hingeRad)
    {
        double startT = 0, lastT = _nodes.Length - 1;
        _fixes.Add(new(places[0], 0));
        for (int leg = 1; leg < outline.Length; leg++)
        {
            (Complex from, Complex to) = (places[outline[leg - 1]], places[outline[leg]]);
            double spanT = (to - from).Magnitude / cellM;
            for (int at = outline[leg - 1] + 1; at <= outline[leg]; at++)
            {
                double parts = Math.Ceiling((places[at] - places[at - 1]).Magnitude / Math.Max(cellM, _toleranceM));
                for (int part = 1; part <= Math.Max(parts, 1); part++)
                {
                    Complex place = part < parts ? Between(places[at - 1], places[at], part / parts) : places[at];
                    _fixes.Add(new(place, Math.Min(lastT, startT + (spanT * Foot(place, from, to)))));
                }
            }

            startT += spanT;
            if (leg + 1 < outline.Length && Math.Abs(((places[outline[leg + 1]] - to) / (to - from)).Phase) > hingeRad)
            {
                _hinges.Add((int)Math.Round(startT));
            }
        }

        _fixes[^1].T = lastT;
    }

    private Complex At(double t)
    {
        int cell = Math.Min((int)t, _nodes.Length - 2);
        return Between(_nodes[cell], _nodes[cell + 1], t - cell);
    }

    /// <summary>Slides each fix to its nearest place close by, sets its next pull, and gives the greatest miss.</summary>
    private double Reweigh(double leastChange)
    {
        double worstM = 0;
        foreach (Fix fix in _fixes.Skip(1).SkipLast(1))
        {
            fix.MissM = double.PositiveInfinity;
            (int first, int last) = (Math.Max((int)fix.T - 1, 0), Math.Min((int)fix.T + 1, _nodes.Length - 2));
            for (int cell = first; cell <= last; cell++)
            {
                double t = cell + Foot(fix.Place, _nodes[cell], _nodes[cell + 1]), missM = (At(t) - fix.Place).Magnitude;
                (fix.T, fix.MissM) = missM < fix.MissM ? (t, missM) : (fix.T, fix.MissM);
            }

            double ratio = (fix.MissM - fix.ExcusedM) / (Aim * _toleranceM);
            fix.Weight = Math.Clamp(fix.Weight * Math.Clamp(ratio * ratio, leastChange, 4), _leastWeight, MostWeight);
            worstM = Math.Max(worstM, fix.MissM - fix.ExcusedM);
        }

        return worstM;
    }

    /// <summary>
    /// Two neighbours on opposite sides, about two tolerances apart, could both be reached only by a pirouette. The curve passes
    /// between them instead. That is for a rare pair in noise: where there are many, they are the track's shape.
    /// </summary>
    private void ExcuseOutliers()
    {
        const double Far = 0.5, MostExcused = 0.4, Swerve = 0.05, Rare = 0.02;
        (Fix Fix, Complex Foot)[] far =
            [.. _fixes.Where(fix => fix.MissM > Far * _toleranceM).OrderBy(fix => fix.T).Select(fix => (fix, At(fix.T)))];
        for (int one = 0; one < far.Length; one++)
        {
            for (int other = one + 1; other < Math.Min(far.Length, one + MostNeighbours); other++)
            {
                // In tolerances. Over a distance d along the curve, a gentle swerve covers Swerve d² across it.
                ((Fix a, Complex aFoot), (Fix b, Complex bFoot)) = (far[one], far[other]);
                double along = (aFoot - bFoot).Magnitude / _toleranceM;
                double across = (a.Place - aFoot - (b.Place - bFoot)).Magnitude / _toleranceM;
                double excess = ((across - (Swerve * along * along)) / 2) - Aim;
                double excusedM = excess is > 0 and < MostExcused ? (excess + 0.02) * _toleranceM : 0;
                (a.ExcusedM, b.ExcusedM) = (Math.Max(a.ExcusedM, excusedM), Math.Max(b.ExcusedM, excusedM));
            }
        }

        if (_fixes.Count(fix => fix.ExcusedM > 0) > 4 + (Rare * _fixes.Count))
        {
            _fixes.ForEach(fix => fix.ExcusedM = 0);
        }
    }

    /// <summary>Brings in any node that bulges too far from the legs beside it, and gives the greatest bulge that there was.</summary>
    private double PullInNodes()
    {
        Complex[] offsets = [.. _nodes.Select(_ => new Complex(double.MaxValue, 0))];
        foreach ((Fix from, Fix to) in _fixes.Zip(_fixes.Skip(1)))
        {
            for (int node = (int)Math.Min(from.T, to.T); node <= Math.Ceiling(Math.Max(from.T, to.T)); node++)
            {
                Complex offset = _nodes[node] - Between(from.Place, to.Place, Foot(_nodes[node], from.Place, to.Place));
                offsets[node] = offset.Magnitude < offsets[node].Magnitude ? offset : offsets[node];
            }
        }

        foreach ((int node, Complex offset) in offsets.Index().Where(each => each.Item.Magnitude > Accepted * _toleranceM))
        {
            _nodes[node] -= offset * (1 - (Accepted * _toleranceM / offset.Magnitude));
        }

        return offsets.Max(offset => offset.Magnitude);
    }

    /// <summary>The nodes, with a detour towards each fix that the fit could not reach.</summary>
    private IEnumerable<Complex> WithDetours()
    {
        double reachM = Accepted * _toleranceM;
        IEnumerable<(double T, Complex Place)> detours =
            from fix in _fixes
            let missM = (At(fix.T) - fix.Place).Magnitude
            where missM > reachM + fix.ExcusedM
            select (Math.Clamp(fix.T, 1e-6, _nodes.Length - 1 - 1e-6), Between(fix.Place, At(fix.T), reachM / missM));
        return _nodes.Select((place, node) => (T: (double)node, Place: place)).Concat(detours)
            .OrderBy(point => point.T).Select(point => point.Place);
    }

    /// <summary>A place of the track; the t, in nodes, at which it pulls on the curve; how hard; and how far off it lies.</summary>
    private sealed class Fix(Complex place, double t)
    {
        public Complex Place => place;

        public double T { get; set; } = t;

        public double Weight { get; set; }

        public double MissM { get; set; }

        /// <summary>How much farther off than the others it may lie.</summary>
        public double ExcusedM { get; set; }
    }
}

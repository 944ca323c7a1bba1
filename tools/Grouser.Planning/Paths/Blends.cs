using System.Numerics;

namespace Grouser.Planning;

/// <summary>
/// A polyline P(t), by the distance t along it, with each corner rounded by convolution:
/// S(t) = P(t) + sum of D w g(y), where D is the change of unit direction at a corner, w is its width, y = 1 - |t - corner|/w,
/// and g = y^4/4 - y^5/10. Each term vanishes with three derivatives at its width, so the curvature and its rate are continuous
/// and the curve rejoins the legs exactly. Blends that overlap add up, so close points make one sweeping bend. Points are x + iy.
/// </summary>
internal sealed class Blends
{
    /// <summary>Where |S'| falls below this the curve is all but a cusp. A lone corner of 145 degrees does so.</summary>
    private const double PinchedSpeed = 0.3;

    private readonly ArraySegment<Waypoint> _points;
    private readonly Complex[] _directions;
    private readonly Complex[] _changes;
    private readonly double[] _sizes;
    private readonly double[] _widthsM;

    /// <summary>For each leg, the first and last corners whose blends may reach it.</summary>
    private readonly (int First, int Last)[] _reaching;

    /// <param name="points">At least two, no two neighbours alike.</param>
    /// <param name="toleranceM">The most that S may lie from P at any t.</param>
    /// <param name="widestM">A further limit on each width.</param>
    public Blends(ArraySegment<Waypoint> points, double toleranceM, double widestM = double.PositiveInfinity)
    {
        int count = points.Count;
        _points = points;
        (CornersM, _directions, _changes, _sizes) = (new double[count], new Complex[count - 1], new Complex[count], new double[count]);
        for (int leg = 0; leg < count - 1; leg++)
        {
            Complex step = Place(leg + 1) - Place(leg);
            CornersM[leg + 1] = CornersM[leg] + step.Magnitude;
            _directions[leg] = step / step.Magnitude;
            _changes[leg] = leg == 0 ? 0 : _directions[leg] - _directions[leg - 1];
            _sizes[leg] = _changes[leg].Magnitude;
        }

        _widthsM = [.. Enumerable.Range(0, count).Select(corner => Widest(corner, toleranceM, widestM))];
        _reaching = [.. Enumerable.Range(0, count - 1).Select(leg => (leg, leg + 1))];
        for (int corner = 1; corner < count - 1; corner++)
        {
            (int first, int last) = Covered(corner);
            for (int leg = Math.Max(0, first - 1); leg <= Math.Min(last, count - 2); leg++)
            {
                _reaching[leg] = (Math.Min(_reaching[leg].First, corner), Math.Max(_reaching[leg].Last, corner));
            }
        }

        Narrow(toleranceM);
    }

    /// <summary>The t of each point.</summary>
    public double[] CornersM { get; }

    public double WidthM(int corner) => _widthsM[corner];

    public double AngleRad(int corner) => 2 * Math.Asin(Math.Min(1, _sizes[corner] / 2));

    /// <summary>The top speed on a leg.</summary>
    public double SpeedLimitMS(int leg) => _points[leg + 1].SpeedMS ?? double.PositiveInfinity;

    /// <summary>Whether the rover must stop at an inner corner: it has no room to blend, or the curve doubles back near it.</summary>
    public bool IsPinched(int corner)
    {
        bool Pinches(double t) => Tangent(Grid.Cell(CornersM, t), t).Magnitude < PinchedSpeed;
        (double t, double stepM) = (CornersM[corner], _widthsM[corner] / 4);
        return _sizes[corner] > Course.Negligible
            && (_widthsM[corner] < Course.Negligible || Pinches(t) || Pinches(t - stepM) || Pinches(t + stepM));
    }

    /// <summary>The width of the narrowest blend of more than an angle, at a place on a leg; infinite if there is none.</summary>
    public double NarrowestM(int leg, double t, double leastRad = 0)
    {
        double narrowestM = double.PositiveInfinity;
        for (int corner = _reaching[leg].First; corner <= _reaching[leg].Last; corner++)
        {
            narrowestM = Depth(corner, t) > 0 && _sizes[corner] > leastRad ? Math.Min(narrowestM, _widthsM[corner]) : narrowestM;
        }

        return narrowestM;
    }

    /// <summary>S'(t) on a leg.</summary>
    public Complex Tangent(int leg, double t)
    {
        Complex tangent = _directions[leg];
        for (int corner = _reaching[leg].First; corner <= _reaching[leg].Last; corner++)
        {
            double y = Depth(corner, t);
            tangent += _changes[corner] * (y * y * y * (1 - (y / 2)) * (corner > leg ? 1 : -1));
        }

        return tangent;
    }

    /// <summary>S, S'' and S''' on a leg.</summary>
    public (Complex Place, Complex Second, Complex Third) Evaluate(int leg, double t)
    {
        (Complex offset, Complex second, Complex third) = (_directions[leg] * (t - CornersM[leg]), 0, 0);
        for (int corner = _reaching[leg].First; corner <= _reaching[leg].Last; corner++)
        {
            if (Depth(corner, t) is > 0 and double y)
            {
                double w = _widthsM[corner];
                offset += _changes[corner] * (w * Bump(y));
                second += _changes[corner] * (y * y * (3 - (2 * y)) / w);
                third += _changes[corner] * (6 * y * (1 - y) / (w * w) * (corner > leg ? 1 : -1));
            }
        }

        return (Place(leg) + offset, second, third);
    }

    private static double Bump(double y) => y * y * y * y * (0.25 - (y / 10));

    private Complex Place(int point) => new(_points[point].XM, _points[point].YM);

    /// <summary>y: 1 at a corner, falling to 0 at its width.</summary>
    private double Depth(int corner, double t) =>
        Math.Abs(t - CornersM[corner]) is var apartM && apartM < _widthsM[corner] ? 1 - (apartM / _widthsM[corner]) : 0;

    private (int First, int Last) Covered(int corner) =>
        (Grid.Floor(CornersM, CornersM[corner] - _widthsM[corner]) + 1, Grid.Floor(CornersM, CornersM[corner] + _widthsM[corner]));

    /// <summary>The width at which a corner would use up the tolerance if its neighbours were as wide.</summary>
    private double Widest(int corner, double toleranceM, double widestM)
    {
        double t = CornersM[corner];
        double StrayM(double w)
        {
            double sum = 0;
            for (int other = Grid.Floor(CornersM, t - w); other < CornersM.Length && CornersM[other] < t + w; other++)
            {
                sum += _sizes[other] * Bump(Math.Max(0, 1 - (Math.Abs(CornersM[other] - t) / w)));
            }

            return sum * w;
        }

        double mostM = Math.Min(Math.Min(widestM, toleranceM / (_sizes[corner] * Bump(1))), Math.Min(t, CornersM[^1] - t));
        if (_sizes[corner] <= Course.Negligible || !(mostM > 0))
        {
            return 0;
        }

        // Growing from the shorter leg keeps the sums short, where a slight corner alone could span the whole path.
        double highM = Math.Min(mostM, Math.Min(t - CornersM[corner - 1], CornersM[corner + 1] - t));
        while (highM < mostM && StrayM(highM) <= toleranceM)
        {
            highM = Math.Min(mostM, 2 * highM);
        }

        return Search.Largest(highM / 2, highM, 1e-3, w => StrayM(w) <= toleranceM);
    }

    /// <summary>
    /// The sum of |D| w g bounds |S - P| and is convex between corners, so it peaks at one. Each term shrinks at least as fast
    /// as its width, so one pass brings every peak within the tolerance.
    /// </summary>
    private void Narrow(double toleranceM)
    {
        double[] straysM = new double[CornersM.Length];
        for (int leg = 1; leg < _reaching.Length; leg++)
        {
            for (int corner = _reaching[leg].First; corner <= _reaching[leg].Last; corner++)
            {
                straysM[leg] += _sizes[corner] * _widthsM[corner] * Bump(Depth(corner, CornersM[leg]));
            }
        }

        for (int corner = 1; corner < _reaching.Length; corner++)
        {
            (int first, int last) = Covered(corner);
            double worstM = 0;
            for (int other = first; other <= last; other++)
            {
                worstM = Math.Max(worstM, straysM[other]);
            }

            _widthsM[corner] *= worstM > toleranceM ? toleranceM / worstM : 1;
        }
    }
}

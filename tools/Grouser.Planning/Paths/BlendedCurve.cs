using System.Numerics;

namespace Grouser.Planning;

/// <summary>A polyline with blended corners, by the true distance along the blended track.</summary>
internal sealed class BlendedCurve : Curve
{
    private const int CellsPerWidth = 10;
    private const double Sliver = 1e-12;

    /// <summary>A station this near each end of a straight keeps its neighbours' limits from reaching along it.</summary>
    private const double GuardM = 0.01;

    /// <summary>A bend of less than this needs no segment of its own.</summary>
    private const double SlightRad = 0.1;

    /// <summary>The signs of a cusp at a station: |S'| below this, or a turn of this much since the last.</summary>
    private const double CuspSpeed = 0.2, CuspRad = 1;

    private readonly Blends _blends;

    /// <summary>For each station: its distance along the polyline, the direction of travel, and the leg that follows it.</summary>
    private readonly List<(double T, double DirectionRad, int Leg)> _stations;

    /// <param name="blends">Without a pinched corner.</param>
    /// <param name="directionRad">That of the first leg, with as many whole turns as the rover has made.</param>
    public BlendedCurve(Blends blends, double directionRad)
    {
        _blends = blends;
        _stations = [(0, directionRad, 0)];
        List<double> stationsM = [0];
        foreach (double t in Places(blends))
        {
            (double lastT, double lastRad, int leg) = _stations[^1];
            stationsM.Add(stationsM[^1] + ArcM(leg, lastT, t));
            _stations.Add((t, Unwrap(blends.Tangent(leg, t), lastRad), Grid.Cell(blends.CornersM, t * (1 + Sliver))));
        }

        StationsM = [.. stationsM];
    }

    public override double[] StationsM { get; }

    public override CurvePoint At(double alongM)
    {
        int cell = Grid.Floor(StationsM, alongM);
        (double t, double nearRad, int leg) = _stations[cell];
        if (alongM > StationsM[cell] && cell < StationsM.Length - 1)
        {
            t = Invert(cell, alongM - StationsM[cell]);
        }

        Complex tangent = _blends.Tangent(leg, t);
        (Complex place, Complex second, Complex third) = _blends.Evaluate(leg, t);

        // With r = S''/S': curvature = Im r / |S'|, and its rate = (Im (S'''/S') - 3 Re r Im r) / |S'|^2.
        (Complex r, double speed) = (second / tangent, Norm(tangent));
        double rate = ((third / tangent).Imaginary - (3 * r.Real * r.Imaginary)) / (speed * speed);
        return new(place.Real, place.Imaginary, Unwrap(tangent, nearRad), r.Imaginary / speed, rate);
    }

    public override double SpeedLimitMS(double alongM)
    {
        int cell = Grid.Floor(StationsM, alongM);
        int before = cell > 0 && alongM == StationsM[cell] ? cell - 1 : cell;
        return Math.Min(_blends.SpeedLimitMS(_stations[before].Leg), _blends.SpeedLimitMS(_stations[cell].Leg));
    }

    public override double BendLengthM(double alongM)
    {
        (double t, _, int leg) = _stations[Grid.Floor(StationsM, alongM)];
        return _blends.NarrowestM(leg, t, SlightRad);
    }

    /// <summary>The corners near which blends that overlap add up to a cusp, though none of them makes one by itself.</summary>
    public IEnumerable<int> Cusps() =>
        from at in Enumerable.Range(1, _stations.Count - 1)
        where Norm(_blends.Tangent(_stations[at].Leg, _stations[at].T)) < CuspSpeed
            || Math.Abs(_stations[at].DirectionRad - _stations[at - 1].DirectionRad) > CuspRad
        select NearestCorner(StationsM[at]);

    /// <summary>The inner corner that is nearest to a place. There must be one.</summary>
    public int NearestCorner(double alongM)
    {
        (double t, _, int leg) = _stations[Grid.Floor(StationsM, alongM)];
        double[] corners = _blends.CornersM;
        return Math.Clamp(t - corners[leg] < corners[leg + 1] - t ? leg : leg + 1, 1, corners.Length - 2);
    }

    private static double Norm(Complex z) => Math.Sqrt((z.Real * z.Real) + (z.Imaginary * z.Imaginary));

    private static double Unwrap(Complex tangent, double nearRad) =>
        tangent.Phase + (Math.Tau * Math.Round((nearRad - tangent.Phase) / Math.Tau));

    /// <summary>The t of every station but the first. They fall on each corner and each end of a blend, where S has joints.</summary>
    private static IEnumerable<double> Places(Blends blends)
    {
        double[] corners = blends.CornersM;
        IEnumerable<double> joints = Enumerable.Range(1, corners.Length - 2)
            .SelectMany(at => new[] { corners[at] - blends.WidthM(at), corners[at], corners[at] + blends.WidthM(at) })
            .Where(t => t > 0 && t < corners[^1]).Append(corners[^1]).Order();
        double from = 0;
        foreach (double to in joints)
        {
            // Joints that differ only by rounding would make a cell of no length, whose change of curvature is noise.
            if (to - from <= Sliver * to || (to < corners[^1] && corners[^1] - to <= Sliver * to))
            {
                continue;
            }

            double middle = (from + to) / 2;
            int leg = Grid.Cell(corners, middle);
            double widthM = blends.NarrowestM(leg, middle);

            // A sharp corner packs its turn into the part of the blend where S' is short.
            double shortest = Math.Min(Norm(blends.Tangent(leg, from)), Norm(blends.Tangent(leg, to)));
            double guardM = Math.Min(GuardM, (to - from) / 4);
            double[] places = double.IsFinite(widthM)
                ? Grid.Refine([from, to], widthM * Math.Max(shortest, 0.1) / CellsPerWidth)
                : [from, from + guardM, middle, to - guardM, to];
            foreach (double t in places.Skip(1))
            {
                yield return t;
            }

            from = to;
        }
    }

    private double ArcM(int leg, double fromT, double toT)
    {
        double sum = 0;
        foreach ((double place, double weight) in Grid.Gauss)
        {
            sum += weight * Norm(_blends.Tangent(leg, double.Lerp(fromT, toT, place)));
        }

        return sum * (toT - fromT);
    }

    /// <summary>The t at a distance into a cell, by Newton's method.</summary>
    private double Invert(int cell, double intoM)
    {
        (double fromT, _, int leg) = _stations[cell];
        double spanT = _stations[cell + 1].T - fromT;
        double t = fromT + (spanT * intoM / (StationsM[cell + 1] - StationsM[cell]));
        double step = spanT;
        for (int round = 0; round < 8 && Math.Abs(step) > 1e-7 * spanT; round++)
        {
            step = (intoM - ArcM(leg, fromT, t)) / Norm(_blends.Tangent(leg, t));
            t += step;
        }

        return t;
    }
}

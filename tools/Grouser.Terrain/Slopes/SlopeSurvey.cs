using Grouser.Model;

namespace Grouser.Terrain;

/// <summary>The share of a map's known ground, 0 to 1, on which a rover can do each thing.</summary>
/// <param name="Climb">Drive straight uphill.</param>
/// <param name="Cross">Drive along the contour.</param>
/// <param name="Turn">Turn on the spot; null for a model that only drives straight.</param>
public sealed record MapShares(double Climb, double Cross, double? Turn);

/// <summary>
/// Where on a map a rover can climb, cross and turn. Each figure is for the rover's centre at x and y. It is NaN where the ground
/// under a wheel is not known, and infinite where the rover is blocked.
/// </summary>
public sealed class SlopeSurvey(SlopeAnalysis analysis, ElevationMap map)
{
    /// <summary>The shares are counted on a lattice of about this many places.</summary>
    private const int Places = 10_000;

    /// <summary>The firmware's model sees only the body's tilt, so it is solved once for each such step of slope.</summary>
    private const double SlopeStepRad = Math.PI / 720;

    private const int TurnHeadings = 8;

    private readonly Dictionary<(int Steps, Motion Motion), double> _uses = [];

    private enum Motion
    {
        Climb,
        Cross,
        Turn,
    }

    /// <summary>The ground.</summary>
    public ElevationMap Map => map;

    /// <summary>The worst wheel's slip, straight uphill, by the quasi-static model.</summary>
    public double ClimbSlip(double xM, double yM) => Worst(xM, yM, 0, wheel => wheel.Slip);

    /// <summary>The worst wheel's sideways skid, along the contour, by the quasi-static model.</summary>
    public double CrossSkid(double xM, double yM) => Worst(xM, yM, Math.PI / 2, wheel => wheel.LateralSlip ?? 0);

    /// <summary>The share that a climb takes of the traction that a plan may use, by the firmware's model.</summary>
    public double ClimbUse(double xM, double yM) => Use(xM, yM, Motion.Climb);

    /// <summary>Likewise, along the contour.</summary>
    public double CrossUse(double xM, double yM) => Use(xM, yM, Motion.Cross);

    /// <summary>Likewise, at the hardest heading of a turn on the spot.</summary>
    public double TurnUse(double xM, double yM) => Use(xM, yM, Motion.Turn);

    /// <summary>How much of the map is passable, by the quasi-static model.</summary>
    public MapShares QuasiStaticShares() => new(Share(ClimbSlip), Share(CrossSkid), null);

    /// <summary>How much of the map is passable, by the firmware's model.</summary>
    public MapShares FirmwareShares() => new(Share(ClimbUse), Share(CrossUse), Share(TurnUse));

    private double Share(Func<double, double, double> figure)
    {
        MapGrid grid = map.Grid;
        (double widthM, double heightM) = (grid.RightM - grid.LeftM, grid.TopM - grid.BottomM);
        int columns = (int)Math.Clamp(Math.Sqrt(Places * widthM / heightM), 3, Places / 3), rows = Places / columns;
        double[] figures =
        [
            .. from column in Enumerable.Range(0, columns)
               from row in Enumerable.Range(0, rows)
               select figure(grid.LeftM + (widthM * (column + 0.5) / columns), grid.BottomM + (heightM * (row + 0.5) / rows)),
        ];
        return (double)figures.Count(double.IsFinite) / Math.Max(figures.Count(each => !double.IsNaN(each)), 1);
    }

    private Stance? Stand(double xM, double yM, double headingRad) =>
        Stance.IfKnown(map, analysis.Rover.Chassis, new(xM, yM, headingRad));

    private double Worst(double xM, double yM, double fromUphillRad, Func<SlopeWheel, double> slip)
    {
        if (Stand(xM, yM, 0)?.Tilt is not { } tilt || Stand(xM, yM, Math.Atan2(tilt.Left, tilt.Ahead) + fromUphillRad) is not { } stance)
        {
            return double.NaN;
        }

        IReadOnlyList<SlopeWheel> wheels = analysis.Statics.Wheels(stance);
        return wheels.All(wheel => wheel.HoldsWithin(analysis.MostSlip))
            ? wheels.Max(wheel => Math.Abs(slip(wheel)))
            : double.PositiveInfinity;
    }

    private double Use(double xM, double yM, Motion motion)
    {
        if (Stand(xM, yM, 0)?.Tilt is not { } tilt)
        {
            return double.NaN;
        }

        int steps = (int)Math.Round(tilt.SlopeRad / SlopeStepRad);
        if (!_uses.TryGetValue((steps, motion), out double use))
        {
            use = _uses[(steps, motion)] = Use(steps * SlopeStepRad, motion);
        }

        return use;
    }

    private double Use(double slopeRad, Motion motion)
    {
        const double CrawlMS = 0.01;
        IEnumerable<WheelDemand> wheels = motion == Motion.Turn
            ? Enumerable.Range(0, TurnHeadings)
                .SelectMany(at => analysis.Demands(Tilt.Of(slopeRad, Math.PI * at / TurnHeadings), new(0, 0, CrawlMS)))
            : analysis.Demands(Tilt.Of(slopeRad, motion == Motion.Climb ? 0 : Math.PI / 2), new(CrawlMS, 0, 0));
        double use = wheels.Max(wheel => wheel.TractionUse) / (1 - analysis.Rover.Limits.TractionMargin);
        return use <= 1 ? use : double.PositiveInfinity;
    }
}

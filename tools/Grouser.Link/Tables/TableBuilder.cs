using Grouser.Model;
using Grouser.Terrain;

namespace Grouser.Link;

/// <summary>Makes <see cref="SoilTables"/>.</summary>
internal sealed class TableBuilder
{
    /// <summary>The rows end at this share of each peak. Nearer to it, slip rises too steeply for evenly spaced nodes.</summary>
    private const double Reach = 0.95;

    /// <summary>The split of the board's room that gave the least error over the built-in soils.</summary>
    private static readonly TableShape SkidShape = new(Pulls: 49, Loads: 4, Angles: TableAxes.AnglesDeg.Length, Turns: 17);

    /// <summary>With no slip angle to cover, there is room for more loads.</summary>
    private static readonly TableShape PlainShape = new(Pulls: 65, Loads: 9, Angles: 2, Turns: 0);

    private readonly Rover _rover;
    private readonly MountedWheel _model;
    private readonly GroundBalance _ground;
    private readonly TableAxes _axes;
    private readonly TableShape _shape;

    public TableBuilder(Rover rover, IWheelModel model)
    {
        Drivable.Check(rover);
        if (!model.BalancesLoad)
        {
            throw new InputException($"Tables need a wheel model that balances the load, such as {WheelModels.Default}.");
        }

        (_rover, _model, _axes) = (rover, new MountedWheel(rover, model), TableAxes.For(rover));
        _ground = new(rover, model);
        _shape = rover.Chassis.Drive == Drive.Skid ? SkidShape : PlainShape;
    }

    public SoilTables Build()
    {
        CheckSoil();
        short[] words = new short[_shape.Words];
        double[] torquesNm = new double[words.Length];
        Parallel.For(0, _shape.Loads * _shape.Angles, row => FillRow(row / _shape.Angles, row % _shape.Angles, words, torquesNm));

        // The header holds the full scale as 16 bits of mN m, times a power of two.
        double peakMilliNm = Math.Max(1000 * torquesNm.Max(Math.Abs), 1);
        int doublings = Math.Max((int)Math.Ceiling(Math.Log2(peakMilliNm / ushort.MaxValue)), 0);
        double mantissa = Math.Ceiling(Math.ScaleB(peakMilliNm, -doublings)), fullScale = Math.ScaleB(mantissa, doublings);
        for (int word = 0; word < words.Length; word++)
        {
            words[word] += SoilTables.Fixed(1000 * torquesNm[word] / fullScale, SoilTables.OneQ14);
        }

        short[] header =
        [
            SoilTables.Version, (short)_shape.Pulls, (short)_shape.Loads, (short)_shape.Angles, (short)_shape.Turns,
            _axes.LoadQ15(_axes.RestLoadN), (short)(ushort)mantissa, (short)doublings,
        ];
        header.CopyTo(words, 0);
        FillTurns(words.AsSpan(_shape.TurnsStart));
        return new(words, _axes);
    }

    private void CheckSoil()
    {
        bool Moves(double loadN) => new TractionCurve(_model, loadN, 0) is { Overloaded: false, Driving.PullN: > 0 };
        if (Moves(_axes.RestLoadN))
        {
            return;
        }

        (double light, double heavy) = (0, 1);
        for (int step = 0; step < 14; step++)
        {
            double share = (light + heavy) / 2;
            (light, heavy) = Moves(share * _axes.RestLoadN) ? (share, heavy) : (light, share);
        }

        throw new InfeasibleException("The rover sinks too deep in this soil to pull itself along. " + (light > 0
            ? FormattableString.Invariant($"On these wheels it could weigh at most {0.99 * light * _rover.Chassis.MassKg:G3} kg.")
            : "It needs larger or wider wheels."));
    }

    private void FillRow(int load, int angle, short[] words, double[] torquesNm)
    {
        // Only a skid-steer rover drags its wheels sideways. The others repeat the straight row.
        double loadN = _axes.LoadN((double)load / (_shape.Loads - 1));
        TractionCurve curve = new(_model, loadN, _shape.Turns > 0 ? TableAxes.AngleRad((double)angle / (_shape.Angles - 1)) : 0);
        int word = _shape.RowStart(load, angle);
        short low = words[word++] = SoilTables.Fixed(Reach * curve.Braking.PullN / loadN, SoilTables.OneQ12);
        short high = words[word++] = Math.Max(
            SoilTables.Fixed(Math.Min(Reach * curve.Driving.PullN, curve.Driving.PullN) / loadN, SoilTables.OneQ12),
            (short)(low + _shape.Pulls));
        int last = 2 * (_shape.Pulls - 1);
        double[] slips =
            [.. Enumerable.Range(0, last + 1)
                .Select(half => curve.SlipFor(loadN * double.Lerp(low, high, (double)half / last) / SoilTables.OneQ12))];
        for (int half = 0; half <= last; half += 2)
        {
            words[word++] = SoilTables.Fixed(slips[half] + Straddle(slips, half), SoilTables.OneQ14);
            torquesNm[word++] = curve.At(slips[half]).TorqueNm;
        }
    }

    /// <summary>
    /// A chord through two nodes misses a curve all on one side. Moving each node by half the larger sag beside it makes the
    /// chords straddle the curve, which halves the worst error.
    /// </summary>
    /// <param name="slips">At the nodes, and halfway between them.</param>
    /// <param name="half">The index of a node.</param>
    private static double Straddle(double[] slips, int half)
    {
        double Sag(int middle) =>
            middle < 0 || middle >= slips.Length ? 0 : slips[middle] - ((slips[middle - 1] + slips[middle + 1]) / 2);
        return Math.Clamp(
            double.MaxMagnitude(Sag(half - 1), Sag(half + 1)) / 2, -TableAccuracy.SlipTarget / 2, TableAccuracy.SlipTarget / 2);
    }

    /// <summary>Steady left turns, from straight on to on the spot, at a crawl: the board adds inertia itself.</summary>
    private void FillTurns(Span<short> words)
    {
        const double CrawlMS = 1e-3;
        Span<WheelDemand> wheels = stackalloc WheelDemand[_rover.Chassis.DrivenWheels];
        int word = 0;
        for (int node = 0; node < _shape.Turns; node++)
        {
            double turning = (double)node / (_shape.Turns - 1);
            _ground.Solve(new Twist(1 - turning, 0, 2 * turning / _rover.Chassis.TrackM) * CrawlMS, default, wheels);
            foreach (WheelDemand wheel in (ReadOnlySpan<WheelDemand>)[wheels[1], wheels[0]])
            {
                words[word++] = SoilTables.Fixed(PullAtRestLoad(wheel), SoilTables.OneQ12);
                words[word++] = TableAxes.AngleQ15(wheel.SlipAngleRad);
                words[word++] = SoilTables.Fixed(wheel.HubSpeedMS / CrawlMS, SoilTables.OneQ12);
            }
        }
    }

    /// <summary>Live driving reads the tables at the load at rest, so it needs the pull over that load which gives the same slip.</summary>
    private double PullAtRestLoad(WheelDemand wheel)
    {
        (double sin, double cos) = Math.SinCos(wheel.SlipAngleRad);
        double forward = wheel.Backwards ? -cos : cos;
        bool inTables = wheel.SlipAngleRad <= TractionCurve.MaxAngleRad;
        return inTables
            ? _model.Evaluate(_axes.RestLoadN, new(forward, sin, wheel.RimSpeedMS / wheel.HubSpeedMS)).DrawbarPullN / _axes.RestLoadN
            : wheel.PullN / wheel.LoadN;
    }
}

using Grouser.Terrain;

namespace Grouser.Link;

/// <summary>Fits one segment between two knots, and says whether the board's playing of it keeps to the plan.</summary>
/// <param name="knots">The plan.</param>
/// <param name="source">For the size of a count, and the tables.</param>
/// <param name="slack">Multiplies every tolerance.</param>
internal sealed class SegmentFitter(Knots knots, SegmentSource source, double slack)
{
    /// <summary>A line shorter than two cells touches at most three, wherever it starts.</summary>
    private const double MostCells = 1.9;

    private readonly double _travelCounts = slack * Math.Max(SegmentCompiler.TravelToleranceM * source.UnitsPerM, 1);
    private readonly double _speedCounts = slack * Math.Max(SegmentCompiler.SpeedToleranceMS * source.UnitsPerM, 2);

    /// <summary>The best segment. Its ends are rounded from the start of the mission, so that rounding never adds up.</summary>
    public Segment Fit(int from, int to)
    {
        WheelSegment[] wheels = new WheelSegment[Segment.WheelCount];
        for (int wheel = 0; wheel < knots.WheelCount; wheel++)
        {
            wheels[wheel] = Fit(knots.Of(wheel), from, to);
        }

        return new(knots.TimeMs(to) - knots.TimeMs(from), knots.IsEnd(to), wheels) { Exponent = source.Exponent };
    }

    public bool Fits(int from, int to)
    {
        for (int wheel = 0; wheel < knots.WheelCount; wheel++)
        {
            ReadOnlySpan<WheelKnot> plan = knots.Of(wheel);
            WheelSegment segment = Fit(plan, from, to);
            if (!Rolls(plan, from, to, segment) || (source.Tables is { } tables && !Slips(plan, from, to, segment, tables)))
            {
                return false;
            }
        }

        return true;
    }

    private static long TravelQ8(in WheelKnot knot) => (long)Math.Round(knot.Counts * 256);

    /// <summary>A mission starts and ends at rest.</summary>
    private short Speed(double countsPerS, int knot) =>
        knots.IsStart(knot) || knots.IsEnd(knot) ? default : SoilTables.Fixed(countsPerS, 1);

    private double Share(int knot, int from, int to) =>
        (double)(knots.TimeMs(knot) - knots.TimeMs(from)) / (knots.TimeMs(to) - knots.TimeMs(from));

    private WheelSegment Fit(ReadOnlySpan<WheelKnot> plan, int from, int to)
    {
        int travelQ8 = (int)(TravelQ8(plan[to]) - TravelQ8(plan[from]));
        WheelSegment rolling = new(
            travelQ8, Speed(plan[to].Speed, to), Speed(plan[to].HubSpeed, to), 0, 0, 0, (short)(travelQ8 < 0 ? ~0 : 0));
        return source.Tables is { } tables ? FitSoil(plan, from, to, rolling, tables) : rolling;
    }

    /// <summary>Least squares over the hub's travel, since that is what slip multiplies: a wheel at rest has no say.</summary>
    private WheelSegment FitSoil(ReadOnlySpan<WheelKnot> plan, int from, int to, WheelSegment rolling, SoilTables soil)
    {
        double total = 0, time = 0, timeSquared = 0, pull = 0, pullTime = 0, loadN = 0, angleRad = 0, forwards = 0;
        for (int knot = from; knot <= to; knot++)
        {
            WheelKnot at = plan[knot];
            double t = Share(knot, from, to);
            double weight =
                (at.HubSpeed + 1e-6) * (knots.TimeMs(Math.Min(knot + 1, to)) - knots.TimeMs(Math.Max(knot - 1, from)));
            (total, time, timeSquared) = (total + weight, time + (weight * t), timeSquared + (weight * t * t));
            (pull, pullTime) = (pull + (weight * at.Pull), pullTime + (weight * at.Pull * t));
            (loadN, angleRad) = (loadN + (weight * at.LoadN), angleRad + (weight * at.AngleRad));
            forwards += at.Backwards ? -weight : weight;
        }

        (time, pull) = (time / total, pull / total);
        (short loadQ15, short angleQ15) = (soil.Axes.LoadQ15(loadN / total), TableAxes.AngleQ15(angleRad / total));
        double steepest = Math.Max((MostCells * soil.Row(loadQ15, angleQ15).CellQ12) - 1, 0) / SoilTables.OneQ12;
        double spread = Math.Max((timeSquared / total) - (time * time), 1e-3);
        double slope = Math.Clamp(((pullTime / total) - (pull * time)) / spread, -steepest, steepest);
        return rolling with
        {
            StartPullQ12 = SoilTables.Fixed(pull - (slope * time), SoilTables.OneQ12),
            EndPullQ12 = SoilTables.Fixed(pull + (slope * (1 - time)), SoilTables.OneQ12),
            LoadQ15 = loadQ15,
            AngleQ15 = (short)(forwards < 0 ? ~angleQ15 : angleQ15),
        };
    }

    /// <summary>Checks the Hermite cubic's travel and speed.</summary>
    private bool Rolls(ReadOnlySpan<WheelKnot> plan, int from, int to, WheelSegment segment)
    {
        double seconds = (knots.TimeMs(to) - knots.TimeMs(from)) / 1000.0, travel = segment.TravelQ8 / 256.0;
        double first = Speed(plan[from].Speed, from) * seconds, last = segment.EndSpeed * seconds;
        double second = (3 * travel) - (2 * first) - last, third = first + last - (2 * travel);
        for (int knot = from + 1; knot < to; knot++)
        {
            double t = Share(knot, from, to);
            double counts = plan[from].Counts + (t * (first + (t * (second + (t * third)))));
            double speed = (first + (t * ((2 * second) + (3 * t * third)))) / seconds;
            if (Math.Abs(counts - plan[knot].Counts) > _travelCounts || Math.Abs(speed - plan[knot].Speed) > _speedCounts)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Checks the travel that slip adds, and the torque, as the board reads them from the tables.</summary>
    private bool Slips(ReadOnlySpan<WheelKnot> plan, int from, int to, WheelSegment segment, SoilTables soil)
    {
        int sense = segment.AngleQ15 < 0 ? -1 : 1;
        TableRow row = soil.Row(segment.LoadQ15, sense < 0 ? ~segment.AngleQ15 : segment.AngleQ15);
        double lastError = 0, missed = 0, slipped = 0;
        for (int knot = from; knot <= to; knot++)
        {
            WheelKnot at = plan[knot];
            double t = Share(knot, from, to);
            (double slip, double torqueNm) =
                row.Read(sense * (int)Math.Round(double.Lerp(segment.StartPullQ12, segment.EndPullQ12, t)));
            double hubSpeed = double.Lerp(Speed(plan[from].HubSpeed, from), segment.EndHubSpeed, t);
            double error = (sense * TractionCurve.Stretch(slip) * hubSpeed) - at.SlipSpeed;
            double seconds = (knots.TimeMs(knot) - knots.TimeMs(Math.Max(knot - 1, from))) / 1000.0;
            (missed, slipped) = (missed + (seconds * (error + lastError) / 2), slipped + (seconds * Math.Abs(at.SlipSpeed)));
            lastError = error;

            // The torque jumps where a wheel starts or reverses, and there is no right value at that instant.
            bool rolling = at.HubSpeed > 5 * _speedCounts && knot > from && knot < to;
            if (Math.Abs(missed) > (2 * _travelCounts) + (slack * SegmentCompiler.SlipTolerance * slipped)
                || (rolling && Math.Abs((sense * torqueNm) - at.TorqueNm)
                    > slack * SegmentCompiler.TorqueTolerance * soil.FullScaleTorqueNm))
            {
                return false;
            }
        }

        return true;
    }
}

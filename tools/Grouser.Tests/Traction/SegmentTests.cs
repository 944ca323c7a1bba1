using CsCheck;
using Grouser.Link;
using Grouser.Model;
using Grouser.Planning;
using Grouser.Terrain;

namespace Grouser.Tests.Traction;

public class SegmentTests
{
    private static readonly double CountsPerM = 2 * 1633.3 / (Math.Tau * 0.09);

    [Fact]
    public void A_segment_has_the_layout_of_the_protocol()
    {
        Segment segment =
            new(0x0102, true, [new(-0x01020304, -2, 3, 4, -5, 6, ~7), default, default, new(1, 0, 0, 0, 0, 0, 0x1122)]);

        Assert.Equal(
            "02010100" + "FCFCFDFE" + "FEFF0300" + "0400FBFF" + "0600F8FF" + new string('0', 64)
                + "01000000000000000000000000002211",
            Convert.ToHexString(segment.ToBytes()));
    }

    [Fact]
    public void An_hour_of_motion_ends_on_the_exact_count()
    {
        Surges hour = new(new(0.37, 0, 0.11), periodS: 7.2001, repeats: 500);

        IReadOnlyList<Segment> segments = SegmentCompiler.Compile(hour, Rover.Reference);

        double leftM = (0.37 - (0.11 * 0.23)) * hour.DurationS / 2;
        Assert.Equal(leftM * CountsPerM, segments.Sum(segment => (long)segment.Wheels[0].TravelQ8) / 256.0, 1 / 256.0);
        Assert.Equal(3_600_050, segments.Sum(segment => segment.DurationMs));
        Assert.InRange(segments.Count, 500, 3600);
    }

    [Fact]
    public void Played_back_every_wheel_keeps_within_the_tolerance() =>
        Gen.Select(Gen.Double[-0.5, 0.5], Gen.Double[-0.5, 0.5], Gen.Double[-1, 1], Gen.Double[1.5, 40]).Seeded(
            move =>
            {
                Rover rover = Rig.For(Drive.Mecanum).Rover;
                Surges motion = new(new(move.Item1, move.Item2, move.Item3), move.Item4, 2);

                IReadOnlyList<Segment> segments = SegmentCompiler.Compile(motion, rover);

                Assert.All(segments, segment => Assert.InRange(segment.DurationMs, 150, 16000));
                Assert.Equal([segments[^1]], segments.Where(segment => segment.IsLast));
                Assert.All(Play(segments, 1, null), at =>
                    Assert.Equal(rover.Chassis.Rolling(1, motion.At(at.TimeS).Travel), at.RollingM,
                        1.1 * SegmentCompiler.TravelToleranceM));
            },
            count: 30);

    [Theory]
    [InlineData(Drive.Skid, 0.4, 0)]
    [InlineData(Drive.Skid, -0.3, 0.3)]
    [InlineData(Drive.Skid, 0, 0.8)]
    [InlineData(Drive.Differential, 0.3, -0.3)]
    [InlineData(Drive.Mecanum, 0.1, 0.5)]
    public void Played_through_the_tables_each_rim_travels_as_the_balance_asks(Drive drive, double speed, double turn)
    {
        Rig rig = Rig.For(drive);
        Surges motion = new(new(speed, 0, turn), 5, 1);

        IReadOnlyList<Segment> segments = SegmentCompiler.Compile(motion, rig.Rover, rig.Ground, rig.Tables);

        WheelDemand[][] asked =
            [.. Enumerable.Range(0, 100).Select(step => motion.At(0.05 * (step + 0.5)))
                .Select(at => rig.Solve(at.Velocity, at.Acceleration))];
        for (int wheel = 0; wheel < rig.Rover.Chassis.DrivenWheels; wheel++)
        {
            double rimM = 0.05 * asked.Sum(wheels => wheels[wheel].RimSpeedMS);
            Assert.Equal(rimM, Play(segments, wheel, rig.Tables).Last().RimM, 0.002 + (0.004 * Math.Abs(rimM)));
        }

        Assert.InRange(segments.Count, 3, 25);
        Assert.All(segments.SelectMany(segment => segment.Wheels), wheel =>
            Assert.True(Math.Abs(wheel.EndPullQ12 - wheel.StartPullQ12) < 2 * Row(rig.Tables, wheel).CellQ12));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.02)]
    [InlineData(0.07)]
    public void The_shortest_motion_is_one_segment(double durationS)
    {
        Segment only = Assert.Single(SegmentCompiler.Compile(new Surges(new(0.01, 0, 0), durationS, 1), Rover.Reference));

        Assert.Equal(Math.Max(50, 1000 * durationS), only.DurationMs, 6);
        Assert.Equal(0.01 * durationS / 2 * CountsPerM * 256, only.Wheels[0].TravelQ8, 0.5);
    }

    [Theory]
    [InlineData(1.0)]
    [InlineData(0.37)]
    public void A_long_busy_motion_never_outruns_three_segments_a_second(double periodS)
    {
        IReadOnlyList<Segment> segments = SegmentCompiler.Compile(new Surges(new(0.5, 0, 0), periodS, 600), Rover.Reference);

        // The board holds 96, and each further one is sent when there is room for it and the link is free.
        List<double> startsS = [0];
        startsS.AddRange(segments.Select(segment => startsS[^1] + (segment.DurationMs / 1000.0)));
        double arrivalS = 0;
        for (int next = 96; next < segments.Count; next++)
        {
            arrivalS = Math.Max(arrivalS, startsS[next - 95]) + (1.0 / 3);
            Assert.True(arrivalS + 1 < startsS[next]);
        }

        Assert.InRange(segments.Count, 300, 96 + (3 * 600 * periodS));
    }

    [Theory]
    [InlineData(20, -6)]
    [InlineData(400, 0)]
    [InlineData(12_000, 0)]
    [InlineData(72_000, 3)]
    [InlineData(150_000, 4)]
    public void Any_encoder_is_played_within_the_tolerance_at_full_speed(double countsPerRev, int exponent)
    {
        Rover rover = Rover.Reference with { Motor = Rover.Reference.Motor with { EncoderCyclesPerRev = countsPerRev / 2 } };
        Surges motion = new(new(1.5, 0, 0), 8, 2);

        IReadOnlyList<Segment> segments = SegmentCompiler.Compile(motion, rover);

        double scale = Math.Pow(2, exponent) * 2 * 1633.3 / countsPerRev;
        Assert.All(segments, segment => Assert.Equal(exponent, (sbyte)(segment.ToBytes()[3] << 4) >> 4));
        Assert.All(Play(segments, 0, null), at => Assert.Equal(motion.At(at.TimeS).Travel.X, at.RollingM * scale, 0.0016));
        if (exponent > 0)
        {
            Assert.Throws<InfeasibleException>(() => Segment.WithoutExponent(segments));
            return;
        }

        long travelQ8 = Segment.WithoutExponent(segments).Sum(segment => (long)segment.Wheels[0].TravelQ8);
        Assert.Equal(12 * rover.CountsPerM * 256, travelQ8, 0.6);
    }

    [Fact]
    public void What_the_board_cannot_play_is_refused()
    {
        Surges slow = new(new(0.1, 0, 0), 5, 1);

        Assert.Contains(
            "below 719 m/s",
            Assert.Throws<InfeasibleException>(() => SegmentCompiler.Compile(new Surges(new(800, 0, 0), 9, 1), Rover.Reference))
                .Message,
            StringComparison.Ordinal);
        Assert.Throws<InfeasibleException>(() => SegmentCompiler.Compile(new Surges(new(0.1, 0, 0), 5, 0.5), Rover.Reference));
        Assert.Throws<InputException>(() => SegmentCompiler.Compile(slow, Rig.For(Drive.Tricycle).Rover));
    }

    private static TableRow Row(SoilTables tables, WheelSegment wheel) =>
        tables.Row(wheel.LoadQ15, Math.Max(wheel.AngleQ15, ~wheel.AngleQ15));

    /// <summary>One wheel's travel every millisecond, by the words of docs/protocol.md.</summary>
    private static IEnumerable<(double TimeS, double RollingM, double RimM)> Play(
        IReadOnlyList<Segment> segments, int wheel, SoilTables? tables)
    {
        (int nowMs, double counts, double slipCounts, WheelSegment before) = (0, 0, 0, default);
        foreach (Segment segment in segments)
        {
            WheelSegment part = segment.Wheels[wheel];
            int sense = part.AngleQ15 < 0 ? -1 : 1;
            for (int ms = 1; ms <= segment.DurationMs; ms++)
            {
                double t = (double)ms / segment.DurationMs;
                double cubic = (t * t * (3 - (2 * t)) * part.TravelQ8 / 256)
                    + (segment.DurationMs / 1000.0 * t * (t - 1) * (((t - 1) * before.EndSpeed) + (t * part.EndSpeed)));
                double slip = tables is null ? 0
                    : Row(tables, part).Read(sense * (int)double.Lerp(part.StartPullQ12, part.EndPullQ12, t)).Slip;
                slipCounts += sense * TractionCurve.Stretch(slip) * double.Lerp(before.EndHubSpeed, part.EndHubSpeed, t) / 1000;
                yield return (++nowMs / 1000.0, (counts + cubic) / CountsPerM, (counts + cubic + slipCounts) / CountsPerM);
            }

            (counts, before) = (counts + (part.TravelQ8 / 256.0), part);
        }
    }

    /// <summary>Speed rises to a peak and falls back as a raised cosine, which no cubic fits exactly. It keeps no pose.</summary>
    private sealed class Surges(Twist peak, double periodS, double repeats) : Trajectory
    {
        public override double DurationS => periodS * repeats;

        public override double LengthM => Math.Abs(peak.X) * DurationS / 2;

        public override IReadOnlyList<double> BreaksS => [];

        public override BodyState At(double timeS)
        {
            double t = Math.Clamp(timeS, 0, DurationS), rate = Math.Tau / Math.Max(periodS, 1e-9);
            (double sin, double cos) = Math.SinCos(rate * t);
            return new(default, peak * ((t - (sin / rate)) / 2), peak * ((1 - cos) / 2), peak * (rate * sin / 2));
        }
    }
}

using CsCheck;
using Grouser.Link;

namespace Grouser.Tests.Bench;

public sealed class FitTests
{
    private const double RadPerCount = Math.Tau / 3266.6;

    [Fact]
    public void A_step_is_recovered_from_whole_counts_whenever_it_began() =>
        Gen.Select(Gen.Double[0.015, 0.15], Gen.Double[2, 8], Gen.Double[0, 0.08], Gen.Double[0, 1]).Seeded(each =>
        {
            (double lagS, double speed, double startS, double phase) = each;

            StepResponse step = StepResponse.Fit(Counted(lagS, speed, startS, phase, RadPerCount), RadPerCount);

            Assert.InRange(step.TimeConstantS / lagS, 0.93, 1.07);
            Assert.InRange(step.SpeedRadS / speed, 0.98, 1.02);
            Assert.InRange(step.RmsRad / RadPerCount, 0, 1);
        });

    [Theory]
    [InlineData(20, 1.5)]
    [InlineData(200, 0.25)]
    [InlineData(3000, 0.03)]
    [InlineData(150_000, 0.002)]
    public void The_uncertainty_covers_the_true_time_constant_and_shrinks_with_a_finer_encoder(double countsPerRev, double mostShare)
    {
        Random random = new(4);
        Estimate[] found = [.. Enumerable.Range(0, 100).Select(_ =>
        {
            (double startS, double radPerCount) = (0.03 * random.NextDouble(), Math.Tau / countsPerRev);
            List<(double, double)> samples = Counted(0.05, 4 + (4 * random.NextDouble()), startS, random.NextDouble(), radPerCount);
            return StepResponse.Fit(samples, radPerCount, startS).TimeConstant;
        })];

        // The integration's own step is 0.01 ms.
        Assert.InRange(found.Count(each => Math.Abs(each.Value - 0.05) <= each.Uncertainty + 3e-5), 92, 100);
        Assert.InRange(found.Select(each => each.Uncertainty).Order().ElementAt(50), 0, mostShare * 0.05);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-3)]
    public void A_wheel_that_stands_or_runs_backwards_has_no_step_response(double speed)
    {
        (double, double)[] samples = [.. Enumerable.Range(0, 128).Select(at => (at * 0.004, speed * at * 0.004))];

        Assert.False(StepResponse.Fit(samples, RadPerCount).Responded);
    }

    [Fact]
    public void The_speed_line_leaves_out_voltages_too_low_to_turn_the_wheel()
    {
        SpeedLine line = SpeedLine.Fit([new(0.3, 0), new(2.5, 1), new(4.5, 2), new(-6.5, -3)])!;

        Assert.Equal(0.5, line.FrictionV, 1e-12);
        Assert.Equal(2, line.BackEmfVSRad, 1e-12);
        Assert.Equal(1, line.RSquared, 1e-12);
    }

    [Fact]
    public void One_speed_or_none_gives_no_speed_line()
    {
        Assert.Null(SpeedLine.Fit([new(2, 0), new(4, 0)]));
        Assert.Null(SpeedLine.Fit([new(4, 2), new(-4, -2)]));
        Assert.Null(SpeedLine.Fit([new(2, -1), new(4, -2)]));
    }

    /// <summary>Integrated numerically, so that the expected values owe nothing to the closed form under test.</summary>
    private static List<(double, double)> Counted(double lagS, double speed, double startS, double phase, double radPerCount)
    {
        List<(double, double)> samples = [];
        (double angle, double now) = (0, 0);
        for (int tick = 0; tick < 128 * 400; tick++)
        {
            now += tick * 1e-5 > startS ? (speed - now) / lagS * 1e-5 : 0;
            angle += now * 1e-5;
            if (tick % 400 == 0)
            {
                samples.Add((tick * 1e-5, Math.Floor((angle / radPerCount) + phase) * radPerCount));
            }
        }

        return samples;
    }
}

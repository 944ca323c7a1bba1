using Grouser.Benchmarks;
using Grouser.Planning;

namespace Grouser.Tests;

public sealed class RecordedTrackTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 10), 57, 156];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Noise_within_the_tolerance_is_smoothed_and_measured(int seed)
    {
        NoisyTrack track = new(seed);
        double toleranceM = 3 * track.NoiseM;
        MissionPlan plan = track.Plan(track.Fixes, toleranceM);

        Assert.InRange(plan.DurationS / track.Plan(track.Clean, toleranceM).DurationS, 0.8, 1.3);
        Assert.InRange(TrackNoise.EstimateM(track.Fixes) / track.NoiseM, 0.6, 1.5);
        Assert.InRange(TrackNoise.EstimateM(track.Clean) / track.NoiseM, 0, 0.05);

        // Only a standstill at either end, and rare pairs of outliers, may be passed at more than the tolerance.
        Waypoint[] driven = [.. Enumerable.Range(0, 1001).Select(at => plan.At(plan.DurationS * at / 1000).Pose)
            .Select(pose => new Waypoint(pose.XM, pose.YM))];
        IEnumerable<Waypoint> moving =
            track.Fixes.Where(fix => Math.Min(fix.DistanceTo(track.Fixes[0]), fix.DistanceTo(track.Fixes[^1])) > 2 * toleranceM);
        double[] missesM = [.. moving.Select(fix => PlanBench.ToLegs(fix, driven))];
        Assert.InRange(missesM.Count(missM => missM > toleranceM + 1e-4), 0, 2);
        Assert.InRange(missesM.Max(), 0, 1.4 * toleranceM);
        Assert.InRange(driven.Max(place => PlanBench.ToLegs(place, track.Fixes)), 0, toleranceM);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(5)]
    public void A_looser_tolerance_never_adds_time(int seed)
    {
        NoisyTrack track = new(seed);
        double[] tolerancesM = [0, 0.01, 0.05, 0.1, 0.3, 1, 5];

        double[] timesS = [.. tolerancesM.Select(toleranceM => track.Plan([.. track.Fixes.Take(60)], toleranceM).DurationS)];

        Assert.Equal(timesS.OrderDescending(), timesS, (a, b) => Math.Abs(a - b) < 1e-6);
    }

    [Fact]
    public void Rows_placed_by_hand_stay_straight_and_are_not_taken_for_noise()
    {
        Waypoint[] rows = [.. Enumerable.Range(0, 20).Select(at => new Waypoint((at + 1) / 2 % 2 * 10, at / 2 * 0.5))];
        MissionPlan plan = PlanBench.Reference.Plan(new Move { Waypoints = rows });

        Assert.Equal(0, TrackNoise.EstimateM(rows));
        Assert.All(
            Enumerable.Range(0, 500).Select(at => plan.At(plan.DurationS * at / 500).Pose).Where(pose => pose.XM is > 1 and < 9),
            pose => Assert.Equal(0, Math.IEEERemainder(pose.YM, 0.5), 1e-9));
    }
}

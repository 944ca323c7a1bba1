using Grouser.Model;
using Grouser.Planning;
using Grouser.Terrain;

namespace Grouser.Tests.Kinematics;

public sealed class SpeedFitTests
{
    /// <summary>On a clothoid and a cubic spiral. Her masses give v = sqrt(2 F d / (m2 + m1 curvature²)), d from the nearer end.</summary>
    [Theory]
    [InlineData(1, 0)]
    [InlineData(0, 1)]
    public void From_rest_the_curvature_counts_and_the_third_rule_finds_the_masses(double linear, double square)
    {
        const double ForceN = 225, M1Kg = 35.72, M2Kg = 85;

        IReadOnlyList<SpeedFit> fits = SpeedFit.AllFromRest(Plan(0, linear, square));

        Assert.All(fits, fit => Assert.True(fit.CurvatureCounts));
        Assert.Equal(1, fits[2].Beta / (M2Kg / M1Kg), 0.03);
        Assert.Equal(1, fits[2].Alpha / Math.Sqrt(2 * ForceN / M1Kg), 0.03);
    }

    [Fact]
    public void As_written_the_rules_say_that_it_does_not_count_on_a_clothoid_or_a_circle() =>
        Assert.All([.. SpeedFit.All(Plan(0, 1)), .. SpeedFit.AllFromRest(Plan(1))], fit => Assert.False(fit.CurvatureCounts));

    private static MissionPlan Plan(params double[] curvature)
    {
        Rover tricycle = Rovers.Get("tricycle");
        Mission mission = new() { Moves = [new() { DistanceM = 4, Curvature = curvature }] };
        return MissionPlanner.Plan(tricycle, new GroundBalance(tricycle, Soils.Get("firm")), mission);
    }
}

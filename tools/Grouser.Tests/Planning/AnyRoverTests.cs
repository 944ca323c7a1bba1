using Grouser.Benchmarks;
using Grouser.Model;
using Grouser.Simulation;

namespace Grouser.Tests;

/// <summary>The first drives of the study <c>any-rover</c>.</summary>
public sealed class AnyRoverTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 40)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void What_is_accepted_is_driven_on_both_runtimes(int seed)
    {
        DrawnDrive drive = new(seed);

        List<string> failures = drive.Try().Failures;

        Assert.True(failures.Count == 0, $"{drive}: {string.Join("; ", failures)}");
    }

    /// <summary>Mecanum rovers that crab, light rovers on stiff clay, and curves on ground with little grip.</summary>
    [Theory]
    [InlineData(689)]
    [InlineData(834)]
    [InlineData(178)]
    [InlineData(691)]
    [InlineData(72)]
    [InlineData(1695)]
    [InlineData(799)]
    [InlineData(2829)]
    [InlineData(2838)]
    [InlineData(2892)]
    public void A_hard_draw_is_accepted_and_driven(int seed)
    {
        (double? error, List<string> failures) = new DrawnDrive(seed).Try();

        Assert.NotNull(error);
        Assert.Empty(failures);
    }

    /// <summary>Wheels that are deeply sunk, or that would stay in a spin.</summary>
    [Theory]
    [InlineData(1196)]
    [InlineData(1252)]
    [InlineData(2352)]
    public void A_spot_turn_that_would_bog_becomes_arcs_that_are_driven(int seed)
    {
        DrawnDrive drive = new(seed);

        Assert.Contains(RunPlan.Make(drive.Rover, drive.Soil, drive.Mission).Warnings, line => line.Contains("reverses and drives arcs"));
        Assert.Empty(drive.Try().Failures);
    }

    [Theory]
    [InlineData(323, "Driving straight")]
    [InlineData(576, "Driving straight")]
    [InlineData(1866, "Turning on the spot")]
    public void A_rover_that_would_bog_in_any_start_or_that_can_hardly_steer_is_refused(int seed, string motion)
    {
        DrawnDrive drive = new(seed);

        InfeasibleException refusal = Assert.ThrowsAny<InfeasibleException>(() => RunPlan.Make(drive.Rover, drive.Soil, drive.Mission));

        Assert.Contains(motion, refusal.Message);
        Assert.Contains("far more than the soil's peak traction", refusal.Message);
    }

    /// <summary>The wheels' side force acts ahead of the axle. A plan that forgets it turns these 8 and 10 degrees too far.</summary>
    [Theory]
    [InlineData(503)]
    [InlineData(2898)]
    public void A_differential_rover_keeps_its_heading_through_fast_curves_in_sand(int seed)
    {
        DrawnDrive drive = new(seed);

        RunResult run = RunPlan.Make(drive.Rover, drive.Soil, drive.Mission).Simulate();

        Assert.InRange(double.RadiansToDegrees(run.HeadingErrorRad), -2, 2);
    }

    [SharedTheory]
    [InlineData("leo", "leo")]
    [InlineData("husky", "husky")]
    [InlineData("jpl-osr", "osr")]
    [InlineData("waveshare-ugv", "ugv")]
    [InlineData("linorobot2", "lino")]
    [InlineData("andino", "andino")]
    [InlineData("ardumower", "ardumower")]
    public void A_preset_has_its_published_figures(string preset, string row) =>
        Assert.Equal(SharedRovers.Get(row) with { Name = preset }, Rovers.Get(preset));
}

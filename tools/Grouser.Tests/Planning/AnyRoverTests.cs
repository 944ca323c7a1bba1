using Grouser.Benchmarks;
using Grouser.Model;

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

    /// <summary>Mecanum rovers that crab, rovers too light for the spin probe, and curves on ground with little grip.</summary>
    [Theory]
    [InlineData(689)]
    [InlineData(834)]
    [InlineData(178)]
    [InlineData(691)]
    [InlineData(72)]
    [InlineData(1695)]
    public void A_hard_draw_is_accepted_and_driven(int seed)
    {
        (double? error, List<string> failures) = new DrawnDrive(seed).Try();

        Assert.NotNull(error);
        Assert.Empty(failures);
    }

    [Theory]
    [InlineData(323)]
    [InlineData(576)]
    public void A_spot_turn_on_deeply_sunk_wheels_is_refused(int seed)
    {
        DrawnDrive drive = new(seed);

        InfeasibleException refusal =
            Assert.ThrowsAny<InfeasibleException>(() => Grouser.Simulation.RunPlan.Make(drive.Rover, drive.Soil, drive.Mission));

        Assert.Contains("Turning on the spot", refusal.Message);
        Assert.Contains("far more than the soil's peak traction", refusal.Message);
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

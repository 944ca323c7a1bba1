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

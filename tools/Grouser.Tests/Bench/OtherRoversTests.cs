using System.Text.Json;
using Grouser.Files;
using Grouser.Model;

namespace Grouser.Tests.Bench;

/// <summary>The bench on rovers unlike the reference: coarse and fine encoders, small and large motors, and both runtimes.</summary>
public sealed class OtherRoversTests : IDisposable
{
    private const double TrueLagS = 0.07;

    private readonly Sandbox _box = new();

    public void Dispose() => _box.Dispose();

    [SharedTheory]
    [MemberData(nameof(SharedRovers.Names), MemberType = typeof(SharedRovers))]
    public void Hil_passes_a_published_rover_and_identify_is_right_or_says_that_it_cannot_tell(string name)
    {
        Bench(SharedRovers.Get(name), "engine");
        Bench(SharedRovers.Get(name), "stock");
    }

    [Theory]
    [InlineData(10, "engine", false)]
    [InlineData(10, "stock", false)]
    [InlineData(75_000, "engine", true)]
    [InlineData(75_000, "stock --costs pessimistic", true)]
    public void The_coarsest_and_finest_encoders_pass(double cyclesPerRev, string runtime, bool canTell)
    {
        Rover rover = Rovers.Get("differential");

        Assert.Equal(canTell, Bench(rover with { Motor = rover.Motor with { EncoderCyclesPerRev = cyclesPerRev } }, runtime));
    }

    [Theory]
    [InlineData("engine")]
    [InlineData("stock")]
    public void A_50_ms_motor_with_100_cycles_a_turn_reads_as_50_ms(string runtime)
    {
        _box.Write("rover.toml", "base = \"differential\"\n[motor]\nencoder_cycles_per_rev = 100\ntime_constant_s = 0.05\n");

        _box.Run($"hil --rover rover.toml --yes --runtime {runtime}").Expect();
        ToolRun run = _box.Run($"identify --rover rover.toml --yes --runtime {runtime} --json").Expect();

        Assert.Equal(0.05, run.Number("time_constant_s"), 0.004);
    }

    /// <summary>Returns whether the time constant was determined. The true motor is slower than its file says.</summary>
    private bool Bench(Rover rover, string runtime)
    {
        _box.Write("rover.toml", TomlWriter.Write(rover, "As believed."));
        _box.Write("true.toml", TomlWriter.Write(rover with { Motor = rover.Motor with { TimeConstantS = TrueLagS } }, "As it is."));
        ToolRun hil = _box.Run($"hil --rover rover.toml --yes --runtime {runtime} --json");
        Assert.True(HilTests.Failures(hil) is [], $"{runtime}: {string.Join('\n', HilTests.Failures(hil))}");
        Assert.DoesNotContain("warning", hil.Expect().Error);

        ToolRun run = _box.Run($"identify --rover rover.toml --true-rover true.toml --yes --runtime {runtime} --out out.toml --json")
            .Expect();
        Motor stored = TomlFile.Read<Rover>(new SourceText("out.toml", _box.Read("out.toml"))).Motor;
        Assert.Equal(1, stored.BackEmfVSRad / rover.Motor.BackEmfVSRad, 0.05);
        if (run.Json.GetProperty("time_constant_s").ValueKind == JsonValueKind.Null)
        {
            Assert.Contains("encoder is too coarse to tell the time constant", run.Error);
            Assert.Equal(rover.Motor.TimeConstantS, stored.TimeConstantS);
            Assert.InRange(rover.Motor.CountsPerRev, 0, 600);
            return false;
        }

        Assert.Equal(TrueLagS, stored.TimeConstantS, 0.15 * TrueLagS);
        Assert.Equal(TrueLagS, stored.TimeConstantS, 2 * run.Json.GetProperty("uncertainty").GetProperty("time_constant_s").GetDouble());
        return true;
    }
}

using Grouser.Files;
using Grouser.Model;

namespace Grouser.Tests.Bench;

public sealed class IdentifyTests : IDisposable
{
    private readonly Sandbox _box = new();

    public void Dispose() => _box.Dispose();

    [Theory]
    [InlineData(70, 0.035, 0.26, 5.5)]
    [InlineData(70, 0.065, 0.14, 7.15)]
    [InlineData(130, 0.035, 0.14, 3.85)]
    [InlineData(130, 0.065, 0.26, 5.5)]
    public void Motors_30_per_cent_off_their_datasheet_are_recovered_and_track_better(
        double rpm, double lagS, double freeA, double stallA)
    {
        _box.Write("true.toml", FormattableString.Invariant(
            $"""
            base = "reference"
            [motor]
            no_load_rpm = {rpm}
            time_constant_s = {lagS}
            no_load_current_a = {freeA}
            stall_current_a = {stallA}
            """));
        double frictionV = 12 * freeA / stallA;
        double backEmf = (12 - frictionV) / (rpm * Math.PI / 30);

        ToolRun run = _box.Run("identify --yes --true-rover true.toml --out tuned.toml --json").Expect();

        Rover tuned = TomlFile.Read<Rover>(new SourceText("tuned.toml", _box.Read("tuned.toml")));
        Assert.InRange(tuned.Motor.BackEmfVSRad / backEmf, 0.97, 1.03);
        Assert.InRange(tuned.Motor.TimeConstantS / lagS, 0.9, 1.1);
        Assert.InRange(run.Number("friction_v") / frictionV, 0.85, 1.15);
        Assert.InRange(tuned.Control.KpVRad!.Value / (3 * 20 * 20 * lagS * backEmf), 0.7, 1.1);

        // No tuning can improve on a motor that already tracks within one count.
        (double beforeRad, double countRad) = (run.Number("tracking_rms_before_rad"), Math.Tau / tuned.Motor.CountsPerRev);
        Assert.InRange(run.Number("tracking_rms_after_rad"), 0, beforeRad < countRad ? countRad : 0.9 * beforeRad);
    }

    [Fact]
    public void It_says_what_it_cannot_measure_and_warns_of_a_wheel_unlike_the_others()
    {
        ToolRun run = _box.Run("identify --yes --inject stiff-wheel:rl").Expect();

        Assert.Contains("cannot reveal the winding resistance", run.Out);
        Assert.Contains("warning: rl ", run.Error);
    }

    [Theory]
    [InlineData("reversed-encoder:fr")]
    [InlineData("dead-motor:fr")]
    public void A_miswired_rover_gets_no_rover_file(string fault)
    {
        Assert.Contains("fr cannot be identified", _box.Run($"identify --yes --inject {fault}").Expect(1).Error);
        Assert.Empty(Directory.GetFiles(_box.Folder));
    }
}

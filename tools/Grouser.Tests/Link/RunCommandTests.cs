using System.Text.Json;

namespace Grouser.Tests.Link;

public sealed class RunCommandTests : IDisposable
{
    private readonly Sandbox _box = new();

    public void Dispose() => _box.Dispose();

    [Fact]
    public void Five_metres_of_sand_end_within_one_per_cent_with_tables_and_about_five_short_without()
    {
        _box.Write("straight.toml", "[[move]]\ndistance_m = 5\n");

        ToolRun run = _box.Run("run straight.toml --traction table --json").Expect();

        Assert.Equal(5, run.Number("planned_distance_m"), 1e-9);
        Assert.InRange(run.Number("ground_distance_m"), 4.95, 5.05);
        Assert.InRange(run.Number("end_error_m"), 0, 0.05);
        Assert.InRange(run.Json.GetProperty("traction_off").GetProperty("ground_distance_m").GetDouble(), 4.65, 4.85);
        Assert.Equal(JsonValueKind.Null, run.Json.GetProperty("fault").ValueKind);
        Assert.All(["duration_s", "energy_j", "tick_hz", "wheel_update_hz"], key => Assert.InRange(run.Number(key), 10, 1000));
    }

    [Fact]
    public void A_quarter_turn_on_the_spot_ends_within_five_degrees()
    {
        _box.Write("turn.toml", "[[move]]\nturn_deg = 90\n");

        ToolRun run = _box.Run("run turn.toml --traction table --no-baseline --json").Expect();

        Assert.InRange(double.RadiansToDegrees(run.Number("heading_error_rad")), -5, 5);
    }

    [SharedTheory]
    [InlineData("examples/mission.toml")]
    [InlineData("data/paths/ardupilot-rover1.waypoints")]
    [InlineData("data/paths/f1tenth-oschersleben-centerline.csv")]
    public void Whole_missions_finish_without_a_fault(string file)
    {
        ToolRun run = _box.Run(["run", Repository.Shared(file), "--no-baseline", "--json"]).Expect();

        Assert.InRange(run.Number("ground_distance_m") / run.Number("planned_distance_m"), 0.98, 1.02);
    }

    [Fact]
    public void A_fault_is_named_and_fails_the_job()
    {
        _box.Write("straight.toml", "[[move]]\ndistance_m = 3\n");
        _box.Write("heavy.toml", "base = \"reference\"\n[chassis]\nmass_kg = 60\n");

        ToolRun run = _box.Run("run straight.toml --true-rover heavy.toml --slope-deg 10 --no-baseline --json").Expect(1);

        Assert.Contains(run.Json.GetProperty("fault").GetString()!, run.Error);
    }

    [Theory]
    [InlineData("run --port /dev/none --slope-deg 5", "only for --port sim")]
    [InlineData("run --port udp://127.0.0.1:1", "is not a port")]
    [InlineData("run --port tcp://127.0.0.1", "is not a port")]
    [InlineData("run --patch-area 1,2", "needs --patch")]
    [InlineData("run --patch snow --patch-area 2,1", "rising order")]
    [InlineData("run --rover tricycle", "only be planned for")]
    [InlineData("run --true-rover differential", "as many driven wheels")]
    [InlineData("sim --listen 0.0.0.0:0", "stays on this computer")]
    [InlineData("sim --pty --listen 127.0.0.1:0", "not both")]
    [InlineData("hil --yes --inject dead-motor", "dead-motor:fl")]
    [InlineData("hil --yes --inject ded-motor:fl", "dead-motor")]
    [InlineData("hil", "--yes")]
    public void Bad_input_is_refused_with_its_cause(string line, string cause) =>
        Assert.Contains(cause, _box.Run(line).Expect(2).Error);

    [Fact]
    public void A_mission_too_long_to_store_is_left_to_run()
    {
        _box.Write("long.toml", string.Concat(Enumerable.Repeat("[[move]]\ndistance_m = 1\n[[move]]\nturn_deg = 90\n", 12)));

        Assert.Contains("`grouser run`, which streams", _box.Run("upload long.toml").Expect(1).Error);
    }
}

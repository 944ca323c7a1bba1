using Grouser.Link;

namespace Grouser.Tests.Link;

public sealed class ConsoleScriptTests : IDisposable
{
    private readonly Sandbox _box = new();

    public void Dispose() => _box.Dispose();

    [Theory]
    [InlineData("arm\nvel 9 0 0\nget stall_ms\n")]
    [InlineData("drive 0.1 0 0\nget stall_ms\n")]
    [InlineData("wait soon\nget stall_ms\n")]
    public void Only_a_strict_script_ends_at_a_refusal(string script)
    {
        ToolRun strict = _box.Run("console --soil firm --strict", script).Expect(1);

        Assert.DoesNotContain("stall_ms", strict.Out);
        Assert.Contains("was refused", strict.Error);
        Assert.Contains("stall_ms", _box.Run("console --soil firm", script).Expect().Out);
    }

    [Theory]
    [InlineData("engine")]
    [InlineData("stock")]
    public void A_stream_of_drives_gets_no_replies_and_odometry_lines_show_its_way(string runtime)
    {
        string stream = string.Concat(Enumerable.Repeat("drive 0.1 0 0\nwait 0.05\n", 60));

        string[] lines = _box.Run($"console --soil firm --strict --runtime {runtime}", $"arm\nodom 5\n{stream}").Expect().Out.Split('\n');

        // One for each `wait`, and two before them.
        Assert.Equal(62, lines.Count(line => line == "ok"));
        Assert.InRange(OdometrySample.Parse(lines.Last(line => line.StartsWith("od ", StringComparison.Ordinal)))!.Pose.XM, 0.2, 0.31);
    }

    [Fact]
    public void A_single_drive_that_is_refused_exits_1() =>
        Assert.StartsWith("error: ", _box.Run("console --soil firm drive 0.1 0 0").Expect(1).Out, StringComparison.Ordinal);
}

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

    [Fact]
    public void A_single_drive_that_is_refused_exits_1() =>
        Assert.StartsWith("error: ", _box.Run("console --soil firm drive 0.1 0 0").Expect(1).Out, StringComparison.Ordinal);
}

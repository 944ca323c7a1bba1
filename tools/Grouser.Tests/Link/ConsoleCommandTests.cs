using Grouser.Files;
using Grouser.Link;

namespace Grouser.Tests.Link;

public sealed class ConsoleCommandTests : IDisposable
{
    private readonly Sandbox _box = new();

    public void Dispose() => _box.Dispose();

    [Fact]
    public void A_script_gets_one_reply_a_line_and_can_let_time_pass()
    {
        string script =
            $"arm\n\n# drive\nvel 0.2 0 0\nwait 1.5\nstatus\nnonsense\ncafé\n{new string('x', 300)}\nclear\nreboot\nquit\narm\n";

        string[] lines = _box.Run("console", script).Expect().Out.TrimEnd().Split('\n');

        Assert.Equal(
            ["ok", "ok", "ok", "ok", "error:", "error:", "error:", "ok", "ok"], lines.Select(line => line.Split(' ')[0]));
        Assert.Contains("fault=stale-vel", lines[3]);
    }

    [Fact]
    public void Telemetry_is_shown_while_it_waits() =>
        Assert.InRange(_box.Run("console", "telemetry 5\nwait 2\n").Expect().Out.Split("\ntm ").Length - 1, 9, 11);

    [Fact]
    public void One_refused_command_fails_the_job() =>
        Assert.StartsWith("error:", _box.Run("console vel -0.1 0 0").Expect(1).Out);

    [Fact]
    public void The_first_version_of_the_parameter_file_still_reads()
    {
        SourceText fixture = new("old.toml", "# The parameters of a board.\nversion = 1\n\nkp_v_rad = 66.25\nestop_pin = -1\n");

        ParameterSet values = ParameterFile.Read(fixture).Values;

        Assert.Equal("kp_v_rad 66.25\nestop_pin -1\n", values.ToString());
        Assert.EndsWith("version = 1\n\nkp_v_rad = 66.25\nestop_pin = -1\n", ParameterFile.Write(values, "0.1.0"));
    }

    [Theory]
    [InlineData("stall_ms = 400\nkp_v_radd = 3\n", "p.toml:2: the board has no parameter \"kp_v_radd\"")]
    [InlineData("stall_ms = -4\n", "p.toml:1: stall_ms must be from")]
    [InlineData("\n[motor]\nno_load_rpm = 3\n", "p.toml:2: \"motor\" must be a number")]
    [InlineData("version = 2\n", "Update grouser")]
    [InlineData("# nothing\n", "no parameters")]
    public void A_bad_parameter_file_is_refused_at_its_line(string text, string expected)
    {
        _box.Write("p.toml", text);

        Assert.Contains(expected, _box.Run("console --restore p.toml").Expect(2).Error);
    }
}

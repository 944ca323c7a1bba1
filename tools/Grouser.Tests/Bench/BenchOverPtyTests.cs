using Grouser.Tests.Link;

namespace Grouser.Tests.Bench;

/// <summary>These take real time, but next to no CPU, so the two commands run side by side.</summary>
[Collection(RealTime.Name)]
public sealed class BenchOverPtyTests
{
    [PtyFact]
    public async Task Hil_and_identify_pass_over_a_pty()
    {
        ToolRun[] runs = await Task.WhenAll(Start("hil"), Start("identify"));

        Assert.Empty(HilTests.Failures(runs[0].Expect()));
        Assert.InRange(runs[1].Expect().Number("back_emf_v_s_rad") / (1.1042 * 100 / 80), 0.97, 1.03);
        Assert.InRange(runs[1].Number("time_constant_s") / 0.06, 0.9, 1.1);
    }

    private static Task<ToolRun> Start(string command) => Task.Factory.StartNew(
        () =>
        {
            // The timeout is long because a garbage collection stops this whole process, simulator and client alike.
            using Sandbox box = new();
            box.Write("rover.toml", "base = \"reference\"\n[control]\nvel_timeout_ms = 600\n");
            box.Write("true.toml", "base = \"reference\"\n[motor]\nno_load_rpm = 80\ntime_constant_s = 0.06\n");
            using ServedBoard sim = new(box, "--pty --rover rover.toml --true-rover true.toml");
            return box.Run($"{command} --port {sim.Port} --rover rover.toml --yes --json");
        },
        TaskCreationOptions.LongRunning);
}

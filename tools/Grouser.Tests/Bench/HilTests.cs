using System.Text.Json;
using System.Xml.Linq;
using Grouser.Link;
using Grouser.Model;
using Grouser.Simulation;

namespace Grouser.Tests.Bench;

public sealed class HilTests : IDisposable
{
    private readonly Sandbox _box = new();

    public static TheoryData<string, string> EveryFaultOnEveryWheel
    {
        get
        {
            TheoryData<string, string> cases = [];
            string[] kinds = ["reversed-encoder", "dead-encoder", "dead-motor", "swapped-motors", "stiff-wheel", "noisy-encoder"];
            foreach (string kind in kinds)
            {
                WheelNames.All.ToList().ForEach(wheel => cases.Add(kind, wheel));
            }

            return cases;
        }
    }

    public void Dispose() => _box.Dispose();

    [Theory]
    [InlineData("reference", 26)]
    [InlineData("differential", 16)]
    [InlineData("mecanum", 27)]
    public void A_healthy_board_passes_every_check(string rover, int least)
    {
        ToolRun run = _box.Run($"hil --port sim --yes --rover {rover} --junit out.xml --json").Expect();

        XElement suite = XDocument.Parse(_box.Read("out.xml")).Root!.Element("testsuite")!;
        Assert.InRange(run.Json.GetProperty("checks").GetArrayLength(), least, 40);
        Assert.Empty(run.Json.GetProperty("skipped").EnumerateArray());
        Assert.Equal(run.Json.GetProperty("checks").GetArrayLength(), suite.Elements("testcase").Count());
        Assert.Equal(0, (int)suite.Attribute("failures")!);
        Assert.Contains("<svg", _box.Read("grouser-out/hil.html"));
    }

    [Theory]
    [MemberData(nameof(EveryFaultOnEveryWheel))]
    public void An_injected_fault_is_named_with_its_wheel(string kind, string wheel)
    {
        ToolRun run = _box.Run($"hil --port sim --yes --inject {kind}:{wheel} --json").Expect(1);

        // A swap takes two wheels. No other may be blamed.
        string[] guilty = kind == "swapped-motors" ? [$"{wheel[0]}l", $"{wheel[0]}r"] : [wheel];
        Assert.Contains(
            Failures(run), failure => failure.StartsWith($"{wheel}: {kind.Replace('-', ' ')}:", StringComparison.Ordinal));
        Assert.All(Failures(run).Where(failure => failure[2] == ':'), failure => Assert.Contains(failure[..2], guilty));
        Assert.NotEmpty(XDocument.Parse(_box.Read("grouser-out/hil.xml")).Descendants("failure"));
    }

    [Theory]
    [InlineData("engine")]
    [InlineData("stock")]
    public void A_slow_cpu_fails_the_loop_check(string runtime) => Assert.Contains(
        Failures(_box.Run($"hil --yes --inject slow-cpu --runtime {runtime} --json").Expect(1)),
        failure => failure.StartsWith("Slow CPU", StringComparison.Ordinal));

    [Theory]
    [InlineData("esp32-devkit", "two-pwm", "pessimistic")]
    [InlineData("esp32-devkit", "pwm-in1-in2", "middle")]
    [InlineData("esp32-s3", "pwm-dir", "pessimistic")]
    public void A_healthy_board_passes_on_the_stock_runtime_with_no_warning(string board, string bridge, string costs)
    {
        _box.Write("rover.toml", $"base = \"reference\"\n[board]\nbase = \"{board}\"\nbridge = \"{bridge}\"\n");

        ToolRun run = _box.Run($"hil --yes --rover rover.toml --runtime stock --costs {costs} --json");

        Assert.Empty(Failures(run));
        Assert.DoesNotContain("warning", run.Expect().Error);
        Assert.Equal("stock", run.Json.GetProperty("runtime").GetString());
    }

    [Theory]
    [InlineData(0.4, true, null, null)]
    [InlineData(8, true, null, "Too fast for this runtime")]
    [InlineData(3, false, null, "Slow counter reads")]
    [InlineData(0.4, true, 0.045, "Long collections")]
    public void The_advice_on_a_poor_loop_fits_its_cause(double speedMS, bool tricksWork, double? pauseS, string? cause)
    {
        BoardSetup setup =
            new() { Runtime = BoardRuntime.Stock, FirstAssembly = tricksWork, DirectCalls = tricksWork, CollectionPauseS = pauseS };
        using Connection connection = Connection.Simulate(new PlantSetup { Bench = true }, setup);
        connection.Client.Send("set speed_limit_m_s", speedMS);
        Rig rig = new(connection.Client, default);

        Check check = LoopCheck.Measure(rig, () => rig.Armed(() => rig.Travel(() => rig.Client.Wait(TimeSpan.FromSeconds(3)))));

        Assert.StartsWith(cause ?? "On the stock runtime", check.Detail);
        Assert.Equal(cause is null ? Verdict.Passed : Verdict.Failed, check.Verdict);
    }

    [Theory]
    [InlineData("mpu6050", "", null)]
    [InlineData("qmi8658", "--runtime stock", null)]
    [InlineData("icm42670", "--inject reversed-gyro", "Reversed gyro")]
    [InlineData("lsm6ds3", "--inject stuck-gyro", "Stuck gyro")]
    [InlineData("mpu6050", "--inject missing-gyro", "Missing gyro")]
    [InlineData("mpu6050", "--inject hung-gyro --runtime stock", "Missing gyro")]
    public void A_gyro_is_checked_and_a_bad_one_is_the_only_failure(string part, string options, string? finding)
    {
        _box.Write("rover.toml", $"base = \"differential\"\n[board]\ngyro = \"{part}\"\n");

        ToolRun run = _box.Run($"hil --yes --rover rover.toml --json {options}".Trim());

        Assert.Equal(finding is null ? [] : [finding], Failures(run).Select(failure => failure.Split(':')[0]));
        Assert.Contains(run.Json.GetProperty("checks").EnumerateArray(), check => check.GetProperty("name").GetString() == "gyro");
    }

    [Fact]
    public void A_board_that_differs_from_the_file_is_named_but_not_for_gains_that_follow_its_rate()
    {
        using Connection connection = Connection.Simulate(new PlantSetup { Bench = true });
        connection.Client.Send("set kp_v_rad 7");
        connection.Client.Send("set track_m 0.7");
        BenchTest test = new(connection.Client);

        Assert.Equal(["track_m"], test.Differences(Rover.Reference));
        Assert.Contains("kp_v_rad", test.Differences(Rover.Reference with { Control = new() { KpVRad = 9 } }));
    }

    [Fact]
    public void A_wrong_encoder_count_is_measured()
    {
        _box.Write("true.toml", "base = \"reference\"\n[motor]\nencoder_cycles_per_rev = 1120\n");

        ToolRun run = _box.Run("hil --yes --true-rover true.toml --json").Expect(1);

        Assert.Contains(
            Failures(run), failure => failure.EndsWith("encoder_cycles_per_rev to about 1120.", StringComparison.Ordinal));
    }

    [Fact]
    public void The_offered_settings_mend_a_thoroughly_miswired_rover()
    {
        const string Miswiring =
            "--true-rover reference --inject swapped-wheels:fl,swapped-motors:rl,reversed-motor:fr,reversed-encoder:rr";

        ToolRun first = _box.Run($"hil --yes {Miswiring}").Expect(1);

        Assert.Contains("the output of fl turns fr", first.Out);
        _box.Run($"hil --yes {Miswiring} --rover grouser-out/rover-corrected.toml").Expect();
    }

    [Fact]
    public void Nothing_turns_without_confirmation()
    {
        Assert.Contains("Nothing was done", _box.Run("hil", "n\n").Expect(1).Error);
        Assert.Empty(Directory.GetFiles(_box.Folder, "*", SearchOption.AllDirectories));
    }

    [Fact]
    public void A_board_that_is_not_there_fails_in_the_junit_file_too()
    {
        _box.Run(["hil", "--yes", "--port", _box.PathOf("<tty>&"), "--junit", "out.xml"]).Expect(1);

        Assert.Contains("<tty>&", Assert.Single(XDocument.Parse(_box.Read("out.xml")).Descendants("failure")).Value);
    }

    [Theory]
    [InlineData("ctrl-c")]
    [InlineData("cable")]
    [InlineData("estop")]
    public void An_interruption_leaves_the_motors_off_and_the_settings_as_they_were(string how)
    {
        using Connection connection = Connection.Simulate(new PlantSetup { Bench = true });
        (BoardClient client, VirtualBoard board) = (connection.Client, connection.Virtual!);
        using CancellationTokenSource ctrlC = new();
        client.Send("set stall_ms 444");
        Rig rig = new(client, ctrlC.Token);
        Action strike = how switch
        {
            "cable" => () => board.Serial.Connected = false,
            "estop" => () => board.EstopPressed = true,
            _ => ctrlC.Cancel,
        };

        // Telemetry flows only in the S-curve, so this strikes with every wheel at speed.
        client.TelemetryReceived += line =>
        {
            if (line.SpeedMS[0] > 0.2)
            {
                strike();
            }
        };
        Exception error = Record.Exception(new BenchRun(rig, null, _ => { }).Run);
        board.Serial.Connected = true;

        // With the cable out, the board ramps to rest by itself, and holds there until it is told to disarm.
        board.Run(how == "cable" ? 2 : 0.3);
        Assert.All(board.Plant.Sample().Wheels, wheel => Assert.InRange(wheel.SpeedRadS, -0.01, 0.01));
        if (how == "cable")
        {
            client.Halt();
            board.Run(0.3);
        }

        Assert.IsType(how == "ctrl-c" ? typeof(OperationCanceledException) : typeof(LinkException), error);
        Assert.All(board.Plant.Sample().Wheels, wheel => Assert.Equal(0, wheel.Duty));
        Assert.Empty(rig.Parameters.Differences(client.GetAll()));
    }

    [Fact]
    public void A_whole_run_keeps_unsaved_settings_set_and_unsaved()
    {
        using Connection connection = Connection.Simulate(new PlantSetup { Bench = true });
        connection.Client.Send("set stall_ms 444");
        BenchRun run = new(new Rig(connection.Client, default), null, _ => { });

        run.Run();

        Assert.DoesNotContain(run.Checks, check => check.Verdict == Verdict.Failed);
        Assert.Equal(
            ["directions", "estop"], run.Checks.Where(check => check.Verdict == Verdict.Skipped).Select(check => check.Name));
        Assert.Equal(444, connection.Client.Get("stall_ms"));
        connection.Client.Reboot();
        Assert.Equal(300, connection.Client.Get("stall_ms"));
    }

    internal static string[] Failures(ToolRun run) =>
    [
        .. run.Json.GetProperty("checks").EnumerateArray()
            .Where(check => check.GetProperty("passed").ValueKind == JsonValueKind.False)
            .Select(check => check.GetProperty("detail").GetString()!),
    ];
}

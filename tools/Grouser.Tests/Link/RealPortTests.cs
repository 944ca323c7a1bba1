using System.Net;
using System.Net.Sockets;
using System.Runtime.Versioning;
using Grouser.Link;
using Grouser.Simulation;

namespace Grouser.Tests.Link;

/// <summary>The tool against <c>grouser sim</c>, in real time, through System.IO.Ports and through TCP.</summary>
[Collection(RealTime.Name)]
public sealed class RealPortTests : IDisposable
{
    private readonly Sandbox _box = new();

    public void Dispose() => _box.Dispose();

    [PtyFact]
    public void An_upload_and_a_run_work_over_a_pty()
    {
        _box.Write("short.toml", "[[move]]\ndistance_m = 0.4\n");
        _box.Write("rover.toml", "base = \"reference\"\n[control]\nhost_timeout_ms = 5000\n");
        using ServedBoard sim = new(_box, "--pty");

        ToolRun upload = _box.Run($"upload short.toml --rover rover.toml --port {sim.Port} --json").Expect();
        ToolRun run = _box.Run($"run short.toml --rover rover.toml --port {sim.Port} --json").Expect();

        Assert.InRange(upload.Number("table_bytes"), 1000, 12288);
        Assert.Equal("odometry", run.Json.GetProperty("source").GetString());
        Assert.InRange(run.Number("ground_distance_m"), 0.39, 0.41);
        Assert.Matches(@"truly at x=0\.(39|40)", sim.Stop());
    }

    [Fact]
    public void Restored_parameters_outlive_the_simulator_in_its_flash_folder()
    {
        using (ServedBoard first = new(_box, "--flash board"))
        {
            _box.Write("p.toml", "stall_ms = 444\n");
            _box.Run($"console --restore p.toml --port {first.Port}").Expect();
        }

        using ServedBoard second = new(_box, "--flash board");
        using TcpClient terminal = new("127.0.0.1", new Uri(second.Port).Port) { ReceiveTimeout = 30_000 };
        terminal.GetStream().Write("GET stall_ms\r\n"u8);

        Assert.Equal("ok stall_ms=444", new StreamReader(terminal.GetStream()).ReadLine());
    }

    [Fact]
    public void A_dump_restores_every_parameter_as_it_was()
    {
        using ServedBoard sim = new(_box, "--bench");
        _box.Run($"console set stall_ms 444 --port {sim.Port}").Expect();
        _box.Run($"console --dump before.toml --port {sim.Port}").Expect();
        _box.Run($"console --port {sim.Port}", "set stall_ms 555\nset fl_motor_a_pin -1\nsave\nreboot\n").Expect();

        _box.Run($"console --restore before.toml --port {sim.Port}").Expect();

        _box.Run($"console --dump after.toml --port {sim.Port}").Expect();
        Assert.Contains("\nstall_ms = 444\n", _box.Read("after.toml"));
        Assert.Equal(_box.Read("before.toml"), _box.Read("after.toml"));
        _box.Run($"console arm --port {sim.Port}").Expect();
    }

    [Fact]
    public void A_board_that_is_armed_is_not_overridden_unasked()
    {
        using ServedBoard sim = new(_box, "--bench");
        _box.Run($"console arm --port {sim.Port}").Expect();

        Assert.Contains("is armed. Add --clear", _box.Run($"upload --rover reference --port {sim.Port}").Expect(1).Error);
        _box.Run($"upload --rover reference --clear --port {sim.Port}").Expect();
    }

    [Fact]
    public void The_keyboard_pauses_a_run_on_a_port_and_only_R_resumes_it()
    {
        _box.Write("m.toml", "[[move]]\ndistance_m = 0.3\n");
        _box.Write("rover.toml", "base = \"reference\"\n[control]\nhost_timeout_ms = 10000\n");
        using ServedBoard sim = new(_box, "--soil firm");
        Queue<ConsoleKey?> keys = new([ConsoleKey.Spacebar, null, ConsoleKey.Spacebar, null, null, ConsoleKey.R]);

        ToolRun run = _box.RunAtTerminal(
            $"run m.toml --rover rover.toml --soil firm --port {sim.Port} --json", "",
            () => keys.TryDequeue(out ConsoleKey? next) && next is { } key ? new ConsoleKeyInfo(' ', key, false, false, false) : null);

        Assert.Equal("completed", run.Expect().Json.GetProperty("ending").GetString());
        Assert.Contains("Paused. R resumes.\nResumed.\n", run.Error);
        Assert.InRange(run.Number("ground_distance_m"), 0.29, 0.31);
    }

    [Fact]
    public void A_missing_port_is_explained() =>
        Assert.Contains("There is no port", _box.Run(["console", "status", "--port", _box.PathOf("ttyUSB9")]).Expect(1).Error);

    [Fact]
    public void A_tcp_port_on_which_nothing_listens_is_named_once()
    {
        using Socket reserved = new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        reserved.Bind(new IPEndPoint(IPAddress.Loopback, 0));

        string error = _box.Run($"console status --port tcp://{reserved.LocalEndPoint}").Expect(1).Error;

        Assert.Contains($"Nothing answers at tcp://{reserved.LocalEndPoint}: ", error);
        Assert.Equal(1, error.AsSpan().Count("127.0.0.1"));
    }

    [PtyFact]
    public void A_file_is_not_taken_for_a_port() =>
        Assert.Contains("cannot be opened as a serial port",
            _box.Run(["console", "status", "--port", _box.Write("notes", "")]).Expect(1).Error);

    [PtyFact]
    [SupportedOSPlatform("linux")]
    public void A_busy_port_and_a_forbidden_one_are_told_apart()
    {
        using PtyServer pty = new();
        using (new SerialTransport(pty.Port))
        {
            Assert.Contains("is busy", WhyNot(pty.Port, errno: 16));
        }

        File.SetUnixFileMode(pty.Port, UnixFileMode.None);
        Assert.Contains("no permission", WhyNot(pty.Port, errno: 13));
    }

    [PtyFact]
    public void An_unplugged_port_is_a_lost_link()
    {
        PtyServer pty = new();
        using SerialTransport port = new(pty.Port);

        pty.Dispose();

        Assert.Contains("is lost", Assert.Throws<LinkException>(() => BoardClient.Connect(port)).Message);
    }

    /// <summary>Nothing is busy or forbidden to root, so there the error that anyone else would get is made up.</summary>
    private static string WhyNot(string port, int errno) => Environment.IsPrivilegedProcess
        ? PortTrouble.Explain(port, new UnauthorizedAccessException("Access is denied.", new IOException("", errno)))
        : Assert.Throws<LinkException>(() => new SerialTransport(port)).Message;
}

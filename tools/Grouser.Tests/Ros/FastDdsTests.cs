using System.Globalization;
using System.Text.Json;
using Grouser.Reports;
using Xunit.Abstractions;

namespace Grouser.Tests.Ros;

/// <summary>
/// The tool in a process of its own, and Fast DDS in others. Each step waits for what it expects, and rates are by the board's clock,
/// so a busy machine only makes these slower.
/// </summary>
[Collection(RealTime.Name)]
public sealed class FastDdsTests(ITestOutputHelper output) : IDisposable
{
    private const string Graph = "ros_discovery_info";

    private static readonly Dictionary<string, string> Types = new()
    {
        ["odom"] = "nav_msgs/msg/Odometry",
        ["tf"] = "tf2_msgs/msg/TFMessage",
        ["joint_states"] = "sensor_msgs/msg/JointState",
        ["imu"] = "sensor_msgs/msg/Imu",
        ["battery_state"] = "sensor_msgs/msg/BatteryState",
        ["diagnostics"] = "diagnostic_msgs/msg/DiagnosticArray",
    };

    private readonly Sandbox _box = new();
    private readonly LoopbackNetwork _network = new();

    [PeerTheory]
    [InlineData("engine", 20)]
    [InlineData("stock", 10)]
    public void A_peer_drives_at_20_and_50_Hz_and_the_rover_stops_when_it_falls_silent_or_dies(string runtime, int leastHz)
    {
        Child bridge = _network.Grouser(_box, $"ros --runtime {runtime} --json", $"CYCLONEDDS_URI={LoopbackNetwork.CycloneOnLoopback}");
        Child watcher = Peer(0, Subscribe("odom"), Subscribe("diagnostics"));
        Child driver = Peer(0, Publish("grouser/arm", "std_msgs/msg/Empty"), Publish("cmd_vel", "geometry_msgs/msg/Twist"));
        Arm(driver, watcher, "grouser/arm");

        foreach (int hz in new[] { 20, 50 })
        {
            driver.Tell($"repeat rt/cmd_vel {Convert.ToHexString(Wire.Twist(0.15, 0, 0))} {hz}");
            AwaitSpeed(watcher, "odom", 0.15);
            Assert.InRange(OdomHz(watcher), leastHz, 26);
            if (hz == 20)
            {
                driver.Tell("repeat rt/cmd_vel 00 0");
            }
            else
            {
                driver.Kill();
            }

            AwaitSpeed(watcher, "odom", 0);
        }

        Peer(0, Publish("cmd_vel", "geometry_msgs/msg/Twist"), $"repeat rt/cmd_vel {Convert.ToHexString(Wire.Twist(0.1, 0, 0))} 20");
        AwaitSpeed(watcher, "odom", 0.1);

        JsonElement end = JsonSerializer.Deserialize<JsonElement>(string.Concat(bridge.Terminate().Finish()));
        double trueM = end.GetProperty("truth").GetProperty("x_m").GetDouble();
        Assert.Equal(runtime, end.GetProperty("runtime").GetString());
        Assert.True(trueM > 0.6, $"It drove {trueM} m.");
        Assert.Equal(trueM, end.GetProperty("odometry").GetProperty("x_m").GetDouble(), 0.05 * trueM);
    }

    [PeerTheory]
    [InlineData("humble", "ROS_LOCALHOST_ONLY=1", 24)]
    [InlineData("jazzy", "ROS_AUTOMATIC_DISCOVERY_RANGE=LOCALHOST", 16)]
    public void It_is_in_the_graph_and_rosbags_reads_the_same_from_the_wire_and_the_log(string release, string local, int idBytes)
    {
        _box.Write("rover.toml", "base = \"reference\"\n[board]\ngyro = \"mpu6050\"\n");
        Child bridge = _network.Grouser(
            _box, "ros --rover rover.toml --mcap drive.mcap --namespace r1 --node base --remap tf:=tf,diagnostics:=diagnostics "
            + "--cmd-vel twist-stamped --base-frame r1/base", $"ROS_DISTRO={release}", "ROS_DOMAIN_ID=7", local);
        const string GraphType = "rmw_dds_common/msg/ParticipantEntitiesInfo";
        Child watcher = Peer(7, [.. Types.Keys.Select(name => Subscribe($"r1/{name}")), $"latched {Graph} {DdsName(GraphType)}"]);
        Child driver = Peer(7, Publish("r1/base/arm", "std_msgs/msg/Empty"), Publish("r1/cmd_vel", "geometry_msgs/msg/TwistStamped"));
        watcher.Await("the gyro", line => line.StartsWith("rt/r1/imu ", StringComparison.Ordinal));
        Arm(driver, watcher, "r1/base/arm");

        // A truncated message and a flood of NaN come first, and change nothing.
        driver.Tell($"send rt/r1/cmd_vel {Convert.ToHexString(Wire.TwistStamped(0, 9, 9, 9)[..30])}");
        driver.Tell($"repeat rt/r1/cmd_vel {Convert.ToHexString(Wire.TwistStamped(0, double.NaN, 0, 0))} 5000");
        watcher.Await("the complaint", line => Health(line)?.GetValueOrDefault("cmd_vel.level") == "Error");
        driver.Tell($"repeat rt/r1/cmd_vel {Convert.ToHexString(Wire.TwistStamped(0, 0.125, 0, 0.0625))} 20");
        AwaitSpeed(watcher, "r1/odom", 0.125);
        watcher.Await("the graph", line => line.StartsWith(Graph, StringComparison.Ordinal));
        bridge.Terminate().Finish();

        (string Topic, string Hex)[] heard = [.. watcher.Lines.Select(line => line.Split(' ')).Select(words => (words[0], words[^1]))];
        JsonElement graph = Peers.Decode([(GraphType, Convert.FromHexString(heard.First(line => line.Topic == Graph).Hex))], release)[0];
        JsonElement[] Ids(string kind) => [.. graph.At($"node_entities_info_seq.0.{kind}_gid_seq").EnumerateArray()];
        Assert.Equal("/r1", graph.Text("node_entities_info_seq.0.node_namespace"));
        Assert.Equal("base", graph.Text("node_entities_info_seq.0.node_name"));
        Assert.Equal((idBytes, 4, 6), (graph.At("gid.data").GetArrayLength(), Ids("reader").Length, Ids("writer").Length));
        Assert.All(Ids("reader").Concat(Ids("writer")), id => Assert.Equal(Prefix(graph.At("gid")), Prefix(id)));
        Assert.Contains("participant enclave=/;", watcher.Lines);
        Assert.Contains($"endpoint rt/r1/cmd_vel {(idBytes == 16 ? $"typehash={MessageTypes.TwistStamped.Hash};" : "")}", watcher.Lines);

        JsonElement[] log = Peers.ReadLog(_box.PathOf("drive.mcap"));
        (string Name, string Hex)[] wire =
            [.. heard.Select(line => (line.Topic.Split('/')[^1], line.Hex)).Where(line => Types.ContainsKey(line.Item1))];
        JsonElement[] decoded = Peers.Decode(wire.Select(line => (Types[line.Name], Convert.FromHexString(line.Hex))), release);
        Assert.Equal(Types.Keys.Order(), wire.Select(line => line.Name).Distinct().Order());
        Assert.Subset(log.Select(Content).ToHashSet(), decoded.Select(Content).ToHashSet());
        Assert.Equal(0.0625, log.On("/r1/cmd_vel")[^1].Number("twist.angular.z"));
        Assert.Equal("r1/base", log.On("/r1/imu")[^1].Text("header.frame_id"));

        static string Content(JsonElement line) => line.GetProperty("message").GetRawText();

        // The first twelve bytes of an endpoint's id are its participant's.
        static byte[] Prefix(JsonElement id) => [.. id.GetProperty("data").EnumerateArray().Take(12).Select(item => item.GetByte())];
    }

    public void Dispose()
    {
        _network.Dispose();
        _box.Dispose();
    }

    private static string DdsName(string type) => type.Replace("/msg/", "::msg::dds_::", StringComparison.Ordinal) + "_";

    private static string Subscribe(string topic) => $"subscribe rt/{topic} {DdsName(Types[topic.Split('/')[^1]])}";

    private static string Publish(string topic, string type) => $"publish rt/{topic} {DdsName(type)}";

    private static Dictionary<string, string>? Health(string line) =>
        line.Split(' ') is [string topic, string hex] && topic.EndsWith("/diagnostics", StringComparison.Ordinal)
            ? Seen.Diagnostics(Convert.FromHexString(hex))
            : null;

    /// <summary>A writer may see its reader before that sees it, so the order is repeated until it has worked.</summary>
    private static void Arm(Child driver, Child watcher, string topic)
    {
        driver.Tell($"repeat rt/{topic} {Convert.ToHexString(Wire.Empty)} 5");
        watcher.Await("it armed", line => Health(line)?["board.state"] == "armed");
    }

    private static void AwaitSpeed(Child watcher, string topic, double speedMS) => watcher.Await(
        $"a speed of {speedMS}",
        line => line.Split(' ') is [string name, string hex] && name == $"rt/{topic}"
            && Math.Abs(Seen.Odometry(Convert.FromHexString(hex)).Velocity.X - speedMS) < 0.005,
        watcher.Lines.Count);

    /// <summary>The odometry that the peer hears across three diagnostics, over the board's time between the first and the last.</summary>
    private double OdomHz(Child watcher)
    {
        int Next(int from) => watcher.Await("diagnostics", line => Health(line) is not null, from);
        int first = Next(watcher.Lines.Count);
        int last = Next(Next(first + 1) + 1);
        IReadOnlyList<string> lines = watcher.Lines;
        double UptimeS(int at) => double.Parse(Health(lines[at])!["board.uptime_s"], CultureInfo.InvariantCulture);
        double hz = lines.Take(first..last).Count(line => line.StartsWith("rt/odom ", StringComparison.Ordinal))
            / (UptimeS(last) - UptimeS(first));
        output.WriteLine($"RATE {hz:F1} Hz");
        return hz;
    }

    private Child Peer(int domain, params string[] lines)
    {
        Child peer = _network.Start(Peers.FastDds, domain.ToString(CultureInfo.InvariantCulture));
        Array.ForEach(lines, peer.Tell);
        return peer;
    }
}

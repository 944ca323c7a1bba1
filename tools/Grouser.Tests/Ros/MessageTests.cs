using System.IO.Hashing;
using System.Text.Json;
using Grouser.Link;
using Grouser.Model;
using Grouser.Reports;

namespace Grouser.Tests.Ros;

/// <summary>rosbags has its own definitions of ROS's types, and its own readers of CDR and MCAP.</summary>
public sealed class MessageTests
{
    private const long StartS = 1_800_000_000;

    private static readonly DateTimeOffset Start = DateTimeOffset.FromUnixTimeSeconds(StartS).AddMilliseconds(250);

    [PeerTheory]
    [InlineData("humble")]
    [InlineData("jazzy")]
    public void Rosbags_decodes_every_message_to_the_values_that_were_sent(string release)
    {
        List<RosMessage> sent = Drive();
        JsonElement[] decoded = Peers.Decode(sent, release);

        AssertValues(topic => [.. decoded.Where((_, index) => sent[index].Topic.Name == topic)]);
        Assert.Equal(sent.Select(message => message.Topic.Type.Hash), decoded.Select(line => line.GetProperty("hash").GetString()));
    }

    [PeerFact]
    public void Rosbags_reads_the_same_from_a_log_of_several_chunks_by_the_definitions_in_it()
    {
        using Sandbox box = new();
        List<RosMessage> sent = Drive();
        File.WriteAllBytes(box.PathOf("drive.mcap"), Log(sent));

        JsonElement[] log = Peers.ReadLog(box.PathOf("drive.mcap"));

        AssertValues(log.On);
        Assert.Equal(
            sent.Select(each => (each.Topic.Name, each.Stamp.ToUnixTimeMilliseconds() * 1_000_000, each.Topic.Type.Hash)).Order(),
            log.Select(line => (Text(line, "topic"), line.GetProperty("time").GetInt64(), Text(line, "hash"))).Order());

        static string Text(JsonElement line, string key) => line.GetProperty(key).GetString()!;
    }

    [Fact]
    public void A_log_s_index_leads_to_every_message_and_its_checksums_hold()
    {
        List<RosMessage> sent = Drive();
        byte[] file = Log(sent);
        int Int(long at) => checked((int)BitConverter.ToInt64(file, (int)at));
        (int footer, int summary) = (file.Length - 37, Int(file.Length - 28));

        Assert.Equal("\u0089MCAP0\r\n", System.Text.Encoding.Latin1.GetString(file[^8..]));
        Assert.Equal(Crc32.HashToUInt32(file.AsSpan(summary..^12)), BitConverter.ToUInt32(file, file.Length - 12));
        Assert.Equal(Crc32.HashToUInt32(file.AsSpan(..(summary - 13))), BitConverter.ToUInt32(file, summary - 4));
        List<byte[]> found = [];
        for (int record = summary; record < footer; record += 9 + Int(record + 1))
        {
            if (file[record] != 0x08)
            {
                continue;
            }

            // A chunk's index gives the chunk's place, and then ten bytes for each channel: its id and its own index's place.
            int records = Int(record + 25) + 49;
            Assert.Equal(Crc32.HashToUInt32(file.AsSpan(records, Int(records - 8))), BitConverter.ToUInt32(file, records - 16));
            for (int channel = 0; channel < BitConverter.ToInt32(file, record + 41) / 10; channel++)
            {
                int index = Int(record + 47 + (10 * channel));
                found.AddRange(Enumerable.Range(0, BitConverter.ToInt32(file, index + 11) / 16)
                    .Select(entry => records + Int(index + 23 + (16 * entry)))
                    .Select(message => file[(message + 31)..(message + 9 + Int(message + 1))]));
            }
        }

        Assert.Equal(sent.Select(message => Convert.ToHexString(message.Cdr.Span)).Order(), found.Select(Convert.ToHexString).Order());
    }

    [Fact]
    public void A_full_disk_stops_the_log_and_nothing_else()
    {
        using McapWriter writer = new(new FullDisk());
        Drive().ForEach(writer.Write);

        Assert.Equal("No space left on device", writer.Failure?.Message);
    }

    /// <summary>Five seconds on a circle of radius 0.5 m, at 0.2 m/s, with rims that run a quarter faster than the ground.</summary>
    private static List<RosMessage> Drive()
    {
        Board board = Rover.Reference.Board with { BatteryPin = 34, Gyro = GyroPart.Mpu6050 };
        Rover rover = Rover.Reference with { Name = "röver", Board = board };
        RoverTopics topics = new(rover, new RosNames());
        List<RosMessage> sent = [];
        for (int line = 0; line <= 100; line++)
        {
            (double timeS, double[] hubsMS) = (line / 20.0, [0.108, 0.292, 0.108, 0.292]);
            OdometrySample sample = new(
                TimeSpan.FromMilliseconds(7000 + (50 * line)),
                new(0.5 * Math.Sin(0.4 * timeS), 0.5 * (1 - Math.Cos(0.4 * timeS)), 0.4 * timeS), new(0.2, 0, 0.4),
                [.. hubsMS.Select(hubMS => 1.25 * hubMS / 0.09 * timeS % Math.Tau)], 10.25, BoardState.Armed, HasGyro: true);
            sent.AddRange(topics.Messages(sample, Start.AddMilliseconds((50 * line) + (7 * (line % 3)))));
        }

        GnssFix fix = new(TimeSpan.Zero, -45.877, 170.5, GnssQuality.RtkFloat) { Hdop = 2, HeightM = 16 };
        return
        [
            .. sent, topics.Fix(new(fix, TimeSpan.FromSeconds(1)), Start.AddSeconds(6)),
            new(new("/cmd_vel", MessageTypes.Twist), Start, Wire.Twist(0.2, -0.1, 0.4)),
            new(new("/stamped", MessageTypes.TwistStamped), Start, Wire.TwistStamped(StartS + 5.25, 0.2, -0.1, 0.4)),
            new(new("/grouser/arm", MessageTypes.Empty), Start, Wire.Empty.AsMemory(0, 5)),
        ];
    }

    private static byte[] Log(List<RosMessage> messages)
    {
        using MemoryStream file = new();
        using (McapWriter writer = new(file))
        {
            messages.ForEach(writer.Write);
        }

        return file.ToArray();
    }

    private static void AssertValues(Func<string, JsonElement[]> on)
    {
        void Has(string topic, params (string Path, object? Value)[] fields) => Assert.All(fields, field =>
        {
            JsonElement actual = on(topic)[^1].At(field.Path);
            if (field.Value is double or int or long)
            {
                Assert.Equal(Convert.ToDouble(field.Value, null), actual.GetDouble(), 1e-9);
            }
            else
            {
                Assert.Equal(field.Value?.ToString() ?? "", actual.ToString());
            }
        });

        (string, object?)[] stamp = [("header.stamp.sec", StartS + 5), ("header.stamp.nanosec", 250_000_000)];
        (double xM, double yM) = (0.5 * Math.Sin(2), 0.5 * (1 - Math.Cos(2)));
        string[] streams = ["/odom", "/tf", "/joint_states", "/battery_state", "/diagnostics"];
        Assert.Equal([101, 101, 101, 6, 6], streams.Select(name => on(name).Length));
        Has("/odom", [
            .. stamp, ("header.frame_id", "odom"), ("child_frame_id", "base_link"), ("pose.pose.position.x", xM),
            ("pose.pose.position.y", yM), ("pose.pose.orientation.z", Math.Sin(1)), ("pose.pose.orientation.w", Math.Cos(1)),
            ("twist.twist.linear.x", 0.2), ("twist.twist.angular.z", 0.4), ("pose.covariance.14", 1e6),
            ("pose.covariance.1", on("/odom")[^1].Number("pose.covariance.6"))]);
        Has(
            "/tf", ("transforms.0.header.stamp.sec", StartS + 5), ("transforms.0.header.frame_id", "odom"),
            ("transforms.0.child_frame_id", "base_link"), ("transforms.0.transform.translation.y", yM),
            ("transforms.0.transform.rotation.z", Math.Sin(1)));
        Has("/joint_states", [
            .. stamp, ("name.1", "front_right_wheel_joint"), ("position.0", 7.5), ("position.3", 5 * 0.365 / 0.09), ("velocity.2", 1.5),
            ("effort", "[]")]);
        Has("/imu", [
            .. stamp, ("header.frame_id", "base_link"), ("angular_velocity.z", 0.4), ("orientation_covariance.0", -1),
            ("linear_acceleration_covariance.0", -1)]);
        Has("/battery_state", [.. stamp, ("voltage", 10.25), ("percentage", null), ("present", true), ("cell_voltage", "[]")]);
        Has("/diagnostics", [
            .. stamp, ("status.0.name", "grouser: board"), ("status.0.message", "Armed"), ("status.0.hardware_id", "röver"),
            ("status.1.values.3.key", "slip_rr"), ("status.1.values.3.value", "0.2"), ("status.2.level", 1), ("status.2.message", "Low")]);
        Has("/fix", [
            .. stamp, ("latitude", -45.877), ("longitude", 170.5), ("altitude", 16), ("status.status", 2), ("position_covariance.4", 0.36),
            ("position_covariance_type", 1)]);
        Has("/cmd_vel", ("linear.x", 0.2), ("linear.y", -0.1), ("angular.z", 0.4));
        Has("/stamped", [.. stamp, ("header.frame_id", "base_link"), ("twist.linear.y", -0.1), ("twist.angular.z", 0.4)]);
        Assert.Single(on("/grouser/arm"));
    }

    private sealed class FullDisk : MemoryStream
    {
        public override void Write(ReadOnlySpan<byte> buffer) =>
            base.Write(Length < 1000 ? buffer : throw new IOException("No space left on device"));
    }
}

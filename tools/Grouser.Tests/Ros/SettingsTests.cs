using Grouser.Link;
using Grouser.Model;
using Grouser.Reports;
using Grouser.Ros;

namespace Grouser.Tests.Ros;

/// <summary>All that is decided before DDS is loaded.</summary>
public sealed class SettingsTests
{
    private const string OnLoopback = "<NetworkInterface address=\"127.0.0.1\"/>";

    [Theory]
    [InlineData("", false)]
    [InlineData("ROS_LOCALHOST_ONLY=0", false)]
    [InlineData("ROS_AUTOMATIC_DISCOVERY_RANGE=SUBNET", false)]
    [InlineData("ROS_LOCALHOST_ONLY=1", true)]
    [InlineData("ROS_LOCALHOST_ONLY=1|ROS_AUTOMATIC_DISCOVERY_RANGE=SUBNET|ROS_STATIC_PEERS=base", true)]
    [InlineData("ROS_AUTOMATIC_DISCOVERY_RANGE=LOCALHOST", true)]
    [InlineData("ROS_AUTOMATIC_DISCOVERY_RANGE=OFF|ROS_STATIC_PEERS=base", true)]
    public void Only_ROS_s_local_settings_bind_to_loopback(string environment, bool local)
    {
        DdsSettings settings = From(environment);

        Assert.Equal(local, settings.IsLocal);
        Assert.Equal(local, settings.Configuration.Contains(OnLoopback, StringComparison.Ordinal));
        Assert.Equal(local, settings.Configuration.Contains("<AllowMulticast>false", StringComparison.Ordinal));
        Assert.DoesNotContain("base", settings.Configuration);
    }

    [Fact]
    public void Static_peers_are_reached_without_multicast_and_stay_text()
    {
        DdsSettings settings = From("ROS_DOMAIN_ID=232|ROS_AUTOMATIC_DISCOVERY_RANGE=LOCALHOST|ROS_STATIC_PEERS=base; a\"/><b");

        Assert.Equal((232, false), (settings.Domain, settings.IsLocal));
        Assert.Contains("<Peer address=\"base\"/><Peer address=\"a&quot;/&gt;&lt;b\"/>", settings.Configuration);
        Assert.Contains("<AllowMulticast>false", settings.Configuration);
    }

    [Fact]
    public void The_user_s_configuration_is_kept_but_cannot_widen_a_local_network()
    {
        using Sandbox box = new();
        string narrow = box.Write("narrow.xml", "<!-- <NetworkInterface name='eth0'/> --><NetworkInterface name='lo'/>");
        string wide = box.Write("wide.xml", "<NetworkInterface name='lo'/><NetworkInterface name='wlan0'/>");

        Assert.Equal($"file://{wide}", From($"CYCLONEDDS_URI=file://{wide}").Configuration);
        Assert.StartsWith($"{narrow},<General><AllowMulticast>false", From($"CYCLONEDDS_URI={narrow}|ROS_LOCALHOST_ONLY=1").Configuration);
        Assert.Contains("wlan0", Assert.Throws<InputException>(() => From($"CYCLONEDDS_URI=file://{wide}|ROS_LOCALHOST_ONLY=1")).Message);
    }

    [Theory]
    [InlineData("ROS_DOMAIN_ID=233")]
    [InlineData("ROS_DOMAIN_ID=-1")]
    [InlineData("ROS_LOCALHOST_ONLY=true")]
    [InlineData("ROS_AUTOMATIC_DISCOVERY_RANGE=local")]
    [InlineData("ROS_SECURITY_STRATEGY=Enforce|ROS_SECURITY_ENABLE=true")]
    public void A_setting_that_cannot_be_honoured_is_refused_by_name(string environment) =>
        Assert.StartsWith(environment.Split('=')[0], Assert.Throws<InputException>(() => From(environment)).Message);

    [Fact]
    public void Without_the_library_the_command_gives_the_line_that_installs_it() =>
        Assert.Contains("sudo apt install libddsc0debian", Sandbox.RunOnce("ros").Expect(1).Error);

    [ProgramFact("gcc")]
    public void Another_release_of_the_library_is_refused_before_it_is_called()
    {
        using Sandbox box = new();
        string library = box.PathOf("libddsc.so.0.11.0");
        using Child gcc = new(new("gcc", ["-shared", "-o", library, box.Write("fake.c", "int dds_create_domain(void) { return 0; }")]));
        gcc.Finish();
        string link = File.CreateSymbolicLink(box.PathOf("libddsc.so.0.10.2"), library).FullName;

        LinkException error = Assert.Throws<LinkException>(() => CycloneLibrary.Load(link));
        Assert.Contains("libddsc.so.0.11.0 is not that release. Install it", error.Message);
    }

    [Fact]
    public void Names_expand_as_in_ROS()
    {
        RosNames names = new() { Namespace = "fleet/a/", Node = "base", Remaps = ["odom:=wheel/odom", "tf:=tf", "/fleet/a/cmd_vel:=/go"] };
        names.Check(Rover.Reference.Chassis);

        Assert.Equal(
            "/go /fleet/a/base/arm /fleet/a/wheel/odom /fleet/a/tf /fleet/a/imu /diagnostics",
            string.Join(' ', new[] { "cmd_vel", "~/arm", "odom", "/tf", "imu", "/diagnostics" }.Select(names.Resolve)));
    }

    [Theory]
    [InlineData("--node 2nd", "not a node's name")]
    [InlineData("--namespace a//b", "not a namespace")]
    [InlineData("--remap odom", "not FROM:=TO")]
    [InlineData("--remap scan:=laser", "not FROM:=TO")]
    [InlineData("--remap odom:=", "not a topic's name")]
    [InlineData("--remap disarm:=~/arm", "would both be /grouser/arm")]
    [InlineData("--base-frame /base", "do not start with a slash")]
    [InlineData("--base-frame odom", "cannot both be")]
    [InlineData("--joints a,b,c,c", "4 driven wheels")]
    [InlineData("--mcap .", "this is a folder")]
    public void A_name_that_ROS_would_refuse_is_refused_first(string options, string cause) =>
        Assert.Contains(cause, Sandbox.RunOnce($"ros {options}").Expect(2).Error);

    [Fact]
    public void Nav2_s_limits_are_the_rover_file_s_unless_the_motors_are_slower()
    {
        string yaml = Sandbox.RunOnce("ros --nav2").Expect().Out;
        Nav2Limits hopeful =
            Nav2Limits.For(Rover.Reference with { Limits = Rover.Reference.Limits with { SpeedMS = 9, TurnRateDegS = 900 } });

        Assert.Contains("min_velocity: [-0.4, 0.0, -0.7853]", yaml);
        Assert.Contains("max_accel: [0.3, 0.0, 1.3043]", yaml);
        Assert.Contains("footprint: \"[[0.22, 0.265], [0.22, -0.265], [-0.22, -0.265], [-0.22, 0.265]]\"", yaml);

        // 100 rpm on a wheel of 0.09 m is 0.94 m/s, with nothing to spare.
        Assert.InRange(hopeful.SpeedMS, 0.7, 0.94);
        Assert.Equal(hopeful.SpeedMS / 0.23, hopeful.TurnRadS, 1e-9);
    }

    private static DdsSettings From(string environment) => DdsSettings.From(
        environment.Split('|', StringSplitOptions.RemoveEmptyEntries).Select(pair => pair.Split('=', 2))
            .ToDictionary(pair => pair[0], pair => pair[1]).GetValueOrDefault);
}

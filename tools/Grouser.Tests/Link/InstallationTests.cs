using Grouser.Link;
using Grouser.Model;
using Grouser.Simulation;

namespace Grouser.Tests.Link;

public sealed class InstallationTests
{
    private static readonly PlantSetup Stand = new() { Bench = true };

    [Theory]
    [InlineData("reference", "esp32-devkit")]
    [InlineData("differential", "esp32-s3")]
    [InlineData("mecanum", "yahboom")]
    public void A_blank_board_is_wired_and_tuned_and_keeps_it(string name, string board)
    {
        Rover rover = Rovers.Get(name) with { Board = BoardPresets.All[board] };
        using Connection connection = Connection.Blank(Stand with { Rover = rover });
        BoardClient client = connection.Client;
        Assert.True(client.IsBlank());

        (LoopTiming timing, bool rewired) = new Installation(rover).Install(client);
        client.Reboot();

        Assert.True(rewired);
        Assert.Empty(FirmwareParameters.For(rover, timing.WheelHz).Differences(client.GetAll()));
        Assert.Null(client.Ask("arm").Error);
    }

    [Fact]
    public void A_rover_file_decides_every_parameter_so_that_nothing_is_left_from_another_rover()
    {
        using Connection connection = Connection.Blank(Stand);
        ParameterSet blank = connection.Client.GetAll();
        ParameterSet computed = FirmwareParameters.For(Rover.Reference, 250);

        Assert.Equal(["traction"], blank.Select(pair => pair.Key).Where(name => !computed.Has(name)));
        Assert.All(
            SettingInfo.Of(typeof(Control)).Where(setting => setting.Property.GetValue(new Control()) is not null),
            setting => Assert.Equal(blank[setting.Key], computed[setting.Key]));
    }

    [Fact]
    public void Whatever_the_control_table_allows_the_board_accepts()
    {
        using Connection connection = Connection.Blank(Stand);

        Assert.All(SettingInfo.Of(typeof(Control)), setting =>
        {
            Reply range = connection.Client.Send($"help {setting.Key}");
            Assert.Equal((setting.Key, range.Number("min"), range.Number("max")),
                (setting.Key, setting.Attribute.Min, setting.Attribute.Max));
        });
    }

    [Fact]
    public void The_same_wiring_again_needs_no_reboot_and_is_saved_only_if_asked()
    {
        using Connection connection = Connection.Simulate(Stand);
        BoardClient client = connection.Client;
        Installation changed = new(Rover.Reference with { Control = new() { StallMs = 444 } });

        Assert.False(changed.Install(client).Rewired);
        client.Reboot();
        Assert.Equal(300, client.Get("stall_ms"));

        (changed with { Save = true }).Install(client);
        client.Reboot();
        Assert.Equal(444, client.Get("stall_ms"));
    }

    [Fact]
    public void A_file_for_another_chip_cannot_take_the_console_away()
    {
        using Connection connection =
            Connection.Blank(Stand with { Rover = Rover.Reference with { Board = BoardPresets.Esp32S3 } });

        InputException error = Assert.Throws<InputException>(() => new Installation(Rover.Reference).Install(connection.Client));

        Assert.Contains("on pins 18 and 17", error.Message);
        Assert.True(connection.Client.IsBlank());
    }

    [Fact]
    public void One_bad_value_leaves_every_other_as_it_was()
    {
        using Connection connection = Connection.Blank(Stand);
        Bundle bundle = new() { Parameters = new() { ["stall_ms"] = 444, ["kp_v_rad"] = -1 } };

        Assert.Contains("kp_v_rad", Assert.Throws<LinkException>(() => connection.Client.Upload(bundle)).Message);
        Assert.Equal(300, connection.Client.Get("stall_ms"));
    }

    [Fact]
    public void A_board_that_resets_as_the_port_opens_is_waited_for()
    {
        using Connection first = Connection.Simulate(Stand);
        first.Virtual!.Run(5);
        first.Virtual.Serial.Write("half a typed li"u8);
        first.Virtual.Reset();

        BoardClient client = BoardClient.Connect(new SimulatedTransport(first.Virtual));

        Assert.InRange(client.Send("version").Number("uptime_s"), 0, 3);
        Assert.False(client.IsBlank());
    }
}

using Grouser.Link;
using Grouser.Model;
using Grouser.Planning;
using Grouser.Simulation;

namespace Grouser.Tests.Link;

/// <summary>A board that has been set up is neither changed nor driven by surprise.</summary>
[Collection(RealTime.Name)]
public sealed class RealBoardCareTests : IDisposable
{
    private const string OtherRover = "base = \"reference\"\n[control]\nstall_ms = 777\nhost_timeout_ms = 10000\n";

    private readonly Sandbox _box = new();

    public RealBoardCareTests() => _box.Write("short.toml", "[[move]]\ndistance_m = 0.1\n");

    public void Dispose() => _box.Dispose();

    [Theory]
    [InlineData("run")]
    [InlineData("upload")]
    [InlineData("identify --yes")]
    [InlineData("calibrate --yes --out soil.toml")]
    [InlineData("climb --edge-x 1.5 --height-m 0.035 --yes")]
    [InlineData("teleop --soil firm")]
    public void A_real_port_without_a_rover_is_refused_before_it_is_opened(string command) =>
        Assert.Contains("needs --rover", _box.Run([.. command.Split(' '), "--port", _box.PathOf("no-such-port")]).Expect(2).Error);

    [Fact]
    public void A_person_is_asked_before_the_built_in_mission_and_a_script_is_not()
    {
        string line = $"run --rover reference --soil firm --port \"{_box.PathOf("no-such-port")}\"";

        Assert.Matches("Drive the built-in one.*Declined", _box.RunAtTerminal(line, "n\n").Expect(1).Error);
        Assert.Contains("There is no port", _box.RunAtTerminal(line, "y\n").Expect(1).Error);
        Assert.Contains("There is no port", _box.Run(line).Expect(1).Error);
    }

    [Fact]
    public void A_person_who_declines_new_wiring_keeps_the_old_and_a_run_leaves_nothing_behind()
    {
        using ServedBoard sim = new(_box, "--soil firm");
        _box.Write("other.toml", OtherRover);
        _box.Write("moved.toml", $"{OtherRover}[board]\nestop_pin = 14\n");
        string where = $"--soil firm --port {sim.Port}";

        ToolRun declined = _box.RunAtTerminal($"run short.toml --rover moved.toml {where}", "n\n").Expect(1);
        _box.RunAtTerminal($"run short.toml --rover other.toml {where}", "").Expect();

        Assert.Contains("estop_pin 15 to 14", declined.Error);
        Assert.Matches(
            "^ok estop_pin=15\nok stall_ms=300\nok\nerror: ",
            _box.Run($"console --port {sim.Port}", "get estop_pin\nget stall_ms\narm\ngo\ndisarm\n").Expect().Out);
    }

    [Theory]
    [InlineData(true, false)]
    [InlineData(false, false)]
    [InlineData(false, true)]
    public void New_wiring_takes_the_mission_to_flash_only_if_that_was_asked(bool blank, bool save)
    {
        Rover rover = Rover.Reference with { Board = Rover.Reference.Board with { EstopPin = -1 } };
        RunPlan plan = RunPlan.Make(rover, Soils.Get("firm"), new Mission { Moves = [new Move { DistanceM = 0.1 }] });
        using Connection connection = blank ? Connection.Blank(new PlantSetup()) : Connection.Simulate(new PlantSetup());
        BoardClient client = connection.Client;

        Assert.True((plan.Installation with { Save = save }).Install(client).Rewired);
        Assert.True(HasMission(client));

        client.Revert();
        Assert.Equal((-1, save), (client.Get("estop_pin"), HasMission(client)));
    }

    private static bool HasMission(BoardClient client) => client.ThenHalt(() =>
    {
        client.Send("arm");
        return client.Ask("go").Error is null;
    });
}

using System.Text;
using Grouser.Link;
using Grouser.Model;
using Grouser.Planning;
using Grouser.Simulation;

namespace Grouser.Tests.Link;

public sealed class MissionDriverTests : IDisposable
{
    private const int CruiseCountsS = 1000;

    private readonly Connection _connection = Connection.Simulate(new PlantSetup { Bench = true });

    private BoardClient Client => _connection.Client;

    private VirtualBoard Board => _connection.Virtual!;

    public void Dispose() => _connection.Dispose();

    [Fact]
    public void A_mission_of_twice_the_boards_memory_streams_to_its_last_count()
    {
        MissionResult result = Drive(Cruise(segments: 192, eachMs: 250));

        Assert.Null(result.Interruption);
        Assert.Null(result.End.Fault);
        Assert.All(result.PlannedCounts, counts => Assert.Equal(48_500, counts));
        Assert.All(result.Counts, counts => Assert.InRange(counts, 48_498, 48_502));

        AssertOff();
    }

    [Fact]
    public void Keeping_a_mission_alive_leaves_the_board_time_for_telemetry()
    {
        MissionResult result = Drive(Cruise(segments: 10, eachMs: 1000));

        Assert.InRange(result.Telemetry.Count / result.End.TimeS, 3, 5.5);
    }

    [Fact]
    public void Streaming_survives_a_noisy_line()
    {
        Segment[] mission = Cruise(segments: 130, eachMs: 200);

        MissionResult result = Drive(mission, new() { Watch = _ => Board.Serial.ErrorRate = 0.002 });

        Assert.Null(result.End.Fault);
        Assert.All(result.PlannedCounts, counts => Assert.Equal(26_600, counts));
        Assert.InRange(Client.Resends, 5, int.MaxValue);
    }

    [Fact]
    public void A_starved_queue_ends_in_a_ramp_that_never_rolls_back()
    {
        Segment[] mission = Cruise(segments: 200, eachMs: 50)[..110];
        IReadOnlyList<TruthSample> truth = Board.Plant.Record(0.1);

        MissionResult result = Drive(mission);

        double[] speeds = [.. truth.Select(sample => sample.Wheels[0].SpeedRadS * Rover.Reference.Wheel.RadiusM)];
        Assert.Equal("starved", result.End.Fault);
        Assert.InRange(speeds.Min(), -0.003, 0);
        Assert.InRange(
            speeds.Zip(speeds.Skip(1), (from, to) => (from - to) / 0.1).Max(), 0.1, 1.2 * Rover.Reference.Limits.AccelMS2);
        AssertOff();
    }

    [Fact]
    public void Ctrl_C_ramps_to_rest_and_keeps_what_was_recorded()
    {
        using CancellationTokenSource ctrlC = new();

        MissionResult result =
            Drive(Cruise(segments: 50, eachMs: 1000), new() { Watch = AfterTwoSeconds(ctrlC.Cancel) }, ctrlC.Token);

        Assert.IsType<OperationCanceledException>(result.Interruption);
        Assert.NotEmpty(result.Telemetry);
        Assert.Null(Client.Status().Fault);
        AssertOff();
    }

    [Fact]
    public void A_defect_in_the_callers_hook_still_leaves_the_motors_off()
    {
        MissionDriver driver = new() { Watch = AfterTwoSeconds(() => throw new InvalidOperationException()) };

        Assert.Throws<InvalidOperationException>(() => Drive(Cruise(segments: 50, eachMs: 1000), driver));
        AssertOff();
    }

    [Fact]
    public void With_the_cable_cut_the_board_stops_by_itself()
    {
        MissionResult result =
            Drive(Cruise(segments: 50, eachMs: 1000), new() { Watch = AfterTwoSeconds(() => Board.Serial.Connected = false) });
        Board.Serial.Connected = true;

        Assert.Contains("link is lost", result.Interruption!.Message);
        Assert.Equal("host-silent", Client.Status().Fault);
        AssertOff();
    }

    [Fact]
    public void A_reset_on_the_way_is_not_taken_for_the_end_of_the_mission()
    {
        MissionResult result = Drive(Cruise(segments: 50, eachMs: 1000), new() { Watch = AfterTwoSeconds(Board.Reset) });

        Assert.Contains("restarted", result.Interruption!.Message);
        AssertOff();
    }

    [Theory]
    [InlineData("stop", false)]
    [InlineData("disarm", true)]
    public void A_mission_that_someone_else_ends_is_reported_as_that(string command, bool disarmed)
    {
        Action<BoardStatus> meddle = AfterTwoSeconds(() => Board.Serial.Write(Encoding.ASCII.GetBytes($"{command}\n")));

        MissionResult result = Drive(Cruise(segments: 150, eachMs: 500), new() { Watch = meddle });

        Assert.Equal(disarmed, Assert.IsType<MissionStoppedException>(result.Interruption).Disarmed);
        Assert.Null(result.End.Fault);
        AssertOff();
    }

    [Fact]
    public void A_long_missions_telemetry_is_thinned_over_its_whole_length()
    {
        MissionResult result = Drive(Cruise(segments: 20, eachMs: 1000), new() { MostLines = 12 });

        Assert.InRange(result.Telemetry.Count, 4, 13);
        Assert.InRange(result.Telemetry[^1].TimeS, 15, 21);
    }

    [Fact]
    public void Fixes_reach_the_board_and_pull_the_rover_back_on_to_its_path()
    {
        RunPlan plan = RunPlan.Make(Rover.Reference, Soil.DrySand, new Mission { Moves = [new Move { DistanceM = 4 }] });
        using Connection connection =
            Connection.Simulate(new PlantSetup { Start = new Pose(0, 0.15, 0) }, null, plan.Installation);

        RunResult run = plan.Drive(connection, new() { Fix = _ => connection.Virtual!.Plant.Pose }).Finished();

        Assert.InRange(run.End.YM, -0.05, 0.05);
    }

    /// <summary>One second up to 1000 counts/s, a cruise, and one second down: 1000 counts more than the cruise alone.</summary>
    private static Segment[] Cruise(int segments, int eachMs)
    {
        static Segment Piece(int ms, int counts, int endSpeed) =>
            new(ms, endSpeed == 0,
                [.. Enumerable.Repeat(new WheelSegment(256 * counts, (short)endSpeed, (short)endSpeed, 0, 0, 0, 0), 4)]);

        return [Piece(1000, 500, CruiseCountsS), .. Enumerable.Repeat(Piece(eachMs, eachMs, CruiseCountsS), segments - 2),
            Piece(1000, 500, 0)];
    }

    private static Action<BoardStatus> AfterTwoSeconds(Action act) => status =>
    {
        if (status.TimeS > 2)
        {
            act();
        }
    };

    private MissionResult Drive(Segment[] mission, MissionDriver? driver = null, CancellationToken cancellation = default)
    {
        new Installation(Rover.Reference) { Mission = mission }.Install(Client, null, CancellationToken.None);
        return (driver ?? new MissionDriver()).Drive(Client, mission, cancellation);
    }

    private void AssertOff()
    {
        Board.Run(0.3);
        Assert.False(Client.Status().IsArmed);
        Assert.All(Board.Plant.Sample().Wheels, wheel => Assert.Equal((0, 0), (wheel.Duty, Math.Round(wheel.SpeedRadS, 2))));
    }
}

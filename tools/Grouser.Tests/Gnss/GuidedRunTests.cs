using System.Text.Json;
using Grouser.Files;
using Grouser.Link;
using Grouser.Model;
using Grouser.Planning;
using Grouser.Simulation;
using Grouser.Terrain;
using Grouser.Tests.Ros;
using Xunit.Abstractions;

namespace Grouser.Tests.Gnss;

public sealed class GuidedRunTests(ITestOutputHelper output) : IDisposable
{
    // From its first point, 3.3 m north and then 2.6 m east.
    private const string Corner = """
        <gpx><rte><rtept lat="40" lon="-105"/><rtept lat="40.00003" lon="-105"/><rtept lat="40.00003" lon="-104.99997"/></rte></gpx>
        """;

    private readonly Sandbox _box = new();
    private IReadOnlyList<TruthSample> _truth = [];

    [SharedFact]
    public void ArduPilot_s_mission_stays_within_20_cm_of_its_path_on_the_wrong_soil_from_the_wrong_heading()
    {
        RunPlan plan = Plan(Repository.Shared("data/paths/ardupilot-rover1.waypoints"));
        PlantSetup world = new() { Soil = Soils.Get("sandy-loam"), Start = new(0.4, -0.3, double.DegreesToRadians(130)) };

        RunResult run = Drive(plan, world);

        // The file's own straight legs, after the one that joins them from where the heading was found.
        TruthSample[] driven = [.. _truth.Where(sample => sample.TimeS >= run.Drive.Started.TotalSeconds)];
        Waypoint[] path = [new(driven[0].Pose.XM, driven[0].Pose.YM), .. plan.Source!.Waypoints.Skip(1)];
        double worstM = driven.Max(sample => path.Zip(path.Skip(1)).Min(leg => Distance(sample.Pose, leg.First, leg.Second)));
        output.WriteLine($"At most {worstM:F3} m from the path");
        Assert.InRange(worstM, 0, 0.2);
        Assert.All(path, point => Assert.InRange(driven.Min(sample => Distance(sample.Pose, point, point)), 0, 0.2));
    }

    [Theory]
    [InlineData(BoardRuntime.Engine, CostLevel.Middle)]
    [InlineData(BoardRuntime.Stock, CostLevel.Pessimistic)]
    public void It_pauses_while_the_fix_is_lost_and_then_reaches_the_same_end(BoardRuntime runtime, CostLevel costs)
    {
        RunPlan plan = Plan(_box.Write("corner.gpx", Corner));
        double? lostS = null;

        Drive(plan, new() { Start = new(0, 0, Math.PI / 2) }, new() { Runtime = runtime, Costs = costs }, (plant, timeS) =>
        {
            lostS ??= plant.DistanceM > 1.5 ? timeS : null;
            return timeS < lostS + 20 ? null : GnssQuality.RtkFixed;
        });

        Assert.Equal(0, _truth.Where(sample => sample.TimeS - lostS is > 10 and < 20).Max(sample => Math.Abs(sample.Velocity.X)), 0.005);
        Assert.InRange(Distance(_truth[^1].Pose, plan.Source!.Waypoints[^1], plan.Source.Waypoints[^1]), 0, 0.1);
    }

    [Fact]
    public void An_elevation_map_turns_with_the_plan()
    {
        ElevationMap rising = ElevationMap.Of(new(40, 40, -10, -10, 0.5, 0.5), (_, northM) => 0.05 * northM);

        RunResult run = Drive(Plan(_box.Write("corner.gpx", Corner), rising), new() { Surface = rising, Start = new(0, 0, Math.PI / 2) });

        // The rover set out northwards, so the plan's x is uphill.
        Assert.Equal(0.05, run.Plan.Terrain!.At(1, -1).GradientX, 0.002);
        Assert.Equal(0, run.Plan.Terrain.At(1, -1).GradientY, 0.004);
    }

    [Fact]
    public void Without_a_fix_nothing_moves()
    {
        LinkException error =
            Assert.Throws<LinkException>(() => Drive(Plan(_box.Write("corner.gpx", Corner)), new(), null, (_, _) => null));

        Assert.Contains("no steady fix in 60 s", error.Message);
        Assert.InRange(_truth[^1].DistanceM, 0, 0.002);
    }

    [Fact]
    public void Fixes_that_do_not_follow_the_wheels_give_no_heading() => Assert.Contains(
        "the heading is unknown",
        Assert.Throws<LinkException>(() => Drive(Plan(_box.Write("corner.gpx", Corner)), new() { Bench = true })).Message);

    [Theory]
    [InlineData("--gnss sim --true-start 0,600,0", "600 m from the mission's first point")]
    [InlineData("--gnss /nonexistent/tty", "cannot see a virtual rover")]
    [InlineData("--gnss sim --port /nonexistent/tty --rover reference", "only for --port sim")]
    [InlineData("--true-start 0,0,0", "only for --gnss sim")]
    public void A_run_that_could_not_be_guided_is_refused(string options, string cause)
    {
        _box.Write("corner.gpx", Corner);

        Assert.Contains(cause, _box.Run($"run corner.gpx {options}").Expect(2).Error);
    }

    [PeerFact]
    public void A_mission_in_metres_starts_where_the_rover_stood_and_its_log_has_the_odometry_and_the_fixes()
    {
        _box.Write("line.csv", "x_m,y_m\n0,0\n2,0\n");

        ToolRun run = _box.Run("run line.csv --gnss sim --true-start 5,5,0 --true-soil firm --mcap logs/run.mcap --json").Expect();

        // It faces north, on a map whose origin is at 0° N, 0° E, where a degree is 110,574 m.
        JsonElement[] log = Peers.ReadLog(_box.PathOf("logs/run.mcap"));
        Assert.InRange(run.Number("end_error_m"), 0, 0.08);
        Assert.Equal(7, log.On("/fix")[^1].Number("latitude") * 110_574, 0.15);
        Assert.Equal(2, log.On("/odom")[^1].Number("pose.pose.position.x"), 0.08);
        Assert.Equal(log.On("/odom").Length, log.On("/tf").Length);
        Assert.Equal("Armed", log.On("/diagnostics")[1].Text("status.0.message"));
    }

    public void Dispose() => _box.Dispose();

    private static RunPlan Plan(string path, ElevationMap? terrain = null) =>
        RunPlan.Make(Rover.Reference, Soil.DrySand, MissionLoader.Load(new UserFiles(), path), terrain: terrain);

    private static double Distance(Pose pose, Waypoint from, Waypoint to)
    {
        (double dx, double dy, double x, double y) = (to.XM - from.XM, to.YM - from.YM, pose.XM - from.XM, pose.YM - from.YM);
        double share = from.DistanceTo(to) == 0 ? 0 : Math.Clamp(((x * dx) + (y * dy)) / ((dx * dx) + (dy * dy)), 0, 1);
        return double.Hypot(x - (share * dx), y - (share * dy));
    }

    /// <summary>Keeps the plant's own record, which is on the map and owes nothing to the heading that was found.</summary>
    private RunResult Drive(RunPlan plan, PlantSetup world, BoardSetup? chip = null, Func<Plant, double, GnssQuality?>? sky = null)
    {
        using GnssGuide guide = new((plant, frame) =>
        {
            _truth = plant.Record(0.1);
            return new SimulatedReceiver(plant, frame) { Quality = timeS => sky is null ? GnssQuality.RtkFixed : sky(plant, timeS) };
        });
        RunResult run = new RunJob(plan, Port.Parse("sim")) { World = world, Board = chip, Extensions = [guide] }.Run().Finished();
        Assert.Null(run.FaultMessage);
        return run;
    }
}

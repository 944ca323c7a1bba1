using System.Text.Json;
using Grouser.Link;
using Grouser.Model;
using Grouser.Planning;
using Grouser.Simulation;
using Grouser.Terrain;

namespace Grouser.Tests.Traction;

/// <summary>The firmware's adaptive traction, judged by the simulator's truth.</summary>
public sealed class AdaptiveTests
{
    private static readonly Mission FiveMetres = new() { Moves = [new() { DistanceM = 5 }] };
    private static readonly RunPlan Straight = RunPlan.Make(Rover.Reference, Soil.DrySand, FiveMetres);

    private static readonly PlantSetup Slick =
        new() { Patches = [new(Soil.DrySand with { CohesionPa = 0, FrictionAngleDeg = 12 }, MinXM: 1)] };

    [Theory]
    [InlineData(5, 0.15)]
    [InlineData(-5, 0)]
    public void An_unplanned_slope_costs_under_two_per_cent_and_the_odometry_knows_it(double slopeDeg, double tablesMissM)
    {
        PlantSetup world = new() { SlopeDeg = slopeDeg };
        RunResult run = Straight.Simulate(world);

        Assert.Null(run.Fault);
        Assert.Equal(5, run.End.XM, 0.1);
        Assert.Equal(run.End.XM, run.Drive.End.Pose.XM, 0.1);

        // Downhill the slip is mostly that of the rolling radius, so the tables alone do well too.
        Assert.InRange(Math.Abs(Straight.With(TractionMode.Table).Simulate(world).End.XM - 5), tablesMissM, 1);
    }

    /// <summary>A light rover's soil takes less voltage than one count of its encoder, or an error in its motor, is worth.</summary>
    [Theory]
    [InlineData(84, BoardRuntime.Engine)]
    [InlineData(84, BoardRuntime.Stock)]
    [InlineData(1600, BoardRuntime.Engine)]
    public void With_true_files_it_does_a_small_rover_no_harm(double encoderCycles, BoardRuntime runtime)
    {
        Rover rover = Rover.Reference with
        {
            Chassis = Rover.Reference.Chassis with { MassKg = 1.5, TrackM = 0.2, WheelbaseM = 0.15, CgHeightM = 0.04 },
            Wheel = Rover.Reference.Wheel with { RadiusM = 0.03, WidthM = 0.03, GrouserHeightM = 0 },
            Motor = Rover.Reference.Motor with
            {
                RatedVoltageV = 7.2,
                NoLoadRpm = 90,
                NoLoadCurrentA = 0.2,
                StallCurrentA = 2.5,
                StallTorqueNm = 1,
                EncoderCyclesPerRev = encoderCycles,
                CurrentLimitA = 2,
                TimeConstantS = 0.05,
            },
            Limits = Rover.Reference.Limits with { SpeedMS = 0.22, AccelMS2 = 0.5, JerkMS3 = 2 },
            Board = BoardPresets.Esp32DevKit with { BatteryV = 7.2, BatteryMinV = 5.8 },
        };
        RunPlan plan = RunPlan.Make(rover, Soils.Get("firm"), new Mission { Moves = [new() { DistanceM = 3 }] });

        Assert.Equal(3, plan.Simulate(board: new() { Runtime = runtime }).End.XM, 0.005);
    }

    [Fact]
    public void Motors_that_are_off_their_datasheet_are_not_taken_for_a_slope_or_a_bend()
    {
        Motor motor = Rover.Reference.Motor;
        (Motor slow, Motor fast) = (motor with { NoLoadRpm = 0.95 * motor.NoLoadRpm }, motor with { NoLoadRpm = 1.05 * motor.NoLoadRpm });

        Assert.All(new Motor[][] { [slow, slow, slow, slow], [slow, fast, slow, fast] }, motors =>
            Assert.InRange(Straight.Simulate(new() { Motors = motors }).End.DistanceTo(new(5, 0, 0)), 0, 0.05));
    }

    [Fact]
    public void A_long_cruise_does_not_talk_the_estimate_into_a_slope()
    {
        RunPlan plan = RunPlan.Make(Rover.Reference, Soil.DrySand, new Mission { Moves = [new() { DistanceM = 300 }] });

        Assert.Equal(300, plan.Simulate(driver: new() { TelemetryHz = 0 }).End.XM, 0.3);
    }

    [Fact]
    public void A_patch_that_cannot_be_crossed_stops_the_rover_at_under_half_the_sinkage_of_a_pid()
    {
        PidTuning tuning = new(Rover.Reference, Soil.DrySand, new GroundBalance(Rover.Reference, Soil.DrySand));
        Trajectory trapezoid = tuning.Trapezoid(FiveMetres);
        Outcome pid = Outcome.Of(trapezoid, tuning.Gains().Drive(Rover.Reference, trapezoid, Slick));
        RunResult run = Straight.Simulate(Slick);

        Assert.True(pid.Stuck);
        Assert.Equal("dig-in", run.Fault);
        Assert.InRange(Outcome.Of(Straight.Trajectory, run.Truth!).PeakSinkageM, 0, pid.PeakSinkageM / 2);
    }

    [Fact]
    public void Fixes_do_not_hide_a_rover_that_is_digging_in()
    {
        RunResult run = WithFixes(Straight, Slick, noiseSeed: 1);

        Assert.Equal("dig-in", run.Fault);
        Assert.InRange(Outcome.Of(Straight.Trajectory, run.Truth!).PeakSinkageM, 0, 0.045);
    }

    /// <summary>
    /// In the first world steering saturates a motor, and in the second it makes gripping wheels look like spinning ones.
    /// </summary>
    [Theory]
    [InlineData(1, 52, false)]
    [InlineData(7, 167, true)]
    public void Steering_trips_no_guard_on_a_weak_slope(int seed, int run, bool straight)
    {
        Soil[] soils = [Soil.DrySand, Soils.Get("sandy-loam"), Soils.Get("lunar-regolith")];
        Scenario scenario = new Scatter().Scenarios(Rover.Reference, soils, seed).ElementAt(run - 1);
        RunPlan plan = RunPlan.Make(Rover.Reference, scenario.Soil, straight ? FiveMetres : Mission.Demo);

        Assert.Null(WithFixes(plan, scenario.World, scenario.NoiseSeed).Fault);
    }

    [Fact]
    public void A_back_out_reverses_the_wheels_by_about_its_distance()
    {
        RunResult run = With(new() { BackOutM = 0.4 }).Simulate(Slick);
        double[] rimM = [.. run.Truth!.Select(sample => sample.Wheels[0].AngleRad * Rover.Reference.Wheel.RadiusM)];

        Assert.Equal("dig-in", run.Fault);
        Assert.InRange(rimM.Max() - rimM[^1], 0.4, 0.55);
    }

    [Fact]
    public void No_wheel_is_driven_past_the_slip_limit()
    {
        RunResult run = With(new() { SlipLimit = 0.1 }).Simulate(new() { SlopeDeg = 10 });
        double fastestMS = run.Truth!.Where(sample => sample.TimeS is > 3 and < 12)
            .Average(sample => sample.Wheels.Average(wheel => wheel.SpeedRadS)) * Rover.Reference.Wheel.RadiusM;

        Assert.Equal(0.4 / (1 - 0.1), fastestMS, 0.004);
    }

    [Fact]
    public void Headings_alone_keep_the_rover_straight_on_split_ground()
    {
        PlantSetup split = new() { Patches = [new(Soils.Get("sandy-loam"), MinYM: 0)] };
        using Connection connection = Connection.Simulate(split, null, Straight.Installation);
        MissionDriver gyro = new()
        {
            Watch = _ => connection.Client.Send("heading", connection.Virtual!.Plant.Pose.HeadingRad),
        };

        Assert.InRange(Math.Abs(Straight.Simulate(split).End.YM), 0.5, 1);
        Assert.InRange(Math.Abs(Straight.Drive(connection, gyro).End.YM), 0, 0.25);
    }

    [Fact]
    public void Fixes_bring_a_mecanum_rover_back_in_place_and_in_heading()
    {
        Rover rover = Rovers.Get("mecanum");
        RunPlan plan = RunPlan.Make(rover, Soil.DrySand, new Mission { Moves = [new() { DistanceM = 3 }, new() { LeftM = 2 }] });
        PlantSetup world = new() { Rover = rover, SlopeDeg = 2, Patches = [new(Soils.Get("lete-sand"), MinYM: 0)] };
        using Connection connection = Connection.Simulate(world, null, plan.Installation);
        Pose blind = plan.Simulate(world).End;
        Pose fixedUp = plan.Drive(connection, new() { Fix = _ => connection.Virtual!.Plant.Pose }).End;

        Assert.InRange(Math.Abs(blind.HeadingRad), 0.1, 2);
        Assert.InRange(blind.DistanceTo(new(3, 2, 0)), 1, 3);
        Assert.InRange(Math.Abs(fixedUp.HeadingRad), 0, 0.05);

        // Sideways drift is not learnt, so the steering holds against it with a standing error.
        Assert.InRange(fixedUp.DistanceTo(new(3, 2, 0)), 0, 0.1);
    }

    [Fact]
    public void A_short_comparison_ranks_the_controllers_as_the_long_one_does()
    {
        using Sandbox box = new();
        ToolRun run = box.Run("compare --runs 6 --controllers pid,off,adaptive,adaptive-with-fixes --out runs.csv --json").Expect();
        JsonElement[] rows = [.. run.Json.GetProperty("controllers").EnumerateArray()];
        double[] mediansM = [.. rows.Select(row => row.GetProperty("median_end_error_m").GetDouble())];

        Assert.InRange(mediansM[2], 0, mediansM[0] / 3);
        Assert.InRange(mediansM[3], 0, 0.05);
        Assert.Equal(0, rows[2].GetProperty("worse_than_off").GetInt32());
        Assert.All(rows, row => Assert.Equal(0, row.GetProperty("stuck").GetInt32()));
        Assert.Equal(1 + (6 * 4), box.Read("runs.csv").TrimEnd().Split('\n').Length);
    }

    private static RunResult WithFixes(RunPlan plan, PlantSetup world, int noiseSeed)
    {
        using Connection connection = Connection.Simulate(world, null, plan.Installation);
        return plan.Drive(connection, new MissionDriver { TelemetryHz = 0 }.WithFixes(connection.Virtual!.Plant, noiseSeed));
    }

    private static RunPlan With(Control control) =>
        Straight with { Installation = Straight.Installation with { Rover = Rover.Reference with { Control = control } } };
}

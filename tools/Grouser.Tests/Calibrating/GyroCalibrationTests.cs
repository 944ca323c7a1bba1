using Grouser.Model;
using Grouser.Planning;
using Grouser.Simulation;
using Grouser.Terrain;
using Grouser.Tests.Terrain;

namespace Grouser.Tests.Calibrating;

public class GyroCalibrationTests
{
    [Theory]
    [InlineData(BoardRuntime.Engine, 1, 0.025)]
    [InlineData(BoardRuntime.Stock, -1, -0.025)]
    public void A_quarter_turn_on_other_ground_is_within_three_degrees_and_within_one_once_calibrated(
        BoardRuntime runtime, double givenScale, double scaleError)
    {
        Rover rover = Rover.Reference with { Board = Rover.Reference.Board with { Gyro = GyroPart.Mpu6050, GyroScale = givenScale } };
        PlantSetup world = new() { Rover = rover, Soil = Soils.Get("lete-sand") };
        BoardSetup board = new() { Runtime = runtime, GyroScaleError = scaleError };
        double MissDeg(Soil soil) => Math.Abs(double.RadiansToDegrees(
            RunPlan.Make(rover, soil, new Mission { Moves = [new() { TurnDeg = 90 }] }).Simulate(world, board).HeadingErrorRad));
        using Connection connection = Connection.Blank(world, board);

        CalibrationResult result = new Calibrator(connection, rover, Soil.DrySand, new SimulatedTape(connection.Virtual!.Plant)).Run();

        Assert.Equal(givenScale / (1 + scaleError), result.Found.GyroScale!.Value.Measured, 0.005);
        Assert.InRange(MissDeg(Soil.DrySand), 1.5, 3);
        Assert.InRange(MissDeg(result.Soil), 0, 1);
    }

    [Fact]
    public void Wide_worlds_span_other_soils_shear_moduli_and_turn_multipliers()
    {
        Soil[] soils =
            [.. new Scatter { Wide = true }.Scenarios(Rover.Reference, [Soil.DrySand], 1).Take(30).Select(each => each.World.Soil)];
        static double RimMS(Soil soil)
        {
            WheelDemand[] wheels = new WheelDemand[4];
            new GroundBalance(Rover.Reference, soil).Solve(new(0, 0, 1), default, wheels);
            return wheels[1].RimSpeedMS;
        }

        double[] turns = [.. soils.Select(soil => RimMS(soil) / RimMS(Soil.DrySand))];

        Assert.True(soils.DistinctBy(soil => soil.Name).Count() >= 6);
        Assert.True(soils.Min(soil => soil.ShearModulusM) < 0.012 && soils.Max(soil => soil.ShearModulusM) > 0.023);
        Assert.True(turns.Min() < 0.85 && turns.Max() > 1.3, $"{turns.Min()} to {turns.Max()}");
    }

    [Fact]
    public void On_level_ground_the_peer_is_no_straw_man()
    {
        using Sandbox box = new();

        ToolRun run = box.Run("compare --runs 1 --max-slope-deg 0 --controllers calibrated-pid-with-gyro --json").Expect();

        Assert.InRange(run.Json.Items("controllers").Single().Number("median_end_error_m"), 0, 0.02 * 6);
        Assert.InRange(run.Json.Items("controllers").Single().Number("median_heading_error_rad"), 0, 0.02);
    }
}

using Grouser.Files;
using Grouser.Link;
using Grouser.Model;
using Grouser.Planning;
using Grouser.Simulation;

namespace Grouser.Tests.Calibrating;

public class CalibratorTests
{
    /// <summary>Other lengths, angles, radii and directions than the calibration's.</summary>
    private static readonly Mission Unlike = new()
    {
        Moves = [new() { DistanceM = 2 }, new() { TurnDeg = -60 }, new() { DistanceM = 2, Curvature = [0.5] }, new() { DistanceM = 1.5 }],
    };

    [Theory]
    [InlineData("reference", "sandy-loam")]
    [InlineData("reference", "firm")]
    [InlineData("differential", "lete-sand")]
    public void From_the_wrong_soil_a_path_unlike_the_drive_ends_within_two_per_cent(string name, string soil)
    {
        PlantSetup world = new() { Rover = Rovers.Get(name), Soil = Soils.Get(soil) };

        (CalibrationResult result, IReadOnlyList<TruthSample> truth) = Calibrate(world.Rover, world);

        Assert.True(EndErrorShare(world.Rover, Soil.DrySand, world) > 0.03);
        Assert.InRange(EndErrorShare(world.Rover, result.Soil, world), 0, 0.02);
        Assert.Empty(result.Warnings);

        // The rover's own corners reach 0.35 m from its middle. A person takes some 12 s over a reading, and 6 s over a mark.
        Assert.All(truth, sample => Assert.InRange(Math.Min(sample.Pose.XM, sample.Pose.YM) + 0.6, 0.35, 3.65));
        Assert.All(truth, sample => Assert.InRange(Math.Max(sample.Pose.XM, sample.Pose.YM) + 0.6, 0.35, 3.65));
        Assert.InRange(truth[^1].TimeS + (12 * result.Readings.Count) + (6 * 6), 0, 300);
    }

    [Fact]
    public void A_wrong_radius_and_track_in_the_rovers_file_are_made_up_for()
    {
        Rover given = Rovers.Get("differential");
        Rover real = given with { Wheel = given.Wheel with { RadiusM = 0.092 }, Chassis = given.Chassis with { TrackM = 0.37 } };
        PlantSetup world = new() { Rover = real, Soil = Soils.Get("firm") };

        Soil soil = Calibrate(given, world, world.Soil).Result.Soil;

        Assert.Equal(0.092, soil.Calibrated(given).Wheel.RadiusM, 0.0005);
        Assert.Equal(0.37, soil.Calibrated(given).Chassis.TrackM, 0.003);
        Assert.InRange(EndErrorShare(given, soil, world), 0, 0.02);
    }

    [Fact]
    public void A_correction_lapses_for_another_rover_or_once_the_file_changes()
    {
        Soil soil = Soil.DrySand with { Calibration = new() { RoverName = "reference", RadiusM = new(0.09, 0.088) } };
        Rover larger = Rover.Reference with { Wheel = Rover.Reference.Wheel with { RadiusM = 0.1 } };

        Assert.Equal(0.088, soil.Calibrated(soil.Calibrated(Rover.Reference)).Wheel.RadiusM);
        Assert.Equal(0.1, soil.Calibrated(larger).Wheel.RadiusM);
        Assert.Equal(0.09, soil.Calibrated(Rover.Reference with { Name = "other" }).Wheel.RadiusM);
    }

    [Fact]
    public void A_calibrated_file_keeps_opening()
    {
        Soil soil = new RecordLoader(new()).Load<Soil>(Repository.File("tools/Grouser.Tests/Calibrating/Fixtures/calibrated.toml"));

        Assert.Equal(
            new() { RutRelief = 0.45, GrouserLoss = 0.6, SideWallShare = 1.1, SpotTurnGrip = 0.9, ArcGrip = 1.2, DigShare = 0.2 },
            soil.Field);
        Assert.Equal(
            new()
            {
                RoverName = "reference",
                DistanceErrorPercent = 0.5,
                TurnErrorDeg = 0.6,
                GyroScale = new(1, 0.985),
                RadiusM = new(0.09, 0.0897),
                TrackM = new(0.46, 0.47),
            },
            soil.Calibration);
    }

    [Fact]
    public void A_person_is_asked_again_for_what_cannot_be_and_the_file_holds_the_error_to_expect()
    {
        using Sandbox box = new();

        // Yes, three marks, and then a word and a length in centimetres. Empty answers take the simulated tape's.
        ToolRun run =
            box.Run("calibrate --true-soil lete-sand --out mine.toml --json", "y\n\n\n\nlong\n130\n" + new string('\n', 12)).Expect();

        Assert.Contains("Give a number of metres", run.Error);
        Assert.Contains("A to B cannot be 130 m", run.Error);
        Calibration found = new RecordLoader(new()).Load<Soil>(box.PathOf("mine.toml")).Calibration!;
        Assert.InRange(found.DistanceErrorPercent!.Value, 0.3, 1.5);
        Assert.Equal(0.10, run.Number("straight_slip"), 0.01);
    }

    [Theory]
    [InlineData("y\n\n", "input ended")]
    [InlineData("y\n\n\n\n9\n9\n9\n", "A to B cannot be 9 m")]
    public void Without_sound_readings_an_old_file_is_left_as_it_was(string input, string message)
    {
        using Sandbox box = new();
        box.Write("mine.toml", "old");

        Assert.Contains(message, box.Run("calibrate --out mine.toml", input).Expect(2).Error);
        Assert.Equal("old", box.Read("mine.toml"));
    }

    [Fact]
    public void A_reading_with_two_digits_swapped_gets_a_warning()
    {
        using Connection connection = Connection.Blank(new());

        CalibrationResult result =
            new Calibrator(connection, Rover.Reference, Soil.DrySand, new Careless(new(connection.Virtual!.Plant))).Run();

        Assert.Contains("disagree", Assert.Single(result.Warnings));
    }

    private static (CalibrationResult Result, IReadOnlyList<TruthSample> Truth) Calibrate(Rover rover, PlantSetup world, Soil? start = null)
    {
        using Connection connection = Connection.Blank(world);
        Plant plant = connection.Virtual!.Plant;
        IReadOnlyList<TruthSample> truth = plant.Record(0.2);
        return (new Calibrator(connection, rover, start ?? Soil.DrySand, new SimulatedTape(plant)).Run(), truth);
    }

    private static double EndErrorShare(Rover rover, Soil soil, PlantSetup world) =>
        RunPlan.Make(rover, soil, Unlike).With(TractionMode.Table).Simulate(world).EndErrorM / 5.5;

    private sealed class Careless(SimulatedTape tape) : ITape
    {
        public void Mark(char name) => tape.Mark(name);

        public double Measure(char first, char second, string? objection) =>
            tape.Measure(first, second, objection) - ((first, second) == ('B', 'C') ? 0.09 : 0);
    }
}

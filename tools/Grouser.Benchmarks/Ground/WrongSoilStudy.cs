using System.Globalization;
using Grouser.Link;
using Grouser.Model;
using Grouser.Planning;
using Grouser.Simulation;

namespace Grouser.Benchmarks;

/// <summary>
/// Believes in dry sand, and drives on each other built-in soil: a quarter turn with a gyro, and a path without one, before and after
/// calibration. Its arguments are the most soils to try, the runtime and the rover.
/// </summary>
internal sealed class WrongSoilStudy : Study
{
    private const double TurnBeforeDeg = 3, TurnAfterDeg = 1, PathAfterShare = 0.02;

    private static readonly Mission Turn = new() { Moves = [new() { TurnDeg = 90 }] };

    /// <summary>Other lengths, angles, radii and directions than the calibration's.</summary>
    private static readonly Mission Path = new()
    {
        Moves =
        [
            new() { DistanceM = 2 }, new() { TurnDeg = -90 }, new() { DistanceM = 2, Curvature = [0.5] }, new() { DistanceM = 1.5 },
            new() { TurnDeg = 60 }, new() { DistanceM = 2, Curvature = [-0.3] },
        ],
    };

    public override string Name => "wrong-soil";

    public override string Summary => "on each other soil: 90 degrees within 3 with a gyro and 1 calibrated; a path within 2 % without";

    public override bool Run(string[] args, TextWriter output)
    {
        int count = args.Length > 0 ? int.Parse(args[0], CultureInfo.InvariantCulture) : int.MaxValue;
        BoardSetup board = new() { Runtime = args.Length > 1 ? Choices.Parse<BoardRuntime>(args[1]) : BoardRuntime.Engine };
        Rover rover = Rovers.Get(args.ElementAtOrDefault(2) ?? "reference");
        Rover withGyro = rover with { Board = rover.Board with { Gyro = GyroPart.Mpu6050 } };
        bool met = true;
        output.WriteLine($"{"soil",-20}{"turn, deg",10}{"calibrated",12}{"path, %",10}{"calibrated",12}");
        IEnumerable<Soil> others = Soils.All.Skip(1).Select(each => each.Value).Where(each => Carries(rover, each));
        foreach ((int index, Soil soil) in others.Take(count).Index())
        {
            BoardSetup seeded = board with { Seed = index };
            try
            {
                double[] turnsDeg = [.. Runs(withGyro, soil, seeded, Turn).Select(run => double.RadiansToDegrees(run.HeadingErrorRad))];
                double[] paths = [.. Runs(rover, soil, seeded, Path).Select(run => run.EndErrorM / run.Plan.Trajectory.LengthM)];
                output.WriteLine($"{soil.Name,-20}{turnsDeg[0],10:F1}{turnsDeg[1],12:F1}{100 * paths[0],10:F1}{100 * paths[1],12:F1}");
                met &= Math.Abs(turnsDeg[0]) <= TurnBeforeDeg && Math.Abs(turnsDeg[1]) <= TurnAfterDeg && paths[1] <= PathAfterShare;
            }
            catch (Exception error) when (error is InfeasibleException or LinkException)
            {
                output.WriteLine($"{soil.Name,-20}{error.Message}");
                met = false;
            }
        }

        return met;
    }

    /// <summary>Whether the rover could turn on the spot there and drive the path, if it knew the soil.</summary>
    private static bool Carries(Rover rover, Soil soil)
    {
        try
        {
            return RunPlan.Make(rover, soil, Path).Trajectory.LengthM < 7.51;
        }
        catch (Exception error) when (error is InfeasibleException or InputException)
        {
            return false;
        }
    }

    private static RunResult[] Runs(Rover rover, Soil soil, BoardSetup board, Mission mission)
    {
        PlantSetup world = new() { Rover = rover, Soil = soil };
        using Connection connection = Connection.Blank(world, board);
        Soil found = new Calibrator(connection, rover, Soil.DrySand, new SimulatedTape(connection.Virtual!.Plant, board.Seed)).Run().Soil;
        return [.. new[] { Soil.DrySand, found }.Select(believed => RunPlan.Make(rover, believed, mission).Simulate(world, board))];
    }
}

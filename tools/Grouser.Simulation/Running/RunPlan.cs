using Grouser.Link;
using Grouser.Model;
using Grouser.Planning;
using Grouser.Terrain;

namespace Grouser.Simulation;

/// <summary>A mission compiled for a rover on a soil: all that is known before anything moves.</summary>
/// <param name="Name">The mission's, for reports.</param>
/// <param name="Soil">The soil that the plan believes in.</param>
/// <param name="Trajectory">The planned motion.</param>
/// <param name="Installation">What the board is given.</param>
public sealed record RunPlan(string Name, Soil Soil, Trajectory Trajectory, Installation Installation)
{
    /// <summary>The file that it came from, if any.</summary>
    public LoadedMission? Source { get; private init; }

    /// <summary>The elevation map that the plan knows; null for level ground.</summary>
    public ElevationMap? Terrain { get; private init; }

    /// <summary>The world as the plan believes it to be.</summary>
    public PlantSetup BelievedWorld => new() { Rover = Rover, Soil = Soil, Surface = Terrain };

    /// <summary>Where the planner had to change the motion that was asked for.</summary>
    public IReadOnlyList<string> Warnings { get; private init; } = [];

    /// <summary>The rover that the plan believes in.</summary>
    public Rover Rover => Installation.Rover;

    /// <summary>How the firmware allows for slip.</summary>
    public TractionMode Traction => Installation.Traction;

    /// <summary>Builds the tables, plans on the same ground, and compiles the segments.</summary>
    /// <exception cref="InputException">The firmware cannot drive this rover.</exception>
    /// <exception cref="InfeasibleException">The motors or the soil cannot deliver it.</exception>
    public static RunPlan Make(
        Rover rover, Soil soil, Func<IGround, Trajectory> plan, string name = "mission", ElevationMap? terrain = null)
    {
        rover = soil.Calibrated(rover);
        Drivable.Check(rover);
        IWheelModel model = Model(rover, soil);
        IGround ground = MappedGround.Over(rover, new GroundBalance(rover, model), terrain);
        Trajectory planned = plan(ground);
        Trajectory trajectory = DrapedTrajectory.On(ground, planned);
        SoilTables tables = SoilTables.Build(rover, model);
        IReadOnlyList<Segment> segments = SegmentCompiler.Compile(trajectory, rover, ground, tables);
        return new(name, soil, trajectory, new(rover) { Tables = tables, Mission = segments })
        {
            Terrain = terrain,
            Warnings = (planned as MissionPlan)?.Warnings ?? [],
        };
    }

    /// <summary>As the other, for a mission.</summary>
    public static RunPlan Make(Rover rover, Soil soil, Mission mission, ElevationMap? terrain = null) =>
        Make(rover, soil, ground => MissionPlanner.Plan(soil.Calibrated(rover), ground, mission), terrain: terrain);

    /// <summary>As the other, for a mission from a file. An error names its line.</summary>
    public static RunPlan Make(
        Rover rover, Soil soil, LoadedMission mission, IProgress<double>? progress = null, ElevationMap? terrain = null,
        CancellationToken cancellation = default)
    {
        RunPlan plan = Make(
            rover, soil, ground => mission.Plan(soil.Calibrated(rover), ground, progress, cancellation), mission.Name, terrain);
        return plan with { Source = mission };
    }

    /// <summary>A rover and its tables for a soil, with no mission: enough for live driving.</summary>
    public static Installation Live(Rover rover, Soil soil)
    {
        rover = soil.Calibrated(rover);
        Drivable.Check(rover);
        return new(rover) { Tables = SoilTables.Build(rover, Model(rover, soil)) };
    }

    /// <summary>The same plan, in another traction mode.</summary>
    public RunPlan With(TractionMode traction) => this with { Installation = Installation with { Traction = traction } };

    /// <summary>Installs and drives it on a new virtual board. By default the world is just as the plan believes.</summary>
    public RunResult Simulate(
        PlantSetup? world = null, BoardSetup? board = null, MissionDriver? driver = null,
        CancellationToken cancellation = default)
    {
        using Connection connection = Connection.Simulate(world ?? BelievedWorld, board, Installation);
        return Drive(connection, driver, cancellation).Finished();
    }

    /// <summary>Drives it on a board that has the installation. A run that is cut short still gives what it recorded.</summary>
    public RunResult Drive(Connection connection, MissionDriver? driver = null, CancellationToken cancellation = default)
    {
        // 50 Hz for five minutes. A longer run is sampled less often, so that its memory stays flat.
        const double TruthPeriodS = 0.02;
        const int MostSamples = 15_000;
        Plant? plant = connection.Virtual?.Plant;
        double stride = Math.Ceiling(Math.Max(1, Trajectory.DurationS / TruthPeriodS / MostSamples));
        IReadOnlyList<TruthSample>? truth = plant?.Record(stride * TruthPeriodS);
        (double fromM, double fromJ) = (plant?.DistanceM ?? 0, plant?.EnergyJ ?? 0);
        MissionResult drive = (driver ?? new MissionDriver()).Drive(connection.Client, Installation.Mission, cancellation);
        return new RunResult(this, connection.Name, drive)
        {
            Truth = truth?.Select(sample => sample with { TimeS = drive.MissionTimeS(TimeSpan.FromSeconds(sample.TimeS)) })
                .Where(sample => sample.TimeS >= 0).ToList(),
            World = plant?.Setup,
            End = plant?.Pose ?? drive.End.Pose,
            GroundDistanceM = plant?.DistanceM - fromM ?? OdometryLengthM(drive),
            EnergyJ = plant?.EnergyJ - fromJ,
        };
    }

    private static IWheelModel Model(Rover rover, Soil soil) => WheelModels.Create(WheelModels.Default, rover.Wheel, soil);

    private static double OdometryLengthM(MissionResult drive)
    {
        Pose[] poses = [default, .. drive.Telemetry.Select(line => line.Pose), drive.End.Pose];
        return poses.Zip(poses.Skip(1), (from, to) => from.DistanceTo(to)).Sum();
    }
}

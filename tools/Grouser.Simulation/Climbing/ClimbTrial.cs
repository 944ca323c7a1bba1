using System.Reflection;
using Grouser.Model;
using Grouser.Planning;

namespace Grouser.Simulation;

/// <summary>One climb on a virtual board, judged by the simulator's truth. The errors are those at the target.</summary>
/// <param name="Climbed">Whether every climbing wheel ended on top, with no fault.</param>
/// <param name="WheelErrorRad">The larger of the leading wheels'.</param>
/// <param name="HeadingErrorRad">Its size.</param>
/// <param name="PositionErrorM">Of the centre.</param>
/// <param name="Fault">What stopped the board, if anything.</param>
public sealed record ClimbTrial(bool Climbed, double WheelErrorRad, double HeadingErrorRad, double PositionErrorM, string? Fault)
{
    private const double RecordPeriodS = 0.1;

    /// <summary>Where the rover really went.</summary>
    public required IReadOnlyList<Pose> Path { get; init; }

    /// <summary>Each climbing wheel at the step.</summary>
    public required IReadOnlyList<IReadOnlyList<WheelAtStep>> Traces { get; init; }

    /// <summary>How many wheels ended on top; 0 to 4.</summary>
    public required int WheelsUp { get; init; }

    /// <summary>The most that the floor and the step together took from any wheel, in any millisecond of the climb.</summary>
    public required double PeakTorqueNm { get; init; }

    /// <summary>The body's greatest tilt.</summary>
    public required double PeakTiltRad { get; init; }

    /// <summary>Drives a manoeuvre in a world whose obstacle is a <see cref="HardStep"/>.</summary>
    public static ClimbTrial Run(
        ClimbJob job, Manoeuvre manoeuvre, PlantSetup world, BoardSetup? board = null, CancellationToken cancellation = default)
    {
        using Connection connection = Connection.Simulate(world, board, new(job.Rover));
        (Plant plant, HardStep step, ClimbTarget target) = (connection.Virtual!.Plant, (HardStep)world.Obstacle!, manoeuvre.Target);
        IReadOnlyList<TruthSample> truth = plant.Record(RecordPeriodS);
        IReadOnlyList<TruthSample> climb = [];
        ClimbDrive drive = new ClimbDriver(job, manoeuvre).Drive(connection.Client, () => climb = plant.Record(Plant.StepS), cancellation);
        TruthSample arrival = climb[0];
        return new(
            drive.Fault is null && target.Climbing.All(step.IsOnTop),
            target.WheelErrorRad([.. arrival.Wheels.Select(wheel => wheel.AngleRad)]),
            Math.Abs(arrival.Pose.HeadingRad - target.Pose.HeadingRad),
            arrival.Pose.DistanceTo(target.Pose),
            drive.Fault)
        {
            Path = [.. truth.Select(sample => sample.Pose)],
            Traces = [.. target.Climbing.Select(step.Trace)],
            WheelsUp = Enumerable.Range(0, plant.WheelCount).Count(step.IsOnTop),
            PeakTorqueNm = climb.Max(sample => sample.Wheels.Max(wheel => Math.Abs(wheel.TorqueNm))),
            PeakTiltRad = step.PeakTiltRad,
        };
    }

    /// <summary>The world of one trial, with errors that the plan knows nothing of. Each is uniform, and grows with a scale.</summary>
    public static PlantSetup World(ClimbJob job, Manoeuvre manoeuvre, int seed, double scale = 1)
    {
        Random random = new(seed);
        double Error(double most) => most * scale * ((2 * random.NextDouble()) - 1);
        Soil Altered(double gripFactor, double shearFactor) => job.Soil with
        {
            FrictionAngleDeg =
                InRange(nameof(Soil.FrictionAngleDeg), double.RadiansToDegrees(Math.Atan(job.Soil.Friction * gripFactor))),
            ShearModulusM = InRange(nameof(Soil.ShearModulusM), job.Soil.ShearModulusM * shearFactor),
        };

        (ClimbRequest request, Wheel wheel) = (job.Request, job.Rover.Wheel);
        double size = 1 + Error(0.003);
        Rover rover = job.Rover with
        {
            Wheel = wheel with
            {
                RadiusM = wheel.RadiusM * size,
                Hubs = wheel.Hubs! with { MinorRadiusM = wheel.Hubs!.MinorRadiusM * size },
            },
        };

        // A slick strip lies across the way, so that the wheels meet it at different times.
        double slickXM = double.Lerp(request.Start.XM, manoeuvre.Target.Pose.XM, random.NextDouble());
        return new()
        {
            Rover = rover,
            Start = new(
                request.Start.XM + Error(0.01), request.Start.YM + Error(0.01),
                request.Start.HeadingRad + double.DegreesToRadians(Error(0.5))),
            StartAnglesRad = [.. request.WheelAnglesRad.Select(angleRad => angleRad + Error(0.02))],
            Soil = Altered(Math.Exp(Error(0.2)), Math.Exp(Error(0.3))),
            Patches = [new(Altered(1 / (1 + scale), 1 + scale), slickXM, slickXM + 0.3)],
            Obstacle = new HardStep(rover, request.EdgeXM, request.HeightM, StepGeometry.AssumedGrip * Math.Exp(Error(0.2))),
        };
    }

    /// <summary>A large error stops at the end of what a soil can be.</summary>
    private static double InRange(string property, double value) =>
        typeof(Soil).GetProperty(property)!.GetCustomAttribute<SettingAttribute>() is { } range
            ? Math.Clamp(value, range.Min, range.Max)
            : value;
}

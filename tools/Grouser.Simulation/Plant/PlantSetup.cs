using Grouser.Model;
using Grouser.Terrain;

namespace Grouser.Simulation;

/// <summary>The rover and the ground as they really are, whatever the controller has been told.</summary>
public sealed record PlantSetup
{
    /// <summary>The body, wheels, motors and wiring. A tricycle cannot be simulated.</summary>
    public Rover Rover { get; init; } = Rover.Reference;

    /// <summary>The soil outside every patch.</summary>
    public Soil Soil { get; init; } = Soil.DrySand;

    /// <summary>Other soil, by place. Where patches overlap, the last one counts.</summary>
    public IReadOnlyList<SoilPatch> Patches { get; init; } = [];

    /// <summary>One of <see cref="WheelModels.Names"/> that balances its load.</summary>
    public string WheelModel { get; init; } = WheelModels.Default;

    /// <summary>
    /// Whether the ground remembers where wheels have run, so that only a wheel in a real rut is spared. The plan takes every
    /// trailing wheel to be in one, and so does the plant without this.
    /// </summary>
    public bool RemembersRuts { get; init; }

    /// <summary>The ground's slope; -60 to 60. Poses are measured in the plane of the ground.</summary>
    public double SlopeDeg { get; init; }

    /// <summary>The direction of uphill, anticlockwise from x.</summary>
    public double UphillDeg { get; init; }

    /// <summary>Uneven ground, in place of <see cref="SlopeDeg"/>. Poses are then those of a map: seen from above.</summary>
    public ISurface? Surface { get; init; }

    /// <summary>Whether the rover starts on a stand, with its wheels in the air.</summary>
    public bool Bench { get; init; }

    /// <summary>Where the rover starts, at rest.</summary>
    public Pose Start { get; init; }

    /// <summary>Each wheel's angle at the start; null for zeros.</summary>
    public IReadOnlyList<double>? StartAnglesRad { get; init; }

    /// <summary>Each wheel's own motor; null gives all of them the rover's.</summary>
    public IReadOnlyList<Motor>? Motors { get; init; }

    /// <summary>Whether left and right mecanum wheels have been fitted on each other's side.</summary>
    public bool MirroredRollers { get; init; }

    /// <summary>Something other than soil that the wheels can touch.</summary>
    public IObstacle? Obstacle { get; init; }

    /// <summary>
    /// Another program that takes the place of the chassis and the ground; null for Grouser's own. It is told of the rover,
    /// the soil and the slope. Motors, encoders and battery stay here.
    /// </summary>
    public PlantAddress? External { get; init; }

    internal void Validate()
    {
        if (Rover.Chassis.Drive == Drive.Tricycle)
        {
            throw new InputException("A tricycle can be planned for, but not simulated.") { Key = "chassis.drive" };
        }

        if (!(Math.Abs(SlopeDeg) <= 60))
        {
            throw new InputException(FormattableString.Invariant($"A slope of {SlopeDeg}° is outside -60° to 60°."));
        }

        if (Surface is not null && SlopeDeg != 0)
        {
            throw new InputException("The ground is either one slope or a map of heights. Give only one of them.");
        }

        if (External is not null && (Patches.Count > 0 || Surface is not null || Obstacle is not null))
        {
            throw new InputException($"The plant at {External} has its own ground, so it takes no patch, elevation map or step.");
        }

        int wheels = Rover.Chassis.DrivenWheels;
        if ((Motors?.Count ?? wheels) != wheels || (StartAnglesRad?.Count ?? wheels) != wheels)
        {
            throw new InputException($"The rover has {wheels} driven wheels, so each per-wheel list needs {wheels} values.");
        }
    }
}

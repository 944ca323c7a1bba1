using Grouser.Model;

namespace Grouser.Terrain;

/// <summary>A rover on a soil whose shape an elevation map gives. Plans and segments made on it allow for the slopes.</summary>
public sealed class MappedGround : IUnevenGround
{
    private const double ShortestStepM = 0.05;

    private readonly GroundBalance _level;
    private readonly Chassis _chassis;

    /// <summary>Lays a soil over a map.</summary>
    /// <param name="rover">Skid, differential or mecanum.</param>
    /// <param name="level">The same rover on its soil.</param>
    /// <param name="map">In the mission's frame.</param>
    /// <exception cref="InputException">The rover is a tricycle.</exception>
    public MappedGround(Rover rover, GroundBalance level, ElevationMap map)
    {
        if (rover.Chassis.Drive == Drive.Tricycle)
        {
            throw new InputException("A tricycle is planned for level ground only, so it takes no map.") { Key = "chassis.drive" };
        }

        (_chassis, _level, Map) = (rover.Chassis, level, map);

        // The body's tilt is an average over its wheelbase, and the map holds nothing finer than a cell.
        StepM = Math.Max(Math.Max(_chassis.WheelbaseM, Math.Min(map.Grid.CellXM, map.Grid.CellYM)) / 3, ShortestStepM);
    }

    /// <summary>The ground's shape.</summary>
    public ElevationMap Map { get; }

    /// <inheritdoc/>
    public double StepM { get; }

    /// <summary>The ground to plan on: the map's if there is one, and otherwise level.</summary>
    /// <inheritdoc cref="MappedGround(Rover, GroundBalance, ElevationMap)" path="/exception"/>
    public static IGround Over(Rover rover, GroundBalance level, ElevationMap? map) =>
        map is null ? level : new MappedGround(rover, level, map);

    /// <inheritdoc/>
    public void Solve(Twist velocity, Twist acceleration, Span<WheelDemand> wheels) => _level.Solve(velocity, acceleration, wheels);

    /// <inheritdoc/>
    public Tilt TiltAt(Pose pose) => Stance.On(Map, _chassis, pose).Tilt;

    /// <inheritdoc/>
    public IGround At(Pose pose) => new TiltedGround(_level, TiltAt(pose));
}

/// <summary>A rover on a plane slope, with the wheel model that the firmware's tables are built from.</summary>
/// <param name="level">The rover on its soil.</param>
/// <param name="tilt">The slope.</param>
public sealed class TiltedGround(GroundBalance level, Tilt tilt) : IGround
{
    /// <inheritdoc/>
    public void Solve(Twist velocity, Twist acceleration, Span<WheelDemand> wheels) => level.Solve(velocity, acceleration, tilt, wheels);
}

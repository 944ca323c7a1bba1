using Grouser.Model;
using Grouser.Planning;
using Grouser.Terrain;

namespace Grouser.Simulation;

/// <summary>Gives a simulated world the shape of an elevation map.</summary>
public static class MappedWorld
{
    /// <summary>The world on a map, once it is known that the map lies under all of a planned path.</summary>
    /// <param name="world">Level, unless the map is null.</param>
    /// <param name="map">Null leaves the world as it is.</param>
    /// <param name="path">What will be driven.</param>
    /// <exception cref="InputException">The path leaves the map or crosses a hole, or the world already has a slope.</exception>
    public static PlantSetup On(this PlantSetup world, ElevationMap? map, Trajectory path)
    {
        if (map is null)
        {
            return world;
        }

        if (world.SlopeDeg != 0)
        {
            throw new InputException("The ground has either one slope or a map. Leave one of them out.");
        }

        const double StepS = 0.05;
        for (double timeS = 0; timeS < path.DurationS + StepS; timeS += StepS)
        {
            _ = Stance.On(map, world.Rover.Chassis, path.At(timeS).Pose);
        }

        return world with { Surface = map };
    }
}

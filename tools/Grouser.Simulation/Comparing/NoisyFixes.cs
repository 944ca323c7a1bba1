using Grouser.Link;
using Grouser.Model;
using MathNet.Numerics.Distributions;

namespace Grouser.Simulation;

/// <summary>A host that knows roughly where the rover is, as with RTK GNSS or a camera, but not which way it faces.</summary>
internal static class NoisyFixes
{
    public const double Hz = 5;

    /// <summary>The standard deviation along each axis.</summary>
    public const double NoiseM = 0.02;

    /// <summary>Makes a driver send them.</summary>
    public static MissionDriver WithFixes(this MissionDriver driver, Plant plant, int seed)
    {
        Normal noise = new(0, NoiseM, new Random(seed));
        return driver with
        {
            Poll = TimeSpan.FromSeconds(1 / Hz),
            Fix = _ => new Pose(plant.Pose.XM + noise.Sample(), plant.Pose.YM + noise.Sample(), double.NaN),
        };
    }
}

using Grouser.Model;
using static Grouser.Model.NumberText;

namespace Grouser.Terrain;

/// <summary>What the commands on wheels and soils say of a result that should not be believed, or cannot be had.</summary>
internal static class TerrainChecks
{
    /// <summary>Why a model's forces under a load should not be believed; null if there is no reason.</summary>
    public static string? Doubt(WheelForces forces, double loadN, double radiusM) =>
        forces.Overloaded ? "the soil cannot carry the load"
        : forces.SinkageM > radiusM ? "the result is unphysical: the axle is below the surface"
        : Math.Abs((forces.VerticalForceN / loadN) - 1) > 0.05
            ? "the result is unphysical: the vertical force is over 5 % off the load"
        : null;

    /// <summary>The error for a load that sinks the wheel to its axle, with the most that does not.</summary>
    public static InfeasibleException TooHeavy(WheelCase asked) => new(
        $"The soil {PlainText.Quote(asked.Soil.Name)} cannot carry a load of {Rounded(asked.LoadN)} N on this wheel, "
        + $"which sinks past its axle. At a slip of {Rounded(asked.Slip)} it carries at most "
        + $"{Rounded(0.995 * Traction.MostLoadN(asked.UnderLoad(), asked.LoadN), 3)} N.");

    /// <summary>Says that a wheel needs more torque than its motor may give; null if it does not.</summary>
    public static string? TooWeak(Motor motor, double neededNm)
    {
        double mostNm = (motor.TorqueConstantNmA * Math.Min(motor.CurrentLimitA, motor.StallCurrentA)) - motor.FrictionNm;
        return neededNm > mostNm
            ? $"A wheel needs {Rounded(neededNm, 3)} N m, and its motor gives {Rounded(mostNm, 3)} N m at its current limit."
            : null;
    }
}

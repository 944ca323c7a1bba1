namespace Grouser.Model;

/// <summary>The spring and damper through which a double wheel's roller meets hard ground. Both are assumed.</summary>
/// <param name="chassis">Each of its four wheels carries a quarter of it at rest.</param>
internal sealed class RollerGive(Chassis chassis)
{
    /// <summary>How far a roller gives under the wheel's load at rest.</summary>
    public const double AtRestM = 0.0005;

    private const double DampingRatio = 0.5;

    public double SpringNM { get; } = chassis.MassKg / 4 * Physics.GravityMS2 / AtRestM;

    public double DamperNSM => 2 * DampingRatio * Math.Sqrt(SpringNM * chassis.MassKg / 4);
}

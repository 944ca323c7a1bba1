using Grouser.Model;

namespace Grouser.Terrain;

/// <summary>
/// Which wheels of a rover run in another's rut, and what that spares them. A skid-steer's wheels on one side lie on one circle
/// about the centre of any steady turn, so all but the leading one follow it. A mecanum rover is taken to meet fresh soil with all.
/// </summary>
/// <param name="Chassis">The rover's.</param>
/// <param name="Relief">The share of its rolling resistance that a following wheel is spared.</param>
internal readonly record struct Ruts(Chassis Chassis, double Relief)
{
    /// <summary>The share of all the wheels' resistance that is spared.</summary>
    public double MeanRelief => Relief * (Chassis.Axles - 1) / Chassis.Axles;

    public static Ruts Of(Chassis chassis, Soil? soil) => new(chassis, chassis.Drive == Drive.Skid ? soil?.Field?.RutRelief ?? 0 : 0);

    /// <summary>R = T/r - pull: what rolling costs a wheel on fresh soil, with the sign of its travel.</summary>
    public static double ResistanceN(in WheelForces forces, double radiusM) => (forces.TorqueNm / radiusM) - forces.DrawbarPullN;

    /// <summary>The forward force that a wheel gains from the rut. Its torque at a given slip stays as on fresh soil.</summary>
    /// <param name="wheel">Front to rear, left then right.</param>
    /// <param name="resistanceN">Its <see cref="ResistanceN"/>, whose sign says which axle leads.</param>
    public double ReliefN(int wheel, double resistanceN) =>
        wheel / 2 == (resistanceN > 0 ? 0 : Chassis.Axles - 1) ? 0 : Relief * resistanceN;
}

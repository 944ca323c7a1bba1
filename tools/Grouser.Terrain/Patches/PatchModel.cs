using Grouser.Model;

namespace Grouser.Terrain;

/// <summary>What a load alone does to the soil under a wheel whose contact is taken as a flat patch.</summary>
/// <param name="LoadN">The part of the load that the soil carries: all, unless the axle has reached the surface.</param>
/// <param name="SinkageM">The depth of the rut.</param>
/// <param name="LengthM">Of the patch over which the soil shears.</param>
/// <param name="ResistanceN">From pressing the rut.</param>
/// <param name="BulldozingN">The most that the side wall can hold.</param>
internal readonly record struct Patch(double LoadN, double SinkageM, double LengthM, double ResistanceN, double BulldozingN = 0);

/// <summary>A model in closed form: the load makes a patch, whatever the motion, and the slip then shears it.</summary>
internal abstract class PatchModel(RimLaw law) : IWheelModel
{
    private readonly double _friction = law.Soil.Friction;

    public bool BalancesLoad => true;

    public Soil Soil => law.Soil;

    protected RimLaw Law => law;

    public WheelForces Evaluate(double loadN, WheelMotion motion, double sinkageGuessM = 0)
    {
        if (!(loadN > LoadBalance.LeastLoadN))
        {
            return default;
        }

        Sliding sliding = Sliding.Of(motion);
        Patch patch = Press(loadN, sinkageGuessM);
        double speed = Math.Max(Math.Max(Math.Abs(sliding.Rim), Math.Abs(sliding.Forward)), 1e-6);
        (double along, double across) = Shear(patch, (sliding.Rim - sliding.Forward) / speed, sliding.Left / speed);
        double side = -across - (patch.BulldozingN * sliding.WallShare), radiusM = law.Wheel.RadiusM;
        return new(
            patch.SinkageM, along - (patch.ResistanceN * sliding.Sense), side, patch.LoadN, along * radiusM, side * radiusM, 0)
        {
            Overloaded = patch.LoadN < loadN,
        };
    }

    /// <summary>The patch under a positive load.</summary>
    public abstract Patch Press(double loadN, double sinkageGuessM = 0);

    /// <summary>The force at which the whole patch fails: area c + load tan(phi).</summary>
    public double StrengthN(in Patch patch) =>
        (patch.LengthM * law.Wheel.WidthM * law.Soil.CohesionPa) + (patch.LoadN * _friction);

    /// <summary>
    /// Janosi and Hanamoto's stress averaged over the patch: F = strength (1 - (1 - e^-u)/u), with u = slip l/K.
    /// </summary>
    /// <param name="patch">From <see cref="Press"/>.</param>
    /// <param name="slip">Along the wheel.</param>
    /// <param name="sideSlip">The speed to the left, over the same speed as the slip.</param>
    protected virtual (double Along, double Across) Shear(in Patch patch, double slip, double sideSlip)
    {
        double moduli = patch.LengthM / law.Soil.ShearModulusM, u = moduli * double.Hypot(slip, sideSlip);
        double perSlip = StrengthN(patch) * moduli * (u < 1e-4 ? 0.5 - (u / 6) : (u - 1 + Math.Exp(-u)) / (u * u));
        return (perSlip * slip, perSlip * sideSlip);
    }
}

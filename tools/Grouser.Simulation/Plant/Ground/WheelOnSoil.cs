using Grouser.Model;
using Grouser.Terrain;

namespace Grouser.Simulation;

/// <summary>The rover's wheel on one soil, with the rough sizes of its forces that the integrator needs to stay stable.</summary>
internal sealed class WheelOnSoil
{
    /// <summary>Fine, because the traction curve has a cusp just below zero slip, where shear first changes sign under the rim.</summary>
    private const double ProbeStep = 0.0003;
    private const int Probes = 12;

    public WheelOnSoil(PlantSetup setup, Soil soil, double loadN)
    {
        Model = new(setup.Rover, WheelModels.Create(setup.WheelModel, setup.Rover.Wheel, soil));
        Ruts = Ruts.Of(setup.Rover.Chassis, soil);
        if (!Model.BalancesLoad)
        {
            throw new InputException($"The wheel model \"{setup.WheelModel}\" does not balance its load, so it cannot carry a rover.");
        }

        Excavation = new(setup.Rover.Wheel, soil);
        double radiusM = setup.Rover.Wheel.RadiusM;
        WheelForces spinning = Model.Evaluate(loadN, new(0.1, 0, 1));
        WheelForces sliding = Model.Evaluate(loadN, new(0.1, 1, 0.1));
        double gripN = Math.Max(Math.Max(spinning.TorqueNm / radiusM, Math.Abs(sliding.LateralForceN)), 0.05 * loadN);
        Grip = gripN / loadN;
        Resistance = Math.Max((spinning.TorqueNm / radiusM) - spinning.DrawbarPullN, 0.002 * loadN) / loadN;
        SlipScale = gripN / Steepest(gripN, slip => Model.Evaluate(loadN, new(1, 0, (1 + slip) / Model.RollingShare)).TorqueNm / radiusM);
        SideSlipScale = gripN / Steepest(gripN, slip => Model.Evaluate(loadN, new(1, slip, 1 / Model.RollingShare)).LateralForceN);
    }

    public FieldWheel Model { get; }

    public Ruts Ruts { get; }

    public Excavation Excavation { get; }

    /// <summary>The greatest shear force, over the load.</summary>
    public double Grip { get; }

    /// <summary>The resistance to rolling, over the load.</summary>
    public double Resistance { get; }

    /// <summary>The slip at which the traction curve, at its steepest, would reach the full grip.</summary>
    public double SlipScale { get; }

    /// <summary>The same for the side force.</summary>
    public double SideSlipScale { get; }

    private static double Steepest(double least, Func<double, double> forceAtSlip)
    {
        double[] forces = [.. Enumerable.Range(-Probes, (2 * Probes) + 1).Select(probe => forceAtSlip(probe * ProbeStep))];
        return Math.Max(least, forces.Zip(forces.Skip(1), (low, high) => Math.Abs(high - low) / ProbeStep).Max());
    }
}

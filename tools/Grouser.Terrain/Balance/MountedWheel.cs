using Grouser.Model;

namespace Grouser.Terrain;

/// <summary>
/// A wheel model as a rover uses it, with its soil's <see cref="FieldLaw"/>. Speeds are given as shares of the rover's speed limit,
/// which matters only to a model that depends on speed. A mecanum rover's wheel is taken as running straight on its rollers.
/// </summary>
/// <param name="rover">The rover.</param>
/// <param name="plain">Its wheel on a soil, without rollers.</param>
public sealed class MountedWheel(Rover rover, IWheelModel plain) : IWheelModel
{
    /// <summary>
    /// Rollers turn freely, so the soil is sheared only along their axes, at 45 degrees: by cos 45 of the wheel's sliding, and
    /// cos 45 of that shear drives the wheel. The rut resists it in full.
    /// </summary>
    private readonly double _inPlane = rover.Chassis.Drive == Drive.Mecanum ? Math.Sqrt(0.5) : 1;

    private readonly FieldWheel _wheel = new(rover, plain);
    private readonly double _speedMS = rover.Limits.SpeedMS;
    private readonly double _radiusM = rover.Wheel.RadiusM;

    /// <inheritdoc/>
    public bool BalancesLoad => _wheel.BalancesLoad;

    /// <summary>The slip, as the grouser tips measure it, at which the wheel rolls without sliding; 0 to 0.5.</summary>
    internal double RollingSlip => 1 - _wheel.RollingShare;

    /// <inheritdoc/>
    public WheelForces Evaluate(double loadN, WheelMotion motion, double sinkageGuessM = 0)
    {
        double rim = double.Lerp(motion.ForwardMS, motion.RimMS, _inPlane);
        WheelForces forces =
            _wheel.Evaluate(loadN, new(_speedMS * motion.ForwardMS, _speedMS * motion.LeftMS, _speedMS * rim), sinkageGuessM);
        double lostNm = (1 - _inPlane) * forces.TorqueNm;
        return forces with { DrawbarPullN = forces.DrawbarPullN - (lostNm / _radiusM), TorqueNm = forces.TorqueNm - lostNm };
    }
}

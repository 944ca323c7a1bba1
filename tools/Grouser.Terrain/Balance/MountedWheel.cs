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
    private readonly bool _rollers = rover.Chassis.Drive == Drive.Mecanum;
    private readonly FieldWheel _wheel = new(rover, plain);
    private readonly double _speedMS = rover.Limits.SpeedMS;
    private readonly double _radiusM = rover.Wheel.RadiusM;

    /// <inheritdoc/>
    public bool BalancesLoad => _wheel.BalancesLoad;

    /// <summary>The slip, as the grouser tips measure it, at which the wheel rolls without sliding; 0 to 0.5.</summary>
    internal double RollingSlip => 1 - _wheel.RollingShare;

    /// <inheritdoc/>
    public WheelForces Evaluate(double loadN, WheelMotion motion, double sinkageGuessM = 0) => _rollers
        ? OnRollers(loadN, 1, motion with { LeftMS = 0 }, sinkageGuessM) with { LateralForceN = 0, OverturningNm = 0 }
        : _wheel.Evaluate(loadN, Real(motion), sinkageGuessM);

    /// <summary>A mecanum wheel of either hand, in any motion.</summary>
    internal WheelForces OnRollers(double loadN, int hand, WheelMotion motion, double sinkageGuessM) =>
        Rollers.Evaluate(_wheel, _radiusM, hand, loadN, Real(motion), sinkageGuessM);

    private WheelMotion Real(WheelMotion share) => new(_speedMS * share.ForwardMS, _speedMS * share.LeftMS, _speedMS * share.RimMS);
}

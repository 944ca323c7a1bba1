using Grouser.Model;

namespace Grouser.Simulation;

/// <summary>One wheel near a step.</summary>
/// <param name="TimeS">Since the plant was made.</param>
/// <param name="AngleRad">The wheel's angle.</param>
/// <param name="PastEdgeM">How far its centre is beyond the edge.</param>
/// <param name="LiftM">How far it is above the floor.</param>
/// <param name="TorqueNm">What the step takes from it.</param>
public readonly record struct WheelAtStep(double TimeS, double AngleRad, double PastEdgeM, double LiftM, double TorqueNm)
{
    /// <summary>The body's, positive with the nose up.</summary>
    public double PitchRad { get; init; }

    /// <summary>The body's, positive with the left side up.</summary>
    public double RollRad { get; init; }
}

/// <summary>
/// A hard step whose edge runs along y, met by semi-circular double wheels. The body is rigid: it rises, pitches and rolls on
/// the give of its rollers, so a wheel that goes up alone takes a second one off the floor. A step serves one plant.
/// </summary>
public sealed class HardStep : IObstacle
{
    private const int StepsInSample = 10;

    /// <summary>Well above the contact's give, and well below any step that needs such wheels.</summary>
    private const double OnTopM = 4 * RollerGive.AtRestM;

    private readonly double _edgeXM, _heightM, _reachM, _restN;
    private readonly RollerGive _give;
    private readonly TiltingBody _body;
    private readonly Mount[] _mounts;
    private long _steps;

    /// <summary>Until a hub first touches the step, the plant's own level floor says all.</summary>
    private bool _touched;

    /// <param name="rover">As it really is.</param>
    /// <param name="edgeXM">The top lies beyond this.</param>
    /// <param name="heightM">Above the bottom of the wheels; less than their radius.</param>
    /// <param name="grip">The friction between a roller and the step.</param>
    /// <exception cref="InputException">The rover has other wheels.</exception>
    public HardStep(Rover rover, double edgeXM, double heightM, double grip)
    {
        DoubleWheel shape = new(rover);
        (_edgeXM, _heightM, _reachM) = (edgeXM, heightM, shape.RadiusM + rover.Wheel.WidthM);
        (_restN, _give, _body) = (rover.Chassis.MassKg * Physics.GravityMS2 / 4, new(rover.Chassis), new(rover.Chassis));
        _mounts =
        [
            .. Enumerable.Range(0, 4).Select(rover.Chassis.WheelPosition).Select(place => new Mount(
                place, [new(shape, place, outer: true, heightM, grip, _give), new(shape, place, outer: false, heightM, grip, _give)])),
        ];
    }

    /// <summary>The greatest tilt of the body so far.</summary>
    public double PeakTiltRad { get; private set; }

    /// <summary>A wheel every 10 ms, from the first touch of any wheel.</summary>
    public IReadOnlyList<WheelAtStep> Trace(int wheel) => _mounts[wheel].Trace;

    /// <summary>Whether a wheel stands at the step's full height, with its centre beyond the edge.</summary>
    public bool IsOnTop(int wheel) =>
        _mounts[wheel] is { PastEdgeM: > 0, Place: var (xM, yM) } && _body.LiftM(xM, yM) > _heightM - Math.Min(OnTopM, _heightM * 0.9);

    /// <inheritdoc/>
    public ObstacleForces Push(int wheel, in HubState hub)
    {
        Mount mount = _mounts[wheel];
        (double xM, double yM) = mount.Place;
        mount.PastEdgeM = hub.Pose.XM - _edgeXM;
        ObstacleForces sum = mount.PastEdgeM < -_reachM ? default : Touch(mount, hub);
        _touched |= sum != default;
        _steps += wheel == 0 ? 1 : 0;
        if (!_touched)
        {
            return default;
        }

        // The floor is as stiff as the step, and at rest it gives under the wheel's share of the weight.
        double liftM = _body.LiftM(xM, yM), pressedN = _restN - (_give.SpringNM * liftM);
        double floorN = pressedN > 0 ? Math.Max(pressedN - (_give.DamperNSM * _body.RisingMS(xM, yM)), 0) : 0;
        _body.Push(xM, yM, floorN + sum.SupportN - hub.LoadN);
        if (_steps % StepsInSample == 0)
        {
            WheelAtStep sample = new(_steps * Plant.StepS, hub.AngleRad, mount.PastEdgeM, liftM, sum.TorqueNm);
            mount.Trace.Add(sample with { PitchRad = _body.PitchRad, RollRad = _body.RollRad });
        }

        if (wheel == _mounts.Length - 1)
        {
            _body.Step();
            PeakTiltRad = Math.Max(PeakTiltRad, double.Hypot(_body.PitchRad, _body.RollRad));
        }

        // The plant gives the soil what is left of the load that it knows.
        return sum with { SupportN = hub.LoadN - floorN };
    }

    private ObstacleForces Touch(Mount mount, in HubState hub)
    {
        ObstacleForces sum = default;
        foreach (HubOnStep contact in mount.Hubs)
        {
            ObstacleForces one = contact.Push(hub, mount.PastEdgeM, _body);
            sum = new(
                sum.ForwardN + one.ForwardN, sum.LeftN + one.LeftN, sum.TorqueNm + one.TorqueNm,
                sum.SupportN + one.SupportN, sum.DampingNSM + one.DampingNSM);
        }

        return sum;
    }

    private sealed record Mount((double XM, double YM) Place, HubOnStep[] Hubs)
    {
        public List<WheelAtStep> Trace { get; } = [];

        public double PastEdgeM { get; set; } = double.NegativeInfinity;
    }
}

using Grouser.Model;
using Grouser.Terrain;

namespace Grouser.Simulation;

/// <summary>
/// Motors, a planar chassis and wheels on soil, in fixed steps. It knows nothing of any controller: duties go in and encoder
/// counts come out. Wheels are numbered front to rear, left then right.
/// </summary>
public sealed class Plant : IDisposable
{
    /// <summary>The length of a step.</summary>
    public const double StepS = 0.001;

    private readonly DrivenWheel[] _wheels;
    private readonly Solver _solver;
    private readonly Attitude _attitude;
    private readonly List<(long Every, List<TruthSample> Samples)> _records = [];
    private readonly RutMap? _ruts;
    private readonly ExternalPlant? _external;
    private GroundMap? _ground;
    private LoadTransfer? _loads;
    private long _steps;
    private double _powerW;
    private bool _onStand;

    /// <summary>A rover at rest, with its motors braked.</summary>
    /// <exception cref="InputException">The setup cannot be simulated.</exception>
    /// <exception cref="Link.LinkException">Its external plant cannot be reached, or refuses it.</exception>
    public Plant(PlantSetup setup)
    {
        setup.Validate();

        // A calibrated soil stands for the ground on which the rover behaved as its corrections say.
        Setup = setup = setup.Soil.Calibration is { } calibration ? setup with { Rover = calibration.Reshape(setup.Rover) } : setup;
        _ruts = setup.RemembersRuts ? new(setup.Rover.Wheel.WidthM) : null;
        Pose = setup.Start;
        Chassis chassis = setup.Rover.Chassis;
        _wheels = [.. Enumerable.Range(0, chassis.DrivenWheels).Select(wheel => new DrivenWheel(setup, wheel))];
        _solver = new(chassis, _wheels);
        Battery = new(setup.Rover.Board.BatteryV);
        Hand = new(_wheels.Length);
        _attitude = new(setup, _wheels);
        _external = setup.External is { } address ? new(address, setup) : null;
        _external?.Begin();
        OnStand = setup.Bench;
    }

    /// <summary>Whether the wheels are in the air. Lifting the rover stops its body at once.</summary>
    public bool OnStand
    {
        get => _onStand;
        set
        {
            _onStand = value;
            if (value)
            {
                (_ground, _loads, Velocity) = (null, null, default);
                Array.ForEach(_wheels, driven => driven.Lift());
            }
            else if (_external is null)
            {
                _ground ??= new(Setup, _attitude.NormalN / _wheels.Length);
                _loads ??= new(Setup.Rover, _wheels, _attitude);
            }
        }
    }

    /// <summary>What it was made from.</summary>
    public PlantSetup Setup { get; }

    /// <summary>The motors' supply.</summary>
    public Battery Battery { get; }

    /// <summary>Turns, rocks or holds a wheel.</summary>
    public Hand Hand { get; }

    /// <summary>The number of driven wheels.</summary>
    public int WheelCount => _wheels.Length;

    /// <summary>Since the plant was made.</summary>
    public double TimeS => _steps * StepS;

    /// <summary>Where the rover really is.</summary>
    public Pose Pose { get; private set; }

    /// <summary>In the rover's frame.</summary>
    public Twist Velocity { get; private set; }

    /// <summary>The length of the path so far.</summary>
    public double DistanceM { get; private set; }

    /// <summary>Drawn from the battery so far, with no credit for charging.</summary>
    public double EnergyJ { get; private set; }

    /// <summary>The greatest size of any wheel's slip so far; 0 to 1.</summary>
    public double PeakSlip { get; private set; }

    /// <summary>The greatest sinkage of any wheel so far.</summary>
    public double PeakSinkageM { get; private set; }

    /// <summary>Drives a motor, -1 to 1, until the next call. A board sets these itself.</summary>
    public void SetDuty(int wheel, double duty)
    {
        if (!(Math.Abs(duty) <= 1))
        {
            throw new ArgumentOutOfRangeException(nameof(duty), duty, "A duty is -1 to 1.");
        }

        (Motor(wheel).Duty, Motor(wheel).Closed) = (duty, 1);
    }

    /// <summary>What a sound encoder has counted, at <see cref="Model.Motor.CountsPerRev"/>.</summary>
    public long EncoderCounts(int wheel) => Motor(wheel).Edges(0) >> 1;

    /// <summary>One wheel now.</summary>
    public WheelTruth Wheel(int wheel)
    {
        DrivenWheel driven = _wheels[wheel];
        Gearmotor motor = driven.Motor;
        double slip = OnStand ? 0 : driven.Slip(Velocity);
        return new(
            motor.AngleRad, motor.SpeedRadS, slip, driven.SinkageM, driven.LoadN,
            driven.ForwardN, driven.LeftN, driven.TorqueNm, motor.Duty, motor.CurrentA);
    }

    /// <summary>Everything now.</summary>
    public TruthSample Sample() => new(
        TimeS, Pose, Velocity, DistanceM, Battery.TerminalV, _powerW, EnergyJ, Enumerable.Range(0, WheelCount).Select(Wheel).ToArray());

    /// <summary>Starts a record, which holds the present moment and grows as time passes.</summary>
    /// <param name="periodS">Between samples, rounded to whole steps.</param>
    public IReadOnlyList<TruthSample> Record(double periodS = 0.02)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(periodS, StepS);
        _records.Add(((long)Math.Round(periodS / StepS), [Sample()]));
        return _records[^1].Samples;
    }

    /// <summary>Advances by <see cref="StepS"/>. A board does this itself.</summary>
    public void Step()
    {
        for (int wheel = 0; wheel < _wheels.Length; wheel++)
        {
            _wheels[wheel].ForcedRadS = Hand.NextSpeedRadS(wheel);
        }

        Battery.Supply(_wheels);
        if (_external is null || OnStand)
        {
            StepBody();
        }
        else
        {
            StepExternal(_external);
        }

        Account();
    }

    /// <summary>Ends the connection to an external plant. Grouser's own holds nothing that needs it.</summary>
    public void Dispose() => _external?.Dispose();

    internal Gearmotor Motor(int wheel) => _wheels[wheel].Motor;

    /// <summary>The wheels turn against the torque that was last reported, and the other program moves the body.</summary>
    private void StepExternal(ExternalPlant external)
    {
        _solver.Step(default, default, Battery.TerminalV);
        if (external.Step(_wheels.Select(driven => driven.Motor.SpeedRadS)) is { } state)
        {
            DistanceM += Pose.DistanceTo(state.Pose);
            (Pose, Velocity) = (state.Pose, state.Velocity);
            foreach ((int wheel, DrivenWheel driven) in _wheels.Index())
            {
                driven.Obstacle = new(0, 0, state.TorqueNm[wheel], 0);
                (driven.LoadN, driven.ReportedSinkageM) = (state.LoadN[wheel], state.SinkageM[wheel]);
            }
        }
    }

    private void StepBody()
    {
        (double sin, double cos) = Math.SinCos(Pose.HeadingRad);
        for (int wheel = 0; _ground is not null && wheel < _wheels.Length; wheel++)
        {
            Touch(_ground, wheel, sin, cos);
        }

        // Gravity, and the terms that appear because the rover's frame turns.
        Twist before = Velocity;
        Twist force = new Twist(before.Y, -before.X, 0) * (Setup.Rover.Chassis.MassKg * before.Turn) + _attitude.Downhill;
        Velocity = _solver.Step(before, OnStand ? default : force, Battery.TerminalV);
        _loads?.Update();
        Twist travel = (before + Velocity) * (StepS / 2);
        Pose = _attitude.Move(Pose, travel);
        DistanceM += Math.Sqrt((travel.X * travel.X) + (travel.Y * travel.Y));
    }

    private void Touch(GroundMap ground, int wheel, double sin, double cos)
    {
        DrivenWheel driven = _wheels[wheel];
        WheelMotion motion = driven.Motion(Velocity);
        double xM = Pose.XM + (cos * driven.XM) - (sin * driven.YM), yM = Pose.YM + (sin * driven.XM) + (cos * driven.YM);
        if (Setup.Obstacle is { } obstacle)
        {
            Pose hub = new(xM, yM, Pose.HeadingRad);
            driven.Obstacle = obstacle.Push(
                wheel, new(hub, motion.ForwardMS, motion.LeftMS, driven.Motor.AngleRad, driven.Motor.SpeedRadS, driven.LoadN));
        }

        if (_ruts is not null && double.Hypot(motion.ForwardMS, motion.LeftMS) > SoilContact.CreepMS)
        {
            driven.Soil.RuttedShare = _ruts.Pass(xM, yM, Pose.HeadingRad + Math.Atan2(motion.LeftMS, motion.ForwardMS));
        }

        driven.Soil.Update(ground.At(xM, yM), Math.Max(driven.LoadN - driven.Obstacle.SupportN, 0), motion);
    }

    private void Account()
    {
        _steps++;
        _powerW = 0;
        foreach (DrivenWheel driven in _wheels)
        {
            _powerW += Battery.TerminalV * driven.Motor.Duty * driven.Motor.CurrentA;
            if (driven.SinkageM > 0 || (_external is not null && !OnStand))
            {
                PeakSlip = Math.Max(PeakSlip, Math.Abs(driven.Slip(Velocity)));
                PeakSinkageM = Math.Max(PeakSinkageM, driven.SinkageM);
            }
        }

        EnergyJ += Math.Max(_powerW, 0) * StepS;
        foreach ((long every, List<TruthSample> samples) in _records)
        {
            if (TimeS - samples[^1].TimeS > (every - 0.5) * StepS)
            {
                samples.Add(Sample());
            }
        }
    }
}

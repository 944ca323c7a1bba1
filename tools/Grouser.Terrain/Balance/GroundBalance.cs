using Grouser.Model;

namespace Grouser.Terrain;

/// <summary>
/// Shares a body motion's forces and moment among the wheels, on soil that responds at once. It is immutable, so
/// threads may share it. A tricycle is taken as a differential rover.
/// </summary>
public sealed class GroundBalance : IGround
{
    /// <summary>A wheel that lifts is left this share of its load, so that its slip stays defined.</summary>
    private const double LeastLoadShare = 0.02;

    /// <summary>The traction use of a rover that cannot start: well out of reach.</summary>
    private const double Stranded = 2;

    /// <summary>Speeds and accelerations below this are rounding, and give no direction.</summary>
    private const double Still = 1e-9;

    private readonly Chassis _chassis;
    private readonly MountedWheel _model;
    private readonly GripMap _grips;
    private readonly RollingBalance _rolling;
    private readonly StraightBalance _straight;
    private readonly Ruts _ruts;
    private readonly double _radiusM;
    private readonly double _restLoadN;
    private readonly double _sideGripN;
    private readonly double _rollingNm;
    private readonly double _allowedUse;
    private readonly Bogging _bogging;

    /// <summary>The sums of the squares of the wheels' x and y.</summary>
    private readonly (double X, double Y) _stanceM2;

    /// <summary>One rover on one soil, with the default wheel model.</summary>
    public GroundBalance(Rover rover, Soil soil)
        : this(rover, WheelModels.Create(WheelModels.Default, rover.Wheel, soil))
    {
    }

    /// <summary>One rover on one soil.</summary>
    /// <param name="rover">The rover.</param>
    /// <param name="model">Its wheel on the soil, without rollers: those of a mecanum rover are added here.</param>
    public GroundBalance(Rover rover, IWheelModel model)
    {
        _chassis = rover.Chassis;
        _allowedUse = 1 - rover.Limits.TractionMargin;
        _model = new MountedWheel(rover, model);
        _restLoadN = _chassis.MassKg * Physics.GravityMS2 / _chassis.DrivenWheels;
        _grips = new(_model, _restLoadN);
        _sideGripN = _chassis.DrivenWheels * Math.Abs(_model.Evaluate(_restLoadN, new(1, SkidBalance.MaxDrift, 1)).LateralForceN);
        WheelForces rolling = _model.Evaluate(_restLoadN, new(1, 0, 1 + TractionCurve.Stretch(_model.RollingSlip)));
        (_ruts, _radiusM) = (Ruts.Of(_chassis, model.Soil), rover.Wheel.RadiusM);
        _rollingNm = Ruts.ResistanceN(rolling, _radiusM) * _radiusM * (1 - _ruts.MeanRelief);
        _bogging = new(
            _chassis, rolling.SinkageM / _radiusM, _grips.At(_restLoadN, 0).DrivingPull,
            _model.Evaluate(_restLoadN, Bogging.Spinning).DrawbarPullN / _restLoadN);
        _straight = new(_model, _grips, _ruts, _radiusM);
        _rolling = new(rover, _model, _grips);
        for (int wheel = 0; wheel < _chassis.DrivenWheels; wheel++)
        {
            (double x, double y) = _chassis.WheelPosition(wheel);
            _stanceM2 = (_stanceM2.X + (x * x), _stanceM2.Y + (y * y));
        }
    }

    /// <inheritdoc/>
    public void Solve(Twist velocity, Twist acceleration, Span<WheelDemand> wheels) => Solve(velocity, acceleration, default, wheels);

    /// <summary>As the other, on a slope.</summary>
    /// <param name="velocity">The body's velocity; at rest, the direction is taken from <paramref name="acceleration"/>.</param>
    /// <param name="acceleration">The time derivative of each component of <paramref name="velocity"/>.</param>
    /// <param name="tilt">How the body lies.</param>
    /// <param name="wheels">Receives one demand for each driven wheel.</param>
    public void Solve(Twist velocity, Twist acceleration, Tilt tilt, Span<WheelDemand> wheels)
    {
        // Newton and Euler, in the body's turning frame.
        Twist needed = new(
            _chassis.MassKg * (acceleration.X - (velocity.Y * velocity.Turn)),
            _chassis.MassKg * (acceleration.Y + (velocity.X * velocity.Turn)),
            _chassis.EffectiveYawInertiaKgM2 * acceleration.Turn);
        needed += tilt.Holding * (_chassis.MassKg * Physics.GravityMS2);
        double evenN = _restLoadN * tilt.Normal;
        (Twist direction, double speedScale) = Moves(velocity) ? (velocity, 1.0) : (acceleration, 0.0);
        (double[] loadsN, double bodyUse) = Loads(evenN, needed, direction);

        if (_bogging.Strands(direction))
        {
            bodyUse = Math.Max(bodyUse, Stranded);
        }

        // Rollers turn side force into pull. Plain wheels must find it by drifting, which has a limit of its own.
        if (_chassis.Drive != Drive.Mecanum && needed.Y != 0 && _sideGripN > 0)
        {
            bodyUse = Math.Max(bodyUse, Math.Abs(needed.Y) / _sideGripN);
        }

        if (!Moves(direction))
        {
            wheels[..loadsN.Length].Fill(new(evenN, 0, 0, 0, 0, 0));
        }
        else if (_chassis.Drive == Drive.Skid && (direction.Turn != 0 || needed.Turn != 0))
        {
            new SkidBalance(_chassis, _model, _grips, _ruts, _radiusM, loadsN, direction, needed)
                .Solve(wheels, speedScale, bodyUse, _allowedUse);
        }
        else if (_chassis.Drive == Drive.Skid)
        {
            _straight.Solve(loadsN, direction.X, needed.X, wheels, speedScale, bodyUse);
        }
        else
        {
            _rolling.Solve(loadsN, direction, needed, wheels, speedScale, bodyUse);
        }
    }

    private static bool Moves(Twist twist) => Math.Abs(twist.X) + Math.Abs(twist.Y) + Math.Abs(twist.Turn) > Still;

    private static double Over(double amount, double total) => total > 0 ? amount / total : 0;

    /// <summary>
    /// The loads on equally stiff wheels, and a measure of tipping that stays small until it is near: at 1 a wheel lifts.
    /// </summary>
    private (double[] LoadsN, double Tipping) Loads(double evenN, Twist needed, Twist direction)
    {
        // The motors' reaction to rolling resistance lifts the front even at a steady speed.
        double pitchNm = _chassis.CgHeightM * needed.X, rollNm = _chassis.CgHeightM * needed.Y;
        for (int wheel = 0; wheel < _chassis.DrivenWheels; wheel++)
        {
            (double forwardMS, double leftMS) = RollingBalance.Hub(_chassis, wheel, direction);
            pitchNm += _rollingNm * Over(forwardMS, double.Hypot(forwardMS, leftMS));
        }

        double[] loadsN = new double[_chassis.DrivenWheels];
        double relief = 0;
        for (int wheel = 0; wheel < loadsN.Length; wheel++)
        {
            (double x, double y) = _chassis.WheelPosition(wheel);
            double lostN = Over(pitchNm * x, _stanceM2.X) + Over(rollNm * y, _stanceM2.Y);
            loadsN[wheel] = Math.Max(evenN - lostN, LeastLoadShare * _restLoadN);
            relief = Math.Max(relief, Math.Pow(Math.Max(lostN / evenN, 0), 4));
        }

        return (loadsN, relief);
    }
}

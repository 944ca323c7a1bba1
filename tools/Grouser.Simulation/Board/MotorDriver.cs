using Grouser.Model;

namespace Grouser.Simulation;

/// <summary>One H-bridge and its leads. It averages its inputs over a step, so a duty counts from the moment it is written.</summary>
/// <param name="bridge">Its kind.</param>
/// <param name="coasts">Whether, with two direction pins, it coasts while its PWM input is low.</param>
/// <param name="pins">Its inputs.</param>
/// <param name="motors">Those on its output, in parallel.</param>
internal sealed class MotorDriver(Bridge bridge, bool coasts, WheelPins pins, Gearmotor[] motors)
{
    private Gearmotor[] _motors = motors;
    private int _sign = pins.InvertMotor ? -1 : 1;
    private double _duty, _closed;

    public WheelPins Pins => pins;

    /// <summary>What its current-sense output shows: the size of the current, whichever way it flows.</summary>
    public double SensedA => Math.Abs(_motors.Sum(motor => motor.CurrentA));

    public void Reverse() => _sign = -_sign;

    public void Cut() => _sign = 0;

    public void SwapWith(MotorDriver other) => (_motors, _sign, other._motors, other._sign) = (other._motors, other._sign, _motors, _sign);

    /// <summary>Adds part of a step for which the driver was enabled.</summary>
    /// <param name="shareOfStep">0 to 1.</param>
    /// <param name="levels">The share of the PWM period for which each pin is high.</param>
    public void Accumulate(double shareOfStep, double[] levels)
    {
        (double a, double b) = (levels[pins.MotorA], levels[pins.MotorB]);
        (double duty, double closed) = bridge switch
        {
            Bridge.PwmDir => (a * (1 - (2 * b)), 1),
            Bridge.PwmIn1In2 => (a * (b - levels[pins.MotorC]), coasts ? a : Math.Max(b, levels[pins.MotorC])),

            // Both channels rise together, so both are low for 1 - max(a, b) of the period.
            Bridge.TwoPwmBrake => (a - b, Math.Max(a, b)),
            _ => (a - b, 1),
        };
        _duty += shareOfStep * duty;
        _closed += shareOfStep * closed;
    }

    /// <summary>Gives the step's average to the motors, and starts the next.</summary>
    public void Step()
    {
        foreach (Gearmotor motor in _motors)
        {
            (motor.Duty, motor.Closed) = (_sign * _duty, Math.Abs(_sign) * _closed);
        }

        (_duty, _closed) = (0, 0);
    }
}

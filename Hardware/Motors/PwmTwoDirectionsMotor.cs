using System.Device.Pwm;

namespace Grouser.Hardware;

/// <summary>A bridge with a PWM input and one input for each direction, such as a TB6612 or an L298N.</summary>
/// <param name="pwmPin">The PWM input, which an L298N calls enable.</param>
/// <param name="in1Pin">High for forwards.</param>
/// <param name="in2Pin">High for backwards.</param>
/// <param name="wheel">0 to 3, which is also its PWM channel.</param>
/// <param name="frequencyHz">Of the PWM.</param>
public sealed class PwmTwoDirectionsMotor(int pwmPin, int in1Pin, int in2Pin, int wheel, int frequencyHz) : Motor
{
    private readonly PwmChannel _pwm = OpenPwm(pwmPin, wheel, frequencyHz);
    private readonly OutputPin _in1 = new(in1Pin), _in2 = new(in2Pin);
    private readonly bool _isDirect = DirectCalls.AreAllowed();

    // The sign is zero while neither direction is chosen.
    private int _sign, _size;
    private bool _isBraking;

    /// <inheritdoc/>
    public override void Drive(int duty)
    {
        int size = duty * _sign;
        if (size <= 0 && duty != 0)
        {
            size = Turn(duty);
        }

        if (size != _size)
        {
            _size = size;
            if (_isDirect)
            {
                _pwm.NativeSetActiveDutyCyclePercentage(size * (1.0 / FullDuty));
            }
            else
            {
                _pwm.DutyCycle = size * (1.0 / FullDuty);
            }
        }
    }

    /// <summary>Takes all three inputs high, which is the one state in which both kinds of bridge short the windings.</summary>
    public override void Brake() => SetAll(high: true);

    /// <inheritdoc/>
    public override void Release() => SetAll(high: false);

    /// <inheritdoc/>
    public override void WriteZero()
    {
        _size = 0;
        _isBraking = false;
        _pwm.DutyCycle = 0;
    }

    /// <summary>Returns the size of duty to write. One update is spent at zero, so that the old duty never drives the new way.</summary>
    private int Turn(int duty)
    {
        if (_size != 0 || _isBraking)
        {
            WriteZero();
            return 0;
        }

        _in1.Set(duty > 0);
        _in2.Set(duty < 0);
        _sign = duty > 0 ? 1 : -1;
        return duty * _sign;
    }

    private void SetAll(bool high)
    {
        // One direction input goes first. Left alone, it would drive the motor, so the PWM input is low by then.
        if (!_isBraking || !high)
        {
            WriteZero();
            _in1.Set(high);
            _in2.Set(high);
        }

        _sign = 0;
        _isBraking = high;
        if (high)
        {
            _pwm.DutyCycle = 1;
        }
    }
}

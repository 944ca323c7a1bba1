using System.Device.Gpio;
using System.Device.Pwm;

namespace Grouser.Hardware;

/// <summary>A bridge with a PWM input and a direction input, which is low for forwards.</summary>
/// <param name="pwmPin">The PWM input.</param>
/// <param name="directionPin">The direction input.</param>
/// <param name="channel">Its PWM channel; 0 to 7.</param>
/// <param name="frequencyHz">Of the PWM.</param>
public sealed class PwmDirectionMotor(int pwmPin, int directionPin, int channel, int frequencyHz) : Motor
{
    private readonly PwmChannel _pwm = OpenPwm(pwmPin, channel, frequencyHz);
    private readonly GpioPin _direction = OutputPin.OpenLow(directionPin);
    private readonly bool _isDirect = DirectCalls.AreAllowed();
    private int _sign = 1;
    private int _size;

    /// <inheritdoc/>
    public override void Drive(int duty)
    {
        int size = duty * _sign;
        if (size < 0)
        {
            // A reversal spends one update at zero, so that the old duty never drives the new direction.
            size = _size == 0 ? -size : 0;
            if (size != 0)
            {
                _direction.Toggle();
                _sign = -_sign;
            }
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

    /// <inheritdoc/>
    public override void Brake() => WriteZero();

    /// <inheritdoc/>
    public override void Release() => WriteZero();

    /// <inheritdoc/>
    public override void WriteZero()
    {
        _size = 0;
        _pwm.DutyCycle = 0;
    }
}

using System.Device.Pwm;

namespace Grouser.Hardware;

/// <summary>A bridge with one PWM input for each direction.</summary>
public sealed class TwoPwmMotor : Motor
{
    private readonly double _brakeLevel;
    private readonly bool _isDirect = DirectCalls.AreAllowed();

    // The input that drives the way that the motor last went, the other input, and that way's sign and scale.
    private PwmChannel _driving, _resting;
    private int _sign = 1;
    private double _perStep;
    private int _duty;

    /// <summary>Opens both inputs, low.</summary>
    /// <param name="pinA">Higher than B while the motor runs forwards.</param>
    /// <param name="pinB">Higher than A while it runs backwards.</param>
    /// <param name="channel">The first of its two PWM channels; 0, 2, 4 or 6.</param>
    /// <param name="frequencyHz">Of the PWM.</param>
    /// <param name="brakesHigh">
    /// The bridge brakes with both inputs high and coasts with both low. It is then driven by pulling one input down, because
    /// speed follows duty only when the off time brakes.
    /// </param>
    public TwoPwmMotor(int pinA, int pinB, int channel, int frequencyHz, bool brakesHigh)
    {
        PwmChannel a = OpenPwm(pinA, channel, frequencyHz);
        PwmChannel b = OpenPwm(pinB, channel + 1, frequencyHz);
        _driving = brakesHigh ? b : a;
        _resting = brakesHigh ? a : b;
        _brakeLevel = brakesHigh ? 1 : 0;
        _perStep = (brakesHigh ? -1.0 : 1.0) / FullDuty;
    }

    /// <inheritdoc/>
    public override void Drive(int duty)
    {
        if (duty == _duty)
        {
            return;
        }

        if (duty * _sign < 0)
        {
            if (_duty != 0)
            {
                // A reversal spends one update at zero, so that the two inputs never drive at once.
                duty = 0;
            }
            else
            {
                PwmChannel other = _resting;
                _resting = _driving;
                _driving = other;
                _sign = -_sign;
                _perStep = -_perStep;
            }
        }

        _duty = duty;
        if (_isDirect)
        {
            _driving.NativeSetActiveDutyCyclePercentage(_brakeLevel + (duty * _perStep));
        }
        else
        {
            _driving.DutyCycle = _brakeLevel + (duty * _perStep);
        }
    }

    /// <inheritdoc/>
    public override void Brake() => SetBoth(_brakeLevel);

    /// <inheritdoc/>
    public override void Release() => SetBoth(0);

    /// <inheritdoc/>
    public override void WriteZero() => _driving.DutyCycle = 0;

    private void SetBoth(double level)
    {
        _duty = 0;
        _driving.DutyCycle = level;
        _resting.DutyCycle = level;
    }
}

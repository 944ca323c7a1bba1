namespace Grouser.Model;

/// <summary>How a motor driver takes its command. The values are the firmware's.</summary>
public enum Bridge
{
    /// <summary>PWM on pin A drives forwards and on pin B backwards; both low brakes (BTS7960, Cytron MDD3A).</summary>
    TwoPwm = 0,

    /// <summary>Pin A is the PWM and pin B the direction (Cytron MDD10A, DRV8874 in PH/EN mode).</summary>
    PwmDir = 1,

    /// <summary>Two PWM inputs; both low coasts and both high brakes (DRV8871, AT8236). It is driven in slow decay.</summary>
    TwoPwmBrake = 2,

    /// <summary>Pin A is the PWM, pin B is high for forwards and pin C for backwards (TB6612, L298N).</summary>
    PwmIn1In2 = 3,
}

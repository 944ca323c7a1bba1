namespace System.Device.Pwm;

/// <summary>One LEDC channel. Package nanoFramework.System.Device.Pwm.</summary>
public sealed class PwmChannel
{
    private extern PwmChannel();

    /// <summary>0 to 1; anything else throws.</summary>
    public extern double DutyCycle { get; set; }

    /// <summary>Returns null unless the pin was first given a PWM function. Mind the default duty.</summary>
    public static extern PwmChannel? CreateFromPin(int pin, int frequency = 400, double dutyCyclePercentage = 0.5);

    /// <summary>Sets <see cref="DutyCycle"/>, without its two wrappers. Private in the package.</summary>
    public extern void NativeSetActiveDutyCyclePercentage(double dutyCyclePercentage);

    /// <summary>Connects the channel to its pin, and sets the "started" flag that all channels share.</summary>
    public extern void Start();

    /// <summary>Clears the shared flag, which freezes every other channel at its last duty.</summary>
    public extern void Stop();
}

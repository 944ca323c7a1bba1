namespace Grouser.Simulation.Packages;

/// <summary>Stands for System.Device.Pwm.PwmChannel. Every type in this folder replaces the declared one of the same name.</summary>
internal sealed class PwmChannel
{
    private readonly Ledc _ledc = Esp32.Current.Ledc;
    private readonly int _channel, _pin, _frequencyHz;

    private PwmChannel(int channel, int pin, int frequencyHz) => (_channel, _pin, _frequencyHz) = (channel, pin, frequencyHz);

    public double DutyCycle
    {
        get;
        set
        {
            // As on the board, NaN passes.
            field = value is < 0 or > 1 ? throw new ArgumentOutOfRangeException(nameof(value)) : value;
            _ledc.SetDuty(_channel, _pin, value);
        }
    }

    public static PwmChannel? CreateFromPin(int pin, int frequency = 400, double dutyCyclePercentage = 0.5)
    {
        int channel = Esp32.Current.Ledc.ChannelOf(pin);
        if (channel < 0)
        {
            return null;
        }

        Esp32.Current.CheckPin(pin, output: true);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(frequency);
        return new(channel, pin, frequency) { DutyCycle = dutyCyclePercentage };
    }

    public void NativeSetActiveDutyCyclePercentage(double dutyCyclePercentage)
    {
        Esp32.Current.CheckDirectCall();
        DutyCycle = dutyCyclePercentage;
    }

    public void Start() => _ledc.Start(_channel, _pin, _frequencyHz, DutyCycle);

    public void Stop() => _ledc.Stop(_channel, _pin);
}

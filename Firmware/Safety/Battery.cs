using Grouser.Hardware;

namespace Grouser.Firmware.Safety;

/// <summary>Senses the supply where it can, scales the servos' duty for it, and notices when it stays low.</summary>
internal sealed class Battery(AnalogInput sense, WheelDrive drive)
{
    /// <summary>Smoothed; the nominal voltage where it is not sensed.</summary>
    public double Volts;

    /// <summary>The voltage that a full duty is taken to give.</summary>
    public long SupplyMv;

    private const long LowUs = 500_000;

    private double _nominalV, _fullScaleV, _lowV;
    private long _soundUs;

    public void Configure(Parameters parameters)
    {
        _nominalV = parameters[Parameter.BatteryV];
        _fullScaleV = parameters[Parameter.BatteryFullScaleV];
        _lowV = parameters[Parameter.BatteryLowV];
        Volts = sense.IsWired ? sense.Read() * _fullScaleV : _nominalV;
        Supply(drive.LookedUs);
    }

    /// <summary>Takes a reading, and returns true if the battery has been low for long enough to be a fault.</summary>
    public bool Update(long nowUs)
    {
        if (!sense.IsWired)
        {
            return false;
        }

        double volts = sense.Read() * _fullScaleV;
        _soundUs = volts >= _lowV ? nowUs : _soundUs;
        Volts = (Volts + volts) / 2;
        Supply(nowUs);
        return nowUs - _soundUs > LowUs;
    }

    private void Supply(long nowUs)
    {
        // A broken sense wire reads zero, and must not turn every duty into a full one.
        SupplyMv = (long)(Volts > _nominalV / 2 ? 1000 * Volts : 500 * _nominalV);
        _ = drive.Send(OrderKind.Supply, SupplyMv, nowUs);
    }
}

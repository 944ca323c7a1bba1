namespace Grouser.Firmware.Safety;

/// <summary>Measures one wheel or the battery on each beat, in rotation, and trips on what they show.</summary>
internal sealed class Gauges(
    WheelMeter[] meters, WheelGuard[] guards, Battery battery, Body body, Supervisor supervisor, Mover mover, Governor governor,
    Trimmer trimmer, DigWatch digging)
{
    /// <summary>The beats in a rotation.</summary>
    public const int Beats = Wheels.Count + 1;

    private const double BackOutSpeedShare = 0.25;

    // Stands for "any speed that it likes".
    private const double Ample = 10;

    // A wheel that is on its way to an over-current trip can keep up no more than this share of its speed.
    private const double StrainedShare = 0.95;

    private double _backOutSpeed, _backOutDistance, _share = Ample;
    private int _turn;

    public void Configure(Parameters parameters)
    {
        _backOutSpeed = BackOutSpeedShare * parameters[Parameter.SpeedLimitMS] * body.CountsPerM;
        _backOutDistance = parameters[Parameter.BackOutM] * body.CountsPerM;
        for (int i = 0; i < Wheels.Count; i++)
        {
            meters[i].Configure(parameters);
            guards[i].Configure(parameters);
        }
    }

    /// <summary>Starts afresh, once the loops have been closed.</summary>
    public void Reset()
    {
        for (int i = 0; i < Wheels.Count; i++)
        {
            guards[i].Reset();
        }
    }

    /// <summary>Names the cause, for a wheel that has fallen too far from its plan.</summary>
    public Fault WhyLost(int wheel) => guards[wheel].WhyLost();

    public void Measure(long nowUs)
    {
        int wheel = _turn;
        _turn = wheel == Wheels.Count ? 0 : wheel + 1;
        Fault fault = Fault.None;
        if (wheel == Wheels.Count)
        {
            fault = battery.Update(nowUs) ? Fault.LowBattery : Fault.None;
            Conclude(nowUs);
        }
        else if (wheel < body.Driven)
        {
            WheelMeter meter = meters[wheel];
            meter.Update(battery.SupplyMv);
            fault = supervisor.IsDriving ? guards[wheel].Check() : Fault.None;
            double speed = meter.TargetSpeed < 0 ? -meter.TargetSpeed : meter.TargetSpeed;
            _share = speed > 0 && speed + meter.SpareSpeed < _share * speed ? 1 + (meter.SpareSpeed / speed) : _share;
            _share = guards[wheel].IsStrained && _share > StrainedShare ? StrainedShare : _share;
        }

        if (fault != Fault.None && supervisor.IsDriving)
        {
            supervisor.Trip(fault, wheel, nowUs);
        }
    }

    /// <summary>Acts on what the rotation has shown of all the wheels together.</summary>
    private void Conclude(long nowUs)
    {
        if (mover.Mode == Mode.Velocity)
        {
            governor.Observe(_share < trimmer.SteerableShare ? _share : trimmer.SteerableShare, nowUs);
        }

        _share = Ample;
        int wheel = digging.Wheel;
        if (wheel != Wheels.None && supervisor.IsDriving && supervisor.Fault == Fault.None)
        {
            // A stop that has been asked for is not followed by a move that has not.
            bool mayBackOut = mover.Mode is Mode.Mission or Mode.Velocity;
            supervisor.Trip(Fault.DigIn, wheel, nowUs);
            double forward = meters[0].TargetSpeed + meters[1].TargetSpeed;
            mover.BackOut(forward < 0 ? _backOutSpeed : -_backOutSpeed, mayBackOut ? _backOutDistance : 0, nowUs);
        }
    }
}

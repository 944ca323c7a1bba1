namespace Grouser.Firmware.Safety;

/// <summary>Watches one wheel's current and encoder, and tells a stall from an encoder that is dead or reversed.</summary>
internal sealed class WheelGuard(WheelDrive drive, int wheel, WheelMeter meter, Body body)
{
    private const double StillRadS = 0.1;

    // An encoder that has followed its plan this far is the right way round.
    private const double ProvenRad = 0.25;

    // Long enough that a step in the command is not taken for a runaway.
    private const long RunawayUs = 50_000;

    private readonly long[] _state = drive.State;
    private readonly int _at = WheelDrive.At(wheel);
    private long _stallUs, _overcurrentUs;
    private double _overcurrentA;
    private long _armedQ16, _highUs;
    private bool _hasCounted, _isProven;

    /// <summary>The current is high enough to trip, if it lasts.</summary>
    public bool IsStrained => _highUs > 0;

    public void Configure(Parameters parameters)
    {
        _stallUs = parameters.Micros(Parameter.StallMs);
        _overcurrentUs = parameters.Micros(Parameter.OvercurrentMs);
        _overcurrentA = parameters[Parameter.OvercurrentA];
    }

    /// <summary>Forgets all that was seen before arming.</summary>
    public void Reset()
    {
        _armedQ16 = _state[_at + Snapshot.CountQ16];
        _highUs = 0;
        _hasCounted = _isProven = false;
    }

    /// <summary>Judges the meter's latest means.</summary>
    public Fault Check()
    {
        double currentA = meter.CurrentA;
        long limitedUs = _state[_at + Snapshot.LimitedUs];
        _highUs = currentA > _overcurrentA || -currentA > _overcurrentA ? _highUs + meter.SpanUs : 0;
        if (!_isProven)
        {
            double travel = Numbers.Abs(_state[_at + Snapshot.CountQ16] - _armedQ16) / Numbers.Q16;
            _hasCounted |= travel > 1;
            _isProven = drive.IsClosed && limitedUs == 0 && travel > ProvenRad * body.CountsPerRad;
        }

        return _highUs >= _overcurrentUs ? Fault.OverCurrent
            : limitedUs > RunawayUs ? Diagnose(limitedUs >= _stallUs)
            : Fault.None;
    }

    /// <summary>Names the cause, for a wheel that has fallen too far from its plan.</summary>
    public Fault WhyLost()
    {
        Fault cause = Diagnose(!_hasCounted && _state[_at + Snapshot.CountQ16] == _armedQ16);
        return cause == Fault.None ? Fault.FollowingError : cause;
    }

    /// <param name="isOverdue">The wheel has had time enough to move.</param>
    private Fault Diagnose(bool isOverdue)
    {
        double speed = Numbers.Abs(meter.Speed);
        if (speed > StillRadS * body.CountsPerRad && speed * meter.SpanUs > 1.5e6)
        {
            bool hasPlan = Numbers.Abs(_state[_at + Snapshot.TargetQ16] - _armedQ16) > Numbers.Q16;
            return !_isProven && hasPlan && meter.Speed * _state[_at + Snapshot.OutputMv] < 0 ? Fault.ReversedEncoder : Fault.None;
        }

        // A motor that turns unseen draws far less than the model, which believes the encoder, says it must.
        return !isOverdue ? Fault.None
            : !_hasCounted || Numbers.Abs(meter.CurrentA) < Numbers.Abs(meter.ModelCurrentA) / 2 ? Fault.DeadEncoder
            : Fault.Stall;
    }
}

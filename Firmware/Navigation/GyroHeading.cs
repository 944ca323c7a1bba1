using Grouser.Hardware;

namespace Grouser.Firmware.Navigation;

/// <summary>Whether the gyro can be believed.</summary>
internal enum GyroState
{
    None,
    Learning,
    Ok,
    Missing,
    Stuck,
    Reversed,
}

/// <summary>Reads the gyro on each beat, sums its angle, learns its offset whenever the rover rests, and finds out if it lies.</summary>
internal sealed class GyroHeading(Gyro? gyro, Beat beat) : Job
{
    public const string StateNames = "none learning ok missing stuck reversed";

    public GyroState State = gyro is null ? GyroState.None : gyro.IsPresent ? GyroState.Learning : GyroState.Missing;

    /// <summary>Anticlockwise, with the offset taken off and the scale applied. The angle is since boot, and is not wrapped.</summary>
    public double RateRadS, OffsetRadS, AngleRad;

    /// <summary>The wheels have not turned since this time; odometry keeps it.</summary>
    public long StillUs;

    // Each part's own filter delays its readings by about this.
    private const long LagUs = 13_000;

    // A working part's noise changes its reading all the time. It is set aside after a few repeats, and named after many.
    private const int SuspectRepeats = 8, StuckRepeats = 50;

    // The body is given this long to settle. The offset is then a mean over windows in which the readings stay close together.
    private const long SettleUs = 300_000, WindowUs = 500_000;
    private const double SteadyRadS = 0.02;
    private const int MeanWindows = 12;

    // A steady rate this far from the offset may be someone turning the rover, so it must last several windows to be believed.
    private const double JumpRadS = 0.01;
    private const int JumpWindows = 8;

    // The wheels and the gyro are compared over this much turning.
    private const double VerdictRad = 0.12, OpposedShare = 0.3;

    private double _radSPerCount, _sumRadS, _firstRadS, _wheelsRad, _gyroRad;
    private long _readUs, _windowUs;
    private int _raw, _repeats, _samples, _windows, _jumps;
    private bool _isProven;

    /// <summary>Its angle may stand in for that of the wheels.</summary>
    public bool IsTrusted => State == GyroState.Ok && _repeats < SuspectRepeats;

    /// <summary>The angle at a time near the last reading.</summary>
    public double AngleAt(long atUs) => AngleRad + (_readUs == 0 ? 0 : RateRadS * (atUs + LagUs - _readUs) / 1e6);

    /// <summary>Takes on the scale, and gives a part that was set aside another chance.</summary>
    [DisarmedOnly]
    public void Configure(Parameters parameters)
    {
        if (gyro is null)
        {
            return;
        }

        double radSPerCount = gyro.RadSPerCount * parameters[Parameter.GyroScale];
        if (radSPerCount != _radSPerCount)
        {
            OffsetRadS = _radSPerCount == 0 ? 0 : OffsetRadS * radSPerCount / _radSPerCount;
            _radSPerCount = radSPerCount;
            _wheelsRad = _gyroRad = _samples = 0;
            _isProven = false;
            State = State == GyroState.Reversed ? GyroState.Ok : State;
        }
    }

    /// <summary>Learns a first offset, at boot, so that the first mission need not wait for one.</summary>
    [DisarmedOnly]
    public void Start(Clock clock)
    {
        long nowUs = StillUs = clock.NowUs();
        for (long endUs = nowUs + SettleUs + (3 * WindowUs); nowUs < endUs && _windows < 2; nowUs = clock.NowUs())
        {
            if (State is not (GyroState.Learning or GyroState.Ok))
            {
                return;
            }

            if (nowUs - _readUs >= Beat.ShortestUs / 2)
            {
                Work(nowUs);
            }
        }
    }

    /// <summary>Looks again for a part that has stopped answering. That can take a second, so the motors must be off.</summary>
    [DisarmedOnly]
    public void Reopen()
    {
        if (State == GyroState.Missing && gyro is not null && gyro.Reopen())
        {
            State = _windows == 0 ? GyroState.Learning : GyroState.Ok;
            DueUs = _readUs = 0;
        }
    }

    /// <summary>Takes in how far the wheels and the gyro say that the rover has just turned.</summary>
    /// <returns>Zero; or, if the gyro now proves to be reversed, what to add to a heading that has believed it.</returns>
    public double Compare(double wheelsRad, double gyroRad)
    {
        if (_isProven)
        {
            return 0;
        }

        double wheels = _wheelsRad += wheelsRad;
        double turned = _gyroRad += gyroRad;
        if (wheels * wheels < VerdictRad * VerdictRad || turned * turned < VerdictRad * VerdictRad / 4)
        {
            return 0;
        }

        _wheelsRad = _gyroRad = 0;
        _isProven = turned / wheels > OpposedShare;
        State = turned / wheels < -OpposedShare ? GyroState.Reversed : State;
        return State == GyroState.Reversed ? -2 * turned : 0;
    }

    [Slice]
    public void Work(long nowUs)
    {
        DueUs = beat.NextUs;
        if (gyro is null || !gyro.Read())
        {
            State = gyro is null ? GyroState.None : GyroState.Missing;
            RateRadS = 0;
            DueUs = Never;
            return;
        }

        _repeats = gyro.Raw == _raw ? _repeats + 1 : 0;
        _raw = gyro.Raw;
        if (State != GyroState.Reversed)
        {
            State = _repeats >= StuckRepeats ? GyroState.Stuck : _windows == 0 ? GyroState.Learning : GyroState.Ok;
        }

        // The trapezoid rule, since the rate is smooth.
        double readRadS = _raw * _radSPerCount;
        double rateRadS = readRadS - OffsetRadS;
        AngleRad += _readUs == 0 || _windows == 0 ? 0 : (rateRadS + RateRadS) * (nowUs - _readUs) / 2e6;
        RateRadS = rateRadS;
        _readUs = nowUs;
        if (nowUs - StillUs < SettleUs || _repeats >= SuspectRepeats)
        {
            _samples = 0;
        }
        else
        {
            Learn(readRadS, nowUs);
        }
    }

    private void Learn(double readRadS, long nowUs)
    {
        if (_samples == 0 || readRadS - _firstRadS is > SteadyRadS or < -SteadyRadS)
        {
            _jumps = _samples == 0 ? _jumps : 0;
            _sumRadS = _firstRadS = readRadS;
            _samples = 1;
            _windowUs = nowUs;
            return;
        }

        _sumRadS += readRadS;
        _samples++;
        if (nowUs - _windowUs < WindowUs)
        {
            return;
        }

        double errorRadS = (_sumRadS / _samples) - OffsetRadS;
        _samples = 0;
        _jumps = _windows > 0 && errorRadS is > JumpRadS or < -JumpRadS ? _jumps + 1 : 0;
        if (_jumps is 0 or JumpWindows)
        {
            _windows = _jumps > 0 ? 1 : _windows < MeanWindows ? _windows + 1 : MeanWindows;
            OffsetRadS += errorRadS / _windows;
            RateRadS -= errorRadS / _windows;
            _jumps = 0;
        }
    }
}

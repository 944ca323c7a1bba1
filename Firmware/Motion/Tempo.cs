namespace Grouser.Firmware.Motion;

/// <summary>
/// Ramps the rate of the plan's clock. Every wheel follows that clock, so the rover slows or pauses without leaving its path, and
/// goes on to the same end.
/// </summary>
internal sealed class Tempo(WheelDrive drive, Body body, Beat beat) : Job
{
    public bool IsPaused;

    // The plan may be using the acceleration limit itself; this share of it is always allowed.
    private const double LeastShare = 0.25;

    // A rover that is slower than this is treated as if it were this fast, which bounds the rate's own rate.
    private const double LeastSpeedMS = 0.05;

    // A smaller change in what steering allows is not worth following.
    private const double LeastChange = 0.01;

    private readonly AxisRamp _ramp = new();
    private double _allowed = 1, _accelLimit, _jerkLimit, _speed;

    public void Configure(Parameters parameters)
    {
        _accelLimit = body.CountsPerM * parameters[Parameter.AccelLimitMS2];
        _jerkLimit = body.CountsPerM * parameters[Parameter.JerkLimitMS3];
    }

    /// <summary>Forgets any pause, and leaves the rate as it is.</summary>
    public void Reset()
    {
        IsPaused = false;
        _allowed = 1;
        DueUs = Never;
    }

    public void Pause(bool isPaused, long nowUs)
    {
        IsPaused = isPaused;
        Wake(nowUs);
    }

    /// <summary>
    /// Begins a stop. A slow chip must wait for its ramp to be staged, so this takes off at once the speed that the limits allow
    /// to be lost in that wait, and holds the rate there.
    /// </summary>
    public void Shed(long waitUs, double leastRate, long nowUs)
    {
        Reset();
        double waitS = waitUs / 1e6;
        double loss = waitS / 2 * (_jerkLimit * waitS < _accelLimit ? _jerkLimit * waitS : _accelLimit) / FastestHub();
        double rate = drive.Rate - loss > leastRate ? drive.Rate - loss : leastRate;
        if (drive.Rate - rate > LeastChange)
        {
            drive.SetRate(rate, nowUs);
        }
    }

    /// <summary>Sets the rate to keep to while not paused, so that a wheel that is being steered stays within its limits.</summary>
    public void Allow(double rate, long nowUs)
    {
        if (Numbers.Abs(rate - _allowed) > LeastChange || (rate == 1 && _allowed != 1))
        {
            _allowed = rate;
            Wake(nowUs);
        }
    }

    [Slice]
    public void Work(long nowUs)
    {
        // With r the rate, and v and a the plan's speed and acceleration, the real acceleration is r' v + r² a.
        AxisRamp ramp = _ramp;
        double stepS = beat.PeriodUs / 1e6;
        double speed = FastestHub();
        ramp.Target = IsPaused ? 0 : _allowed;
        double planned = ramp.Speed * (speed - _speed) / (ramp.Target > ramp.Speed ? stepS : -stepS);
        double spare =
            planned <= 0 ? _accelLimit : planned < (1 - LeastShare) * _accelLimit ? _accelLimit - planned : LeastShare * _accelLimit;
        _speed = speed;

        _ = ramp.Step(stepS, spare / speed, _jerkLimit / speed);
        ramp.Speed = ramp.Speed > 1 ? 1 : ramp.Speed < 0 ? 0 : ramp.Speed;
        drive.SetRate(ramp.Speed, nowUs);
        DueUs = ramp.Speed == ramp.Target ? Never : beat.NextUs;
    }

    private void Wake(long nowUs)
    {
        if (DueUs == Never)
        {
            _ramp.Speed = drive.Rate;
            _ramp.Acceleration = 0;
            _speed = FastestHub();
            DueUs = nowUs;
        }
    }

    /// <summary>In counts for each second of the plan.</summary>
    private double FastestHub()
    {
        long fastest = 0;
        for (int i = 0; i < Wheels.Count; i++)
        {
            long hub = drive.State[Snapshot.FirstWheel + Snapshot.Hub + (i * Snapshot.WheelWords)];
            fastest = hub > fastest ? hub : -hub > fastest ? -hub : fastest;
        }

        double least = LeastSpeedMS * body.CountsPerM;
        return fastest > least * Stager.SpeedUnit ? fastest / Stager.SpeedUnit : least;
    }
}

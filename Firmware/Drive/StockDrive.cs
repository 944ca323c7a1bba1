using System;
using Grouser.Hardware;

namespace Grouser.Firmware.Drive;

/// <summary>The wheel loop on the stock runtime: interpreted, on the same thread as everything else.</summary>
internal sealed class StockDrive : WheelDrive
{
    // Staging waits for the ticks here, so a slower chip is allowed to be later with a piece.
    private const int LatePeriods = 8;

    // Less than a collection takes, and more than the cache adds to four reads.
    private const long CollectionUs = 400;

    // The heartbeat is pulsed at the first tick after this long.
    private const long PulseUs = 15_000;

    private readonly Loop _loop = new();
    private readonly Clock _clock;
    private readonly WheelPins _pins;
    private readonly Pace _pace;
    private readonly Wheel _fl, _fr, _rl, _rr;
    private long _readUs, _pulseUs;
    private int _power;

    public StockDrive(Clock clock, WheelPins pins, Pace pace)
    {
        _clock = clock;
        _pins = pins;
        _pace = pace;
        _fl = new Wheel(pins, _loop, 0);
        _fr = new Wheel(pins, _loop, 1);
        _rl = new Wheel(pins, _loop, 2);
        _rr = new Wheel(pins, _loop, 3);
    }

    public override bool Send(long[] order, long nowUs) => _loop.Obey(order, nowUs) == Order.Done;

    public override void Look(long nowUs)
    {
        _ = _loop.Watch(nowUs, _pins.Estop.IsHigh());
        _loop.Report(State, nowUs);
        LookedUs = nowUs;
        StallUs = _pace.StallUs;
    }

    public override void Time()
    {
        Pace pace = _pace;
        TickHz = pace.TickHz;
        Ticks = pace.Ticks;
        Overruns = pace.Overruns;
        WorstGapUs = pace.WorstGapUs;
    }

    public override void ResetTiming(long nowUs) => _pace.Reset();

    public override void Excuse() => _pace.Excuse();

    public override bool SetPower(int power, long nowUs)
    {
        if (!base.SetPower(power, nowUs))
        {
            return false;
        }

        if (power != _power)
        {
            _power = power;
            _pins.SetPower(power);
            _pace.Excuse();
        }

        return true;
    }

    /// <summary>One output that throws must not keep the others on.</summary>
    public override void SwitchOff()
    {
        _ = base.SetPower(_power = Power.Off, LookedUs);
        _pace.Excuse();
        for (int i = -1; i < Wheels.Count; i++)
        {
            try
            {
                if (i < 0)
                {
                    _pins.Enable.Set(false);
                }
                else
                {
                    _pins.Motors[i].Release();
                }
            }
            catch (Exception)
            {
                // The heartbeat has stopped, which leaves this output to the external gate.
            }
        }
    }

    [DisarmedOnly]
    public override void Configure(Parameters parameters)
    {
        SendGains(parameters, parameters.Micros(Parameter.OverrunMs) + (LatePeriods * _pace.PeriodUs));
        for (int i = 0; i < Wheels.Count; i++)
        {
            _pins.Encoders[i].SetInverted(parameters.Whole(Parameter.EncoderInvert + i) != 0);
        }
    }

    public override void Run(Slack slack)
    {
        Clock clock = _clock;
        long nowUs = clock.NowUs();
        while (true)
        {
            long startUs = nowUs;
            nowUs = Tick(nowUs);
            long dueUs = _pace.Ticked(startUs, nowUs, IsClosed, IsStreaming);

            // However late it is, the slack has a turn.
            do
            {
                slack.Work(nowUs);
                nowUs = clock.NowUs();
            }
            while (nowUs < dueUs);
        }
    }

    /// <summary>
    /// Reads all the wheels, then steps them, then writes them: the code of one wheel's three parts does not fit in the cache, but
    /// each part does. Returns the time after that.
    /// </summary>
    [Tick]
    private long Tick(long startUs)
    {
        long nowUs = Read();

        // A collection strikes after a count is latched, and leaves it older than the time. Another cannot follow at once.
        long readUs = nowUs - startUs;
        if (readUs > _readUs + CollectionUs)
        {
            nowUs = Read();
        }

        _readUs = readUs;
        _fl.Duty = _fl.Servo.IsClosed ? _fl.Servo.Step(nowUs, _fl.CountQ16) : _fl.Servo.Drift(nowUs, _fl.CountQ16);
        _fr.Duty = _fr.Servo.IsClosed ? _fr.Servo.Step(nowUs, _fr.CountQ16) : _fr.Servo.Drift(nowUs, _fr.CountQ16);
        _rl.Duty = _rl.Servo.IsClosed ? _rl.Servo.Step(nowUs, _rl.CountQ16) : _rl.Servo.Drift(nowUs, _rl.CountQ16);
        _rr.Duty = _rr.Servo.IsClosed ? _rr.Servo.Step(nowUs, _rr.CountQ16) : _rr.Servo.Drift(nowUs, _rr.CountQ16);
        _fl.Motor.Drive(_fl.Duty);
        _fr.Motor.Drive(_fr.Duty);
        _rl.Motor.Drive(_rl.Duty);
        _rr.Motor.Drive(_rr.Duty);
        if (nowUs >= _pulseUs && _power != Power.Off)
        {
            // A whole pulse, because the gate counts only rising edges.
            _pulseUs = nowUs + PulseUs;
            _pins.Heartbeat.Toggle();
            _pins.Heartbeat.Toggle();
        }

        return _clock.NowUs();
    }

    /// <summary>Returns the time after the reads.</summary>
    private long Read()
    {
        _fl.CountQ16 = _fl.Encoder.Read() << 16;
        _fr.CountQ16 = _fr.Encoder.Read() << 16;
        _rl.CountQ16 = _rl.Encoder.Read() << 16;
        _rr.CountQ16 = _rr.Encoder.Read() << 16;
        return _clock.NowUs();
    }

    /// <summary>One wheel's parts. Fields are cheaper for the interpreter than arrays and a loop.</summary>
    private sealed class Wheel(WheelPins pins, Loop loop, int index)
    {
        public readonly Encoder Encoder = pins.Encoders[index];
        public readonly Servo Servo = loop.Servos[index];
        public readonly Motor Motor = pins.Motors[index];
        public long CountQ16;
        public int Duty;
    }
}

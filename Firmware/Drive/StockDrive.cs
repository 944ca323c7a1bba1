using System;
using Grouser.Hardware;

namespace Grouser.Firmware.Drive;

/// <summary>The wheel loop on the stock runtime: interpreted, on the same thread as everything else.</summary>
internal sealed class StockDrive : WheelDrive
{
    // Staging waits for the ticks here, so a slower chip is allowed to be later with a piece.
    private const int LatePeriods = 8;

    private readonly Loop _loop = new();
    private readonly Clock _clock;
    private readonly WheelPins _pins;
    private readonly Pace _pace;
    private readonly Wheel _first;
    private int _power;

    public StockDrive(Clock clock, WheelPins pins, Pace pace)
    {
        _clock = clock;
        _pins = pins;
        _pace = pace;
        Wheel? next = null;
        for (int i = Wheels.Count - 1; i > 0; i--)
        {
            next = new Wheel(pins.Encoders[i], _loop.Servos[i], pins.Motors[i], next);
        }

        _first = new Wheel(pins.Encoders[0], _loop.Servos[0], pins.Motors[0], next);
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
            long dueUs = _pace.Ticked(startUs, nowUs, IsClosed);

            // However late it is, the slack has a turn.
            do
            {
                slack.Work(nowUs);
                nowUs = clock.NowUs();
            }
            while (nowUs < dueUs);
        }
    }

    /// <summary>Serves the wheels one after another, while the cache still holds the code, and returns the time after that.</summary>
    [Tick]
    private long Tick(long nowUs)
    {
        Wheel? wheel = _first;
        for (int i = 0; i < Wheels.Count && wheel is not null; i++)
        {
            // The time is taken before the read. A collection strikes after the count is latched, so the two still agree.
            Servo servo = wheel.Servo;
            long countQ16 = wheel.Encoder.Read() << 16;
            wheel.Motor.Drive(servo.IsClosed ? servo.Step(nowUs, countQ16) : servo.Drift(nowUs, countQ16));
            wheel = wheel.Next;
            nowUs = _clock.NowUs();
        }

        if (_power != Power.Off)
        {
            // A whole pulse, because the gate counts only rising edges.
            _pins.Heartbeat.Toggle();
            _pins.Heartbeat.Toggle();
        }

        return nowUs;
    }

    /// <summary>One wheel's parts. A list is cheaper for the interpreter to walk than three arrays.</summary>
    private sealed class Wheel(Encoder encoder, Servo servo, Motor motor, Wheel? next)
    {
        public readonly Encoder Encoder = encoder;
        public readonly Servo Servo = servo;
        public readonly Motor Motor = motor;
        public readonly Wheel? Next = next;
    }
}

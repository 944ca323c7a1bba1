namespace Grouser.Firmware.WheelLoop;

/// <summary>
/// The wheel loop: four servos and their last-ditch guards. Orders go in and a snapshot comes out. This folder keeps to integers,
/// fields and arrays, so that the same code is interpreted on the stock runtime and translated to C for the engine.
/// </summary>
internal sealed class Loop
{
    public const int TickUs = 1000;

    /// <summary>The interpreter is taken to have hung if it asks for no snapshot for this long.</summary>
    public const int SilentUs = 100_000;

    /// <summary>For the stock runtime, which serves them one at a time in place of <see cref="Tick"/>.</summary>
    public readonly Servo[] Servos = new Servo[Wheels.Count];

    /// <summary>What <see cref="Tick"/> leaves for the pins: each motor's duty, the drivers' enable and the heartbeat.</summary>
    public readonly int[] Duties = new int[Wheels.Count];
    public bool IsEnabled, Heartbeat;

    private const int HeartbeatTicks = 8;

    private readonly Track[] _tracks = new Track[Wheels.Count];
    private readonly Counter[] _counters = new Counter[Wheels.Count];
    private int _power, _trip;
    private bool _stopIsHigh;

    // By the plan's clock: when the staged motion runs out, and how far past that a cubic may be trusted.
    private long _endUs = Piece.Never, _draftUs, _lateLimitUs;
    private long _heardUs, _tickUs, _ticks, _spanUs, _overruns, _worstGapUs;

    public Loop()
    {
        for (int i = 0; i < Wheels.Count; i++)
        {
            Servos[i] = new Servo();
            _tracks[i] = new Track(Servos[i]);
            _counters[i] = new Counter();
        }
    }

    /// <summary>The engine's tick: guards, and then all four wheels.</summary>
    /// <param name="nowUs">The time.</param>
    /// <param name="counters">Each wheel's hardware counter.</param>
    /// <param name="stopIsHigh">The stop input.</param>
    public void Tick(long nowUs, int[] counters, bool stopIsHigh)
    {
        long gapUs = _tickUs == 0 ? TickUs : nowUs - _tickUs;
        if (gapUs <= 0)
        {
            return;
        }

        for (int i = 0; i < Wheels.Count && _tickUs == 0; i++)
        {
            _counters[i].Start(counters[i]);
        }

        _tickUs = nowUs;
        _ticks++;
        _spanUs += gapUs;
        _overruns += gapUs >= 2 * TickUs ? 1 : 0;
        _worstGapUs = gapUs > _worstGapUs ? gapUs : _worstGapUs;

        bool isSilent = nowUs - _heardUs > SilentUs;
        if (isSilent && _power == Power.Drive)
        {
            Halt(Trip.Silent);
        }

        Watch(nowUs, stopIsHigh);
        for (int i = 0; i < Wheels.Count; i++)
        {
            Servo servo = Servos[i];
            long countQ16 = _counters[i].Extend(counters[i]);
            Duties[i] = servo.IsClosed ? servo.Step(nowUs, countQ16) : servo.Drift(nowUs, countQ16);
        }

        // It beats only while both this tick and the interpreter are alive.
        Heartbeat = IsEnabled && !isSilent && (_ticks & HeartbeatTicks) != 0;
    }

    /// <summary>Brakes if the stop input is high, or the staged motion has run out. Returns the trip.</summary>
    public int Watch(long nowUs, bool stopIsHigh)
    {
        _stopIsHigh = stopIsHigh;
        if (_power == Power.Drive && (stopIsHigh || PlanUs(nowUs) - _lateLimitUs > _endUs))
        {
            Halt(stopIsHigh ? Trip.Stop : Trip.PastEnd);
        }

        return _trip;
    }

    /// <summary>Stops the motors for a <see cref="Trip"/>, and keeps the first cause. A restart with the drivers off is none.</summary>
    public void Halt(int cause)
    {
        if (_trip == Trip.None && (cause != Trip.SoftReboot || _power != Power.Off))
        {
            _trip = cause;
        }

        SetPower(cause < Trip.Silent && _power != Power.Off ? Power.Brake : Power.Off);
    }

    /// <summary>Carries out an <see cref="Order"/>, whole or not at all.</summary>
    public int Obey(long[] order, long nowUs)
    {
        var kind = (OrderKind)(int)order[Order.Kind];
        if (kind < OrderKind.Hold)
        {
            return SetUp(kind, order, nowUs);
        }

        if (_power != Power.Drive)
        {
            return Order.Refused;
        }

        return kind < OrderKind.Piece ? Adjust(kind, order, nowUs) : Stage(kind, order, PlanUs(nowUs));
    }

    /// <summary>Fills a <see cref="Snapshot"/>. Asking for one is the interpreter's sign of life.</summary>
    public void Report(long[] snapshot, long nowUs)
    {
        _heardUs = nowUs;
        int lost = 0;
        for (int i = 0; i < Wheels.Count; i++)
        {
            int at = Snapshot.FirstWheel + (i * Snapshot.WheelWords);
            Servos[i].Report(snapshot, at);
            lost |= Servos[i].IsLost ? 1 << i : 0;
            snapshot[at + Snapshot.EndSpeed] = _tracks[i].Speed;
            snapshot[at + Snapshot.CutAcceleration] = _tracks[i].Acceleration;
        }

        snapshot[Snapshot.Trip] = _trip;
        snapshot[Snapshot.StopIsHigh] = _stopIsHigh ? 1 : 0;
        snapshot[Snapshot.Lost] = lost;
        snapshot[Snapshot.OffsetUs] = Servos[0].OffsetUs;
        snapshot[Snapshot.Ticks] = _ticks;
        snapshot[Snapshot.SpanUs] = _spanUs;
        snapshot[Snapshot.Overruns] = _overruns;
        snapshot[Snapshot.WorstGapUs] = _worstGapUs;
    }

    private long PlanUs(long nowUs) => Servos[0].OffsetUs + ((nowUs * Servos[0].RateQ12) >> 12);

    private void SetPower(int power)
    {
        _power = power;
        _endUs = Piece.Never;
        IsEnabled = power != Power.Off;
        Heartbeat &= IsEnabled;
        for (int i = 0; i < Wheels.Count; i++)
        {
            Servos[i].Open();
            Duties[i] = 0;
        }
    }

    private int SetUp(OrderKind kind, long[] order, long nowUs)
    {
        int value = (int)order[Order.Value];
        switch (kind)
        {
            case OrderKind.Power when value == Power.Off || _trip == Trip.None || (value == Power.Brake && IsEnabled):
                _heardUs = nowUs;
                SetPower(value);
                return Order.Done;
            case OrderKind.Clear:
                _trip = Trip.None;
                return Order.Done;
            case OrderKind.ResetTiming:
                _ticks = _spanUs = _overruns = _worstGapUs = 0;
                return Order.Done;
            case OrderKind.Gains:
                _lateLimitUs = order[Order.LateLimitUs];
                for (int i = 0; i < Wheels.Count; i++)
                {
                    if ((order[Order.Wheels] & (1 << i)) != 0)
                    {
                        Servos[i].SetGains(order);
                        _counters[i].Sign = (int)order[Order.EncoderSign];
                    }
                }

                return Order.Done;
            case OrderKind.Supply when value > 0:
                for (int i = 0; i < Wheels.Count; i++)
                {
                    Servos[i].SetSupply(value);
                }

                return Order.Done;
            default:
                return Order.Refused;
        }
    }

    private int Adjust(OrderKind kind, long[] order, long nowUs)
    {
        for (int i = 0; i < Wheels.Count; i++)
        {
            Servo servo = Servos[i];
            if (kind == OrderKind.Trims)
            {
                servo.TrimQ14 = (int)order[Order.Value + i];
            }
            else if (kind == OrderKind.Clock)
            {
                // The offset keeps the clock from jumping.
                servo.OffsetUs += ((nowUs * servo.RateQ12) >> 12) - ((nowUs * order[Order.Value]) >> 12);
                servo.RateQ12 = order[Order.Value];
            }
            else if (kind == OrderKind.Volts)
            {
                servo.OpenLoopMv = order[Order.Value + i];
            }
            else if ((order[Order.Wheels] & (1 << i)) != 0)
            {
                servo.Hold();
                _tracks[i].Reset();
                _endUs = Piece.Never;
            }
        }

        return Order.Done;
    }

    /// <summary>First checks that every wheel concerned can do its part, and only then changes any.</summary>
    private int Stage(OrderKind kind, long[] order, long planUs)
    {
        int wheels = 0;
        for (int i = 0; i < Wheels.Count; i++)
        {
            if (Servos[i].IsClosed && (kind != OrderKind.Piece || (order[Order.Wheels] & (1 << i)) != 0))
            {
                wheels |= 1 << i;
                if (kind == OrderKind.Commit ? !_tracks[i].HasDraft : kind != OrderKind.Cut && !_tracks[i].HasRoom(planUs))
                {
                    return Order.Refused;
                }
            }
        }

        // A cut that comes too late for the piece that it meant would be worked out on the wrong cubic.
        long atUs = order[Order.Value];
        if (wheels == 0 || kind > OrderKind.Cut || (kind == OrderKind.Cut && atUs < Servos[0].Piece.StartUs))
        {
            return Order.Refused;
        }

        for (int i = 0; i < Wheels.Count; i++)
        {
            if ((wheels & (1 << i)) != 0)
            {
                StageWheel(_tracks[i], kind, order);
            }
        }

        if (kind == OrderKind.Piece)
        {
            _draftUs = order[Order.DurationUs];
        }
        else
        {
            _endUs = kind == OrderKind.Commit ? atUs + _draftUs : kind == OrderKind.Cut ? atUs : Piece.Never;
        }

        return Order.Done;
    }

    private static void StageWheel(Track track, OrderKind kind, long[] order)
    {
        if (kind == OrderKind.Piece)
        {
            track.Draft(order);
        }
        else if (kind == OrderKind.Cut)
        {
            track.Cut(order[Order.Value]);
        }
        else
        {
            if (kind == OrderKind.Rest)
            {
                track.DraftRest();
            }

            track.Commit(order[Order.Value]);
        }
    }
}

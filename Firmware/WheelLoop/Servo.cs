using Grouser.Hardware;

namespace Grouser.Firmware.WheelLoop;

/// <summary>
/// One wheel's control law: a function of time and encoder count, with no I/O. The interpreter's cost is in instructions,
/// locals and calls, so this is one straight run of integer arithmetic on fields. The engine's is in width, so every division
/// is of 32 bits, which the chip does in hardware.
/// </summary>
internal sealed class Servo
{
    /// <summary><see cref="Order.EmfPerSpeed"/> is for a speed in Q16 counts each 2^SpeedShift µs.</summary>
    public const int SpeedShift = 16;

    /// <summary>The piece being played, in a ring of three.</summary>
    public Piece Piece = new();

    /// <summary>Whether the tick is to call <see cref="Step"/> and not <see cref="Drift"/>.</summary>
    public bool IsClosed;

    /// <summary>The wheel has been too far from its target.</summary>
    public bool IsLost;

    /// <summary>The plan's clock reads OffsetUs + RateQ12 × the real one. Slowing it slows the rover, on the same path.</summary>
    public long RateQ12 = Numbers.Q12, OffsetUs;

    /// <summary>Added to the table's stretch by adaptive traction and by steering; Q14.</summary>
    public int TrimQ14;

    /// <summary>What <see cref="Drift"/> applies; zero brakes.</summary>
    public long OpenLoopMv;

    private const int Shift = Piece.TimeShift;

    // The last update: its time on both clocks, its count and its output; and the output's integral, which gives means.
    private long _updatedUs, _planUs, _countQ16, _outputMvUs;
    private int _outputMv;

    // Where the encoder should be, and how much of that is slip.
    private long _targetQ16, _slipQ16;

    // For how long the current limit has held without a break.
    private long _limitedUs;

    // Of the piece, at the last update.
    private long _soil, _hub;
    private int _pull;

    // Gains give Q32 millivolts from Q16 counts, but for _ki, which takes whole counts times microseconds.
    private long _kp, _ki, _kd, _emfPerSwing, _emfPerSpeed;
    private int _limitMv, _supplyMv, _dutyPerMvQ16;
    private long _lostQ16, _laggedQ16, _integralQ32;
    private int _filterUs = 1, _sign = 1;

    public Servo()
    {
        Piece.Next = new Piece();
        Piece.Next.Next = new Piece();
        Piece.Next.Next.Next = Piece;
    }

    /// <summary>Takes on gains and limits. <see cref="SetSupply"/> must follow.</summary>
    public void SetGains(long[] order)
    {
        _kp = order[Order.Kp];
        _ki = order[Order.Ki];
        _kd = order[Order.Kd];
        _emfPerSwing = order[Order.EmfPerSwing];
        _emfPerSpeed = order[Order.EmfPerSpeed];
        _filterUs = (int)order[Order.FilterUs];
        _limitMv = (int)order[Order.LimitMv];
        _lostQ16 = order[Order.LostQ16];
        _sign = (int)order[Order.MotorSign];
    }

    /// <summary>Scales duty for the battery's voltage.</summary>
    public void SetSupply(int supplyMv)
    {
        _supplyMv = supplyMv;
        _dutyPerMvQ16 = _sign * (Motor.FullDuty * Numbers.Q16 / supplyMv);
    }

    /// <summary>Closes the loop on the wheel where it stands. Nothing of an earlier error or integral survives.</summary>
    public void Hold()
    {
        Open();
        _targetQ16 = _countQ16;
        Piece.Rest(_targetQ16 - _slipQ16);
        _laggedQ16 = _integralQ32 = 0;
        IsClosed = true;
    }

    /// <summary>Opens the loop, at zero output.</summary>
    public void Open()
    {
        _laggedQ16 = _countQ16;
        OpenLoopMv = _limitedUs = OffsetUs = _soil = _hub = 0;
        TrimQ14 = _pull = _outputMv = 0;
        RateQ12 = Numbers.Q12;
        IsClosed = IsLost = false;
    }

    /// <summary>Segment, soil table, feed-forward, feedback and limits. Returns the duty.</summary>
    /// <param name="nowUs">Later than the last update, by less than half an hour.</param>
    /// <param name="countQ16">The encoder's count then.</param>
    [WheelStep]
    public int Step(long nowUs, long countQ16)
    {
        int dtUs = (int)(nowUs - _updatedUs);
        _updatedUs = nowUs;
        _countQ16 = countQ16;
        _outputMvUs += (long)_outputMv * dtUs;

        // The plan is a function of the time alone, so a late tick loses no position.
        long planUs = OffsetUs + ((nowUs * RateQ12) >> 12);
        Piece piece = Piece;
        if (planUs >= piece.NextUs)
        {
            Piece = piece = piece.Next;
        }

        long t = (int)(planUs - piece.StartUs);
        int cell = (_pull = (int)(piece.Pull0 + ((piece.Pull1 * (t < piece.DurationUs ? t : piece.DurationUs)) >> Shift))) >> 12;
        _soil = piece.Cells[cell] + (piece.Cells[cell + Piece.MaxCells] * _pull);
        _hub = piece.Hub0 + ((piece.Hub1 * t) >> Shift);

        // The rim must outrun the hub by stretch times its speed: s / (1 - s) when driving, and s when braking.
        int stretch = (int)_soil >> Piece.SlipShift;
        if (stretch > 0)
        {
            stretch = (stretch << 14) / (Numbers.Q14 - stretch);
        }

        _slipQ16 += (((_hub * (stretch + TrimQ14)) >> 14) * (int)(planUs - _planUs)) >> Shift;
        _planUs = planUs;

        // target = C0 + (C1 + (C2 + C3 t) t) t + slip
        long meanSpeed = piece.C1 + (((piece.C2 + ((piece.C3 * t) >> Shift)) * t) >> Shift);
        long target = piece.C0 + ((meanSpeed * t) >> Shift) + _slipQ16;
        long error = target - countQ16;
        if (error > _lostQ16 || -error > _lostQ16)
        {
            IsLost = true;
        }

        // The swing is the error less a lagged copy of it: its filtered rate times the filter's time.
        long swing = ((error - _laggedQ16) * ((_filterUs << 12) / (_filterUs + dtUs))) >> 12;
        _laggedQ16 = error - swing;

        // V = R I + Ke w. The first term is the drive; limiting it limits the current.
        int mv = (int)((_soil >> Piece.FeedShift) + (((_kp * error) + (_kd * swing) + _integralQ32) >> 32));
        if (mv > _limitMv || -mv > _limitMv)
        {
            mv = mv > 0 ? _limitMv : -_limitMv;
            _limitedUs += dtUs;
        }
        else
        {
            _limitedUs = 0;
        }

        // The second is the back-EMF, at the target's speed less the error's.
        long targetSpeed = ((target - _targetQ16) * ((1 << 30) / dtUs)) >> (30 - SpeedShift);
        mv += (int)(((_emfPerSpeed * targetSpeed) - (_emfPerSwing * swing)) >> 32);
        _targetQ16 = target;
        if (mv > _supplyMv || -mv > _supplyMv)
        {
            mv = mv > 0 ? _supplyMv : -_supplyMv;
        }
        else if (_limitedUs == 0)
        {
            // Not while limited, against windup; and only whole counts, or a resting wheel would hunt between two.
            _integralQ32 += _ki * ((error + (Numbers.Q16 / 2)) >> 16) * dtUs;
        }

        return ((_outputMv = mv) * _dutyPerMvQ16) >> 16;
    }

    /// <summary>The open-loop update: <see cref="OpenLoopMv"/>, within the current limit. Returns the duty.</summary>
    public int Drift(long nowUs, long countQ16)
    {
        long dtUs = nowUs - _updatedUs;
        _updatedUs = nowUs;
        _countQ16 = countQ16;
        _outputMvUs += _outputMv * dtUs;

        long swing = (countQ16 - _laggedQ16) * _filterUs / (_filterUs + dtUs);
        _laggedQ16 = countQ16 - swing;
        long mv = OpenLoopMv;
        if (mv != 0)
        {
            long emfMv = (_emfPerSwing * swing) >> 32;
            mv = mv > emfMv + _limitMv ? emfMv + _limitMv : mv < emfMv - _limitMv ? emfMv - _limitMv : mv;
            mv = mv > _supplyMv ? _supplyMv : mv < -_supplyMv ? -_supplyMv : mv;
        }

        return ((_outputMv = (int)mv) * _dutyPerMvQ16) >> 16;
    }

    /// <summary>Writes this wheel's words of a snapshot.</summary>
    public void Report(long[] snapshot, int at)
    {
        snapshot[at + Snapshot.UpdatedUs] = _updatedUs;
        snapshot[at + Snapshot.CountQ16] = _countQ16;
        snapshot[at + Snapshot.TargetQ16] = _targetQ16;
        snapshot[at + Snapshot.SlipQ16] = _slipQ16;
        snapshot[at + Snapshot.OutputMv] = _outputMv;
        snapshot[at + Snapshot.OutputMvUs] = _outputMvUs;
        snapshot[at + Snapshot.LimitedUs] = _limitedUs;
        snapshot[at + Snapshot.Soil] = _soil;
        snapshot[at + Snapshot.Pull] = _pull;
        snapshot[at + Snapshot.Hub] = _hub;
        snapshot[at + Snapshot.Rise] = Piece.Cells[Piece.MaxCells];
        snapshot[at + Snapshot.Tag] = Piece.Tag;
    }
}

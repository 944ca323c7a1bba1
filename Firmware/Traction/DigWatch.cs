namespace Grouser.Firmware.Traction;

/// <summary>Decides that wheels are digging in: by the spin probe, by the gyro in a turn, or by the table where neither can tell.</summary>
internal sealed class DigWatch(WheelDrive drive, WheelMeter[] meters, Body body, Steering steering, Trimmer trimmer)
{
    /// <summary>A wheel that is digging in, or <see cref="Wheels.None"/>.</summary>
    public int Wheel = Wheels.None;

    /// <summary>What the probe adds to the front wheels' stretch, and takes from the rear ones'.</summary>
    public double Stretch;

    // A plan with more slip than the first is a skid turn. Above the second a wheel throws out soil faster than it meets more.
    private const double TurnSlip = 0.3, DiggingSlip = 0.6;

    // Steering that parts the two sides by this much stretch makes a skid turn of its own, for which the table knows no torque.
    private const long SteeredTurnQ14 = Numbers.Q14 * 2 / 5;

    // The probe's answer is lost if one count of the encoder is worth more than this share of the torque; or if the hub's speed,
    // and with it the load on each axle, changes by more than this share in a period.
    private const double CoarseShare = 0.15, UnsteadyShare = 0.04;

    // Two wheels' torque must be this many times the doubt in one's.
    private const double LeastDoubts = 2;

    // The sideways speed, as a share of the forward one, up to which a mecanum rover can be probed.
    private const double CrabShare = 0.3;

    private readonly SpinProbe _probe = new();
    private long _limitUs, _diggingUs, _hub;

    public void Configure(Parameters parameters) => _limitUs = parameters.Micros(Parameter.DigInMs);

    public void Reset()
    {
        Wheel = Wheels.None;
        Stretch = _diggingUs = 0;
        _probe.Reset();
    }

    /// <summary>Call it once a period, with the two pairs' latest readings.</summary>
    public void Update(SlipEstimator one, SlipEstimator other, long periodUs)
    {
        if (_limitUs == 0)
        {
            return;
        }

        // Two wheels cannot be set against each other, and mecanum wheels that crab would only turn the body. That leaves the table's word.
        bool isSpinning;
        if (body.Driven == Wheels.Count && !IsCrabbing())
        {
            isSpinning = Probe(one, other);
        }
        else
        {
            _probe.Reset();
            Stretch = 0;
            isSpinning = (body.IsMecanum || one.Sense * other.Sense > 0) && one.ReadSlip > DiggingSlip && other.ReadSlip > DiggingSlip;
        }

        // Steering disturbs the probe, but a rover that is seen to keep up is not digging.
        bool isDigging = (isSpinning && !steering.IsSeenMoving()) || steering.IsBlocked;
        _diggingUs = isDigging ? _diggingUs + periodUs : 0;
        if (isDigging && _diggingUs >= _limitUs)
        {
            Wheel = one.Sense * one.ExcessMv > other.Sense * other.ExcessMv ? 0 : 1;
        }
    }

    /// <summary>Whether the diagonals of a mecanum rover run at speeds that are not alike.</summary>
    private bool IsCrabbing()
    {
        double one = meters[0].TargetSpeed + meters[3].TargetSpeed;
        double other = meters[1].TargetSpeed + meters[2].TargetSpeed;
        return body.IsMecanum && Numbers.Abs(one - other) > CrabShare * Numbers.Abs(one + other);
    }

    private bool Probe(SlipEstimator one, SlipEstimator other)
    {
        // Only a pair that is driving counts: in a tight bend the inner one brakes, or stands.
        int first = one.Sense * one.PlannedMv > 0 ? one.Sense : 0;
        int second = other.Sense * other.PlannedMv > 0 ? other.Sense : 0;
        double plannedMv = (first * one.PlannedMv) + (second * other.PlannedMv);
        double slip = first == 0 || (second != 0 && other.PlannedSlip > one.PlannedSlip) ? other.PlannedSlip : one.PlannedSlip;
        bool isTurn = first != second || slip > TurnSlip;

        long hub = drive.State[Snapshot.FirstWheel + Snapshot.Hub + (first == 0 ? Snapshot.WheelWords : 0)];
        double change = hub - _hub;
        _hub = hub;

        // Wheels that take less torque than can be read are not digging.
        if (plannedMv < 1 + (LeastDoubts * one.DoubtMv) || 2 * meters[0].CountMv > CoarseShare * plannedMv
            || change * change > UnsteadyShare * UnsteadyShare * hub * hub
            || (!isTurn && trimmer.TrimsQ14[0] - trimmer.TrimsQ14[1] is > SteeredTurnQ14 or < -SteeredTurnQ14))
        {
            _probe.Reset();
        }
        else
        {
            double excessMv = (first * one.ExcessMv) + (second * other.ExcessMv);
            double fightMv = (first * (meters[0].ExcessMv - meters[trimmer.Partner(0)].ExcessMv))
                + (second * (meters[1].ExcessMv - meters[trimmer.Partner(1)].ExcessMv));
            _probe.Update(excessMv / plannedMv, fightMv / (2 * plannedMv), isTurn, slip > DiggingSlip);
        }

        Stretch = _probe.Stretch / (slip > 0 ? 1 - slip : 1);
        return _probe.IsSpinning;
    }
}

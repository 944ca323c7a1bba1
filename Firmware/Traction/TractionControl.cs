namespace Grouser.Firmware.Traction;

/// <summary>
/// Adaptive traction: reads the wheels' slip from their torque, and notices wheels that dig in. It works on the two pairs of
/// <see cref="Trimmer"/>, once for each rotation of the meters.
/// </summary>
internal sealed class TractionControl(
    WheelDrive drive, Beat beat, WheelMeter[] meters, SoilTable table, Body body, Steering steering, PoseFilter filter, Trimmer trimmer) : Job
{
    /// <summary>A wheel that is digging in, or <see cref="Wheels.None"/>.</summary>
    public int DugInWheel = Wheels.None;

    // Below this, friction and the encoder's steps swamp the torque.
    private const double MinSpeedMS = 0.03;

    // A change of trim takes torque of its own, to speed up wheel and rover, and steering takes more. Following that at once
    // would hunt, so each period follows only a share.
    private const double Share = 0.3, SteeredShare = 0.15;

    // A skid turn is planned at a high slip, where torque says little; so digging is looked for only below this one.
    private const double DigInPlannedSlip = 0.3;
    private const double DigInSlip = 0.6;

    // Steering that parts the two sides by this much stretch is a skid turn too.
    private const long SteeredTurnQ14 = Numbers.Q14 * 2 / 5;

    private readonly SlipEstimator[] _estimators = [new(table, body), new(table, body)];
    private readonly SpinProbe _probe = new();
    private bool _adaptive, _isReading;
    private long _digInUs, _diggingUs;
    private int _pair;
    private Stage _stage;

    private enum Stage
    {
        Observe,
        Judge,
        Locate,
        ReadBack,
    }

    public void Configure(Parameters parameters)
    {
        _adaptive = table.IsUsed && parameters.Whole(Parameter.Traction) == 2;
        _digInUs = parameters.Micros(Parameter.DigInMs);
        _estimators[0].Configure(parameters);
        _estimators[1].Configure(parameters);
    }

    public void Reset()
    {
        DugInWheel = Wheels.None;
        _stage = Stage.Observe;
        _isReading = false;
        _diggingUs = _pair = 0;
        _probe.Reset();
        _estimators[0].Reset();
        _estimators[1].Reset();
        trimmer.Adapted[0] = trimmer.Adapted[1] = trimmer.Probe = trimmer.DueUs = 0;
    }

    [Slice]
    public void Work(long nowUs)
    {
        int pair = _pair;
        SlipEstimator estimator = _estimators[pair];
        switch (_stage)
        {
            case Stage.Observe when !_adaptive || !drive.IsClosed:
                Rest(nowUs);
                return;
            case Stage.Observe:
                estimator.Observe(meters[pair], meters[trimmer.Partner(pair)], MinSpeedMS * body.CountsPerM);
                _pair = 1 - pair;
                _stage = pair == 0 ? Stage.Observe : Stage.Judge;
                return;
            case Stage.Judge:
                Judge();
                _stage = Stage.Locate;
                return;
            case Stage.Locate when estimator.Locate(drive.State, WheelDrive.At(pair), WheelDrive.At(trimmer.Partner(pair)), _isReading):
                _stage = Stage.ReadBack;
                return;
            case Stage.ReadBack:
                estimator.ReadBack();
                break;
        }

        _pair = 1 - pair;
        _stage = Stage.Locate;
        if (pair == 1)
        {
            Publish(nowUs);
            Rest(nowUs);
        }
    }

    /// <summary>Wakes the trimmer, unless there is nothing to give the wheels and nothing to take away.</summary>
    private void Publish(long nowUs)
    {
        double[] adapted = trimmer.Adapted;
        if (_isReading || adapted[0] != 0 || adapted[1] != 0 || trimmer.Probe != _probe.Stretch)
        {
            adapted[0] = _estimators[0].Trim;
            adapted[1] = _estimators[1].Trim;
            trimmer.Probe = _probe.Stretch;
            trimmer.DueUs = steering.IsActive ? trimmer.DueUs : nowUs;
        }
    }

    private void Rest(long nowUs)
    {
        long periodUs = Gauges.Beats * beat.PeriodUs;
        DueUs = DueUs + periodUs > nowUs ? DueUs + periodUs : nowUs + periodUs;
        _stage = Stage.Observe;
    }

    /// <summary>Pools the two pairs' torques, and looks for digging.</summary>
    private void Judge()
    {
        SlipEstimator one = _estimators[0];
        SlipEstimator other = _estimators[1];
        if (one.Sense == 0 || other.Sense == 0)
        {
            _probe.Reset();
            _diggingUs = 0;
            return;
        }

        // A slope pulls both sides alike. A difference between them is as likely to be the motors', and acting on it would steer.
        // The diagonals of a mecanum rover push in two directions, so each has its own part of the slope.
        double excessMv = (one.ExcessMv + other.ExcessMv) / 2;
        double plannedMv = (one.PlannedMv + other.PlannedMv) / 2;
        double share = filter.HasBeenFixed ? SteeredShare : Share;
        bool pools = !body.IsMecanum;
        _isReading = one.Believe(pools ? excessMv : one.ExcessMv, pools ? plannedMv : one.PlannedMv, share)
            | other.Believe(pools ? excessMv : other.ExcessMv, pools ? plannedMv : other.PlannedMv, share);

        bool digging = false;
        if (_digInUs == 0 || one.Sense != other.Sense || one.Sense * plannedMv < 1
            || one.PlannedSlip > DigInPlannedSlip || other.PlannedSlip > DigInPlannedSlip
            || trimmer.TrimsQ14[0] - trimmer.TrimsQ14[1] is > SteeredTurnQ14 or < -SteeredTurnQ14)
        {
            _probe.Reset();
        }
        else if (body.Driven == Wheels.Count)
        {
            double fightMv = (meters[0].ExcessMv + meters[1].ExcessMv - meters[2].ExcessMv - meters[3].ExcessMv) / 4;
            _probe.Update(excessMv / plannedMv, fightMv / plannedMv);
            digging = _probe.IsSpinning;
        }
        else
        {
            // Two wheels cannot be set against each other, which leaves only the table's word.
            digging = one.ReadSlip > DigInSlip && other.ReadSlip > DigInSlip;
        }

        // Steering disturbs the probe, but a rover that is seen to keep up is not digging.
        digging = (digging && !steering.IsSeenOnPlan()) || (_digInUs > 0 && steering.BlockedS > 0);
        _diggingUs = digging ? _diggingUs + (Gauges.Beats * beat.PeriodUs) : 0;
        if (digging && _diggingUs >= _digInUs)
        {
            DugInWheel = one.Sense * (one.ExcessMv - other.ExcessMv) > 0 ? 0 : 1;
        }
    }
}

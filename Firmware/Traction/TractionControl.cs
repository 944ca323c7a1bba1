namespace Grouser.Firmware.Traction;

/// <summary>
/// Adaptive traction: reads the wheels' slip from their torque, and notices wheels that dig in. It works on the two pairs of
/// <see cref="Trimmer"/>, once for each rotation of the meters.
/// </summary>
internal sealed class TractionControl(
    WheelDrive drive, Beat beat, WheelMeter[] meters, SoilTable table, Body body, Steering steering, PoseFilter filter, Trimmer trimmer)
        : Job
{
    /// <summary>Watches for wheels that are burying themselves.</summary>
    public readonly DigWatch Digging = new(drive, meters, body, steering, trimmer);

    // Below this, friction and the encoder's steps swamp the torque.
    private const double MinSpeedMS = 0.03;

    // A change of trim takes torque of its own, to speed up wheel and rover, and steering takes more. Following that at once
    // would hunt, so each period follows only a share.
    private const double Share = 0.3, SteeredShare = 0.15;

    private readonly SlipEstimator[] _estimators = [new(table, body), new(table, body)];
    private bool _adaptive, _isReading;
    private int _pair;
    private Stage _stage;

    private enum Stage
    {
        Observe,
        Judge,
        Dig,
        Locate,
        ReadBack,
    }

    public void Configure(Parameters parameters)
    {
        _adaptive = table.IsUsed && parameters.Whole(Parameter.Traction) == 2;
        Digging.Configure(parameters);
        _estimators[0].Configure(parameters);
        _estimators[1].Configure(parameters);
    }

    public void Reset()
    {
        _stage = Stage.Observe;
        _isReading = false;
        _pair = 0;
        Digging.Reset();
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
                _stage = Stage.Dig;
                return;
            case Stage.Dig:
                Digging.Update(_estimators[0], _estimators[1], Gauges.Beats * beat.PeriodUs);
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
        if (_isReading || adapted[0] != 0 || adapted[1] != 0 || trimmer.Probe != Digging.Stretch)
        {
            adapted[0] = _estimators[0].Trim;
            adapted[1] = _estimators[1].Trim;
            trimmer.Probe = Digging.Stretch;
            trimmer.DueUs = steering.IsActive ? trimmer.DueUs : nowUs;
        }
    }

    private void Rest(long nowUs)
    {
        long periodUs = Gauges.Beats * beat.PeriodUs;
        DueUs = DueUs + periodUs > nowUs ? DueUs + periodUs : nowUs + periodUs;
        _stage = Stage.Observe;
    }

    /// <summary>Pools the two pairs' torques.</summary>
    private void Judge()
    {
        SlipEstimator one = _estimators[0];
        SlipEstimator other = _estimators[1];
        if (one.Sense == 0 || other.Sense == 0)
        {
            return;
        }

        // A slope pulls both sides alike. A difference between them is as likely to be the motors', and acting on it would steer.
        // The diagonals of a mecanum rover push in two directions, so each has its own part of the slope.
        double excessMv = (one.ExcessMv + other.ExcessMv) / 2;
        double plannedMv = (Numbers.Abs(one.PlannedMv) + Numbers.Abs(other.PlannedMv)) / 2;
        double share = filter.HasBeenFixed ? SteeredShare : Share;
        bool pools = !body.IsMecanum;
        _isReading = one.Believe(pools ? excessMv : one.ExcessMv, pools ? plannedMv : one.PlannedMv, share)
            | other.Believe(pools ? excessMv : other.ExcessMv, pools ? plannedMv : other.PlannedMv, share);
    }
}

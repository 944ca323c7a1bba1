namespace Grouser.Firmware.Navigation;

/// <summary>
/// Keeps the pose from the encoders, less the slip that the wheels were given, and from the gyro where there is one. Beside it, it
/// keeps the pose of the plan, and has the one steered to the other.
/// </summary>
internal sealed class Odometry(
    WheelDrive drive, Beat beat, Body body, PoseFilter filter, GyroHeading gyro, Steering steering, Trimmer trimmer, Mover mover) : Job
{
    /// <summary>How often a host wants the pose; zero if it has not asked.</summary>
    public long WantedUs;

    private const long PeriodUs = 100_000;

    // A gyro's heading is steered by on every second beat.
    private const int SteeredBeats = 2;

    // With the wheels still, a slower turn than this is the gyro's own drift, and a parked rover stays parked.
    private const double ParkedRadS = 0.01;
    private const long ParkedUs = 400_000;

    private readonly long[] _groundQ16 = new long[Wheels.Count], _plannedQ16 = new long[Wheels.Count];
    private readonly double[] _travels = new double[Wheels.Count], _axes = new double[Body.Axes];
    private long _sampledUs, _countedUs, _plannedUs;
    private double _spanS, _gyroRad, _planSpanS;
    private bool _isStill;
    private Stage _stage;

    private enum Stage
    {
        Sample,
        Estimate,
        Fix,
        Plan,
        Steer,
    }

    /// <summary>Makes the present place the origin, for both poses.</summary>
    public void Reset(long nowUs)
    {
        drive.Look(nowUs);
        Sample();
        SamplePlan();
        _gyroRad = gyro.AngleAt(nowUs);
        _stage = Stage.Sample;
        filter.Reset(nowUs);
        steering.Reset();
    }

    [Slice]
    public void Work(long nowUs)
    {
        switch (_stage)
        {
            case Stage.Sample when drive.LookedUs == _sampledUs:
                DueUs = beat.NextUs;
                return;
            case Stage.Sample:
                Sample();
                _stage = Stage.Estimate;
                return;
            case Stage.Estimate:
                Estimate();
                _stage = filter.HasFix ? Stage.Fix : Stage.Plan;
                if (_stage == Stage.Fix || IsPlanDue())
                {
                    return;
                }

                break;
            case Stage.Fix:
                filter.TakeFix();
                _stage = filter.HasFix ? Stage.Fix : Stage.Plan;
                return;
            case Stage.Plan:
                if (Plan(nowUs))
                {
                    _stage = Stage.Steer;
                    return;
                }

                break;
            default:
                steering.Steer(_axes, _planSpanS, drive.Rate);
                trimmer.DueUs = nowUs;
                break;
        }

        Rest();
    }

    private bool IsSteeredByGyro => gyro.State == GyroState.Ok && drive.IsClosed && mover.Mode != Mode.Idle;

    /// <summary>The plan is followed more slowly than a host may ask for the pose.</summary>
    private bool IsPlanDue() =>
        _sampledUs - _plannedUs > (IsSteeredByGyro ? SteeredBeats * beat.PeriodUs : PeriodUs) - (beat.PeriodUs / 2);

    /// <summary>Waits for a whole number of beats, so that it always finds a fresh snapshot.</summary>
    private void Rest()
    {
        long beatUs = beat.PeriodUs;
        long beats = (WantedUs > 0 && WantedUs < PeriodUs ? WantedUs : PeriodUs) / beatUs;

        // A sample may be a beat late, and a host's line must not wait for it.
        beats -= beats > SteeredBeats && WantedUs > 0 ? 1 : 0;
        beats = beats > SteeredBeats && IsSteeredByGyro ? SteeredBeats : beats < 1 ? 1 : beats;
        beats = beats < SteeredBeats && beatUs > Beat.ShortestUs * 2 && WantedUs == 0 ? SteeredBeats : beats;
        _stage = Stage.Sample;
        DueUs = beat.NextUs + ((beats - 1 - ((beat.NextUs - _sampledUs - (beatUs / 2)) / beatUs)) * beatUs);
    }

    private void Sample()
    {
        long[] state = drive.State;
        bool isStill = true;
        int at = Snapshot.FirstWheel;
        for (int i = 0; i < Wheels.Count; i++)
        {
            long travelQ16 = state[at + Snapshot.CountQ16] - state[at + Snapshot.SlipQ16] - _groundQ16[i];
            _groundQ16[i] += travelQ16;
            _travels[i] = travelQ16;

            // A held wheel may rock by a count.
            isStill &= travelQ16 is <= Numbers.Q16 and >= -Numbers.Q16 && (state[at + Snapshot.Hub] == 0 || drive.Rate == 0);
            at += Snapshot.WheelWords;
        }

        _isStill = isStill;

        // The counts are those of the last tick, which on the stock runtime is well before the snapshot.
        long countedUs = state[Snapshot.FirstWheel + Snapshot.UpdatedUs];
        _spanS = countedUs > _countedUs ? (countedUs - _countedUs) / 1e6 : 1e-6;
        _countedUs = countedUs;
        _sampledUs = drive.LookedUs;
    }

    private void Estimate()
    {
        double[] axes = _axes;
        body.FromWheels(_travels, axes);

        // The wheel loop counts a steering correction as slip, but it does move the rover.
        double[] given = steering.GivenAxes;
        double steeredS = steering.IsActive ? _spanS * drive.Rate : 0;
        double forwardM = ((axes[Body.Forward] / Numbers.Q16) + (given[Body.Forward] * steeredS)) / body.CountsPerM;
        double sideM = ((axes[Body.Side] / Numbers.Q16) + (given[Body.Side] * steeredS)) / body.CountsPerM;
        double turnRad = ((axes[Body.Turn] / Numbers.Q16) + (given[Body.Turn] * steeredS)) / body.CountsPerHeadingRad;
        filter.Move(forwardM, sideM, gyro.State == GyroState.None ? turnRad : Turned(turnRad, forwardM), _spanS, _sampledUs);
    }

    /// <summary>How far the rover has turned: by the gyro if that can be believed, and otherwise by the wheels.</summary>
    private double Turned(double wheelsRad, double forwardM)
    {
        double gyroRad = gyro.AngleAt(_sampledUs) - _gyroRad;
        _gyroRad += gyroRad;
        gyro.StillUs = _isStill ? gyro.StillUs : _sampledUs;
        if (!(steering.HasGyro = gyro.IsTrusted))
        {
            return wheelsRad * steering.TurnYield;
        }

        if (_sampledUs - gyro.StillUs > ParkedUs)
        {
            return gyro.RateRadS is < ParkedRadS and > -ParkedRadS ? 0 : gyroRad;
        }

        // Open loop, the wheels may well be on a stand.
        if (!drive.IsClosed)
        {
            return gyroRad;
        }

        steering.LearnTurn(wheelsRad, gyroRad, forwardM, _spanS);
        double repairRad = gyro.Compare(wheelsRad, gyroRad);
        if (repairRad != 0)
        {
            steering.ForgetGyro();
        }

        return gyroRad + repairRad;
    }

    /// <summary>Leaves the plan's travel since the last time in the axes.</summary>
    private void SamplePlan()
    {
        long[] state = drive.State;
        int at = Snapshot.FirstWheel;
        for (int i = 0; i < Wheels.Count; i++)
        {
            long travelQ16 = state[at + Snapshot.TargetQ16] - state[at + Snapshot.SlipQ16] - _plannedQ16[i];
            _plannedQ16[i] += travelQ16;
            _travels[i] = (double)travelQ16 / Numbers.Q16;
            at += Snapshot.WheelWords;
        }

        _planSpanS = drive.Rate * (drive.LookedUs - _plannedUs) / 1e6;
        _plannedUs = drive.LookedUs;
    }

    /// <summary>Advances the plan's pose, and returns whether there is steering to do.</summary>
    private bool Plan(long nowUs)
    {
        // Both poses must be of one snapshot.
        if (drive.LookedUs != _sampledUs)
        {
            Sample();
            Estimate();
        }

        SamplePlan();
        bool wasActive = steering.IsActive;
        if (mover.Mode == Mode.Mission || IsSteeredByGyro)
        {
            body.FromWheels(_travels, _axes);
            steering.Follow(_axes, mover.Mode == Mode.Mission);
        }
        else
        {
            steering.Release();
        }

        trimmer.DueUs = wasActive && !steering.IsActive ? nowUs : trimmer.DueUs;
        if (!steering.IsActive || _planSpanS <= 0)
        {
            return false;
        }

        for (int i = 0; i < Wheels.Count; i++)
        {
            steering.Rolling[i] = _travels[i] / _planSpanS;
        }

        return true;
    }
}

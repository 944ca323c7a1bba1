namespace Grouser.Firmware.Console;

/// <summary>The least urgent job: it sends a line of the rover's state as often as was asked, or as the slack allows.</summary>
internal sealed class Telemetry(
    WheelDrive drive, Body body, Mover mover, Supervisor supervisor, Battery battery, Pose pose, PoseFilter filter, WheelMeter[] meters,
    Trimmer trimmer, Sender sender) : Job
{
    public const int MaxHz = 50;

    // Where each list starts among the line's numbers.
    private const int Speeds = 5, Slips = 9, Torques = 13, Duties = 17, Errors = 21, Timing = 25, Count = 27;

    private readonly Message _line = new(96 + (Count * Decimals.MaxWritten), Count);
    private readonly byte[] _template = Template.Of(
        "tm n=%0 t=%3 x=%3 y=%3 heading=%3 speed=%3,%3,%3,%3 slip=%2,%2,%2,%2 torque=%2,%2,%2,%2 duty=%2,%2,%2,%2 error=%4,%4,%4,%4 "
        + "gap_us=%0 overruns=%0");

    private long _periodUs, _nextUs, _lines;
    private int _wheel;
    private Stage _stage;

    private enum Stage
    {
        Body,
        Wheel,
        Render,
        Send,
    }

    public void SetRate(int hz, long nowUs)
    {
        _periodUs = hz == 0 ? 0 : 1_000_000 / hz;
        DueUs = _nextUs = nowUs;
    }

    [Slice]
    public void Work(long nowUs)
    {
        switch (_stage)
        {
            case Stage.Body when _periodUs == 0:
                DueUs = Never;
                break;
            case Stage.Body:
                TakeBody(nowUs);
                _stage = Stage.Wheel;
                break;
            case Stage.Wheel:
                TakeWheel(_wheel++);
                _stage = _wheel == Wheels.Count ? Stage.Render : Stage.Wheel;
                break;
            case Stage.Render:
                _stage = _line.Render() ? Stage.Send : Stage.Render;
                break;
            default:
                _stage = sender.Send(_line, nowUs) ? Stage.Body : Stage.Send;
                DueUs = _stage == Stage.Send ? sender.ReadyUs : _nextUs;
                break;
        }
    }

    private void TakeBody(long nowUs)
    {
        _nextUs = _nextUs + _periodUs > nowUs ? _nextUs + _periodUs : nowUs + _periodUs;
        _wheel = 0;
        _line.Begin(hasCrc: true);
        _line.Say(_template);

        double[] numbers = _line.Numbers;
        double timeS = mover.MissionTimeS(nowUs);
        numbers[0] = _lines++;
        numbers[1] = timeS < 0 ? 0 : timeS;

        // The pose may be a tenth of a second old, and would not belong with that time.
        double ageS = (nowUs - filter.MovedUs) / 1e6;
        numbers[2] = pose.XM + (ageS * ((filter.ForwardMS * pose.Cos) - (filter.SideMS * pose.Sin)));
        numbers[3] = pose.YM + (ageS * ((filter.ForwardMS * pose.Sin) + (filter.SideMS * pose.Cos)));
        numbers[4] = pose.HeadingRad + (ageS * filter.TurnRadS);
        drive.Time();
        numbers[Timing] = drive.WorstGapUs;
        numbers[Timing + 1] = drive.Overruns;
    }

    private void TakeWheel(int wheel)
    {
        double[] numbers = _line.Numbers;
        long[] state = drive.State;
        int at = Snapshot.FirstWheel + (wheel * Snapshot.WheelWords);
        bool isClosed = drive.IsClosed && wheel < body.Driven;
        double stretch = Slip.StretchOf(state[at + Snapshot.Soil]) + (trimmer.TrimsQ14[wheel] / (double)Numbers.Q14);
        double errorQ16 = state[at + Snapshot.TargetQ16] - state[at + Snapshot.CountQ16];
        numbers[Speeds + wheel] = meters[wheel].Speed / body.CountsPerM;
        numbers[Slips + wheel] = isClosed && state[at + Snapshot.Hub] != 0 && drive.Rate > 0 ? Slip.FromStretch(stretch) : 0;
        numbers[Torques + wheel] = supervisor.IsPowered ? meters[wheel].TorqueNm : 0;
        numbers[Duties + wheel] = (double)state[at + Snapshot.OutputMv] / battery.SupplyMv;
        numbers[Errors + wheel] = isClosed ? errorQ16 / (Numbers.Q16 * body.CountsPerM) : 0;
    }
}

namespace Grouser.Firmware.Motion;

/// <summary>
/// Turns segments into pieces and hands them to the wheel loop, ahead of time and a slice at a time. It knows where the staged
/// motion ends. Its times are by the plan's clock.
/// </summary>
internal sealed class Stager(WheelDrive drive, Body body, SoilWindow window)
{
    /// <summary>Counts a second, in the speeds of a piece.</summary>
    public const double SpeedUnit = Numbers.Q16 * TimeUnitS;

    /// <summary>The unit of time of a piece's rates.</summary>
    public const double TimeUnitS = (1 << Piece.TimeShift) / 1e6;

    /// <summary>When the last piece starts, and when the staged motion ends.</summary>
    public long StartUs, EndUs;

    /// <summary>The last piece is a rest, so the next may start whenever it is ready.</summary>
    public bool IsAtRest = true;

    public bool IsBusy;

    // Allows for the wheel loop's clock being read a little after or before this side's.
    private const long MarginUs = 2000;

    private readonly long[] _order = new long[Order.Length];
    private readonly long[] _speeds = new long[Wheels.Count];
    private short[] _words = new short[0];
    private int _at, _wheel, _exponent;
    private bool _isPaired;

    // The start of the piece before the last. The ring of three has room once that is playing.
    private long _roomUs;
    private double _speedScale, _frictionMv, _inertiaMv, _realInertiaMv;
    private Stage _stage;

    private enum Stage
    {
        Shape,
        Fill,
        Send,
        Commit,
    }

    public void Configure(Parameters parameters)
    {
        _frictionMv = body.MvPerNm * parameters[Parameter.FrictionNm];
        _inertiaMv = body.MvPerNm * parameters[Parameter.InertiaKgM2] / (body.CountsPerRad * SpeedUnit / 1e6);
    }

    /// <summary>Starts afresh from wheels that have just been told to hold.</summary>
    public void Reset()
    {
        for (int i = 0; i < Wheels.Count; i++)
        {
            _speeds[i] = 0;
        }

        StartUs = EndUs = _roomUs = 0;
        IsAtRest = true;
        IsBusy = false;
    }

    /// <summary>For how much longer every wheel's ring is full; zero or less if there is room.</summary>
    public long FullUs(long planUs) => _roomUs + MarginUs - planUs;

    /// <summary>Starts on a segment, which follows at <see cref="EndUs"/>.</summary>
    /// <param name="words">Holds it.</param>
    /// <param name="at">Where.</param>
    /// <param name="rate">1; or, for a segment that is in real time, the rate of the plan's clock.</param>
    /// <param name="isPaired">Only the front wheels are given, and the rear ones do the same.</param>
    public void Begin(short[] words, int at, double rate, bool isPaired)
    {
        _words = words;
        _at = at + Segment.FirstWheel;
        _exponent = Segment.Exponent(words[at + Segment.Flags]);
        _speedScale = (1 << (_exponent - Segment.LeastExponent)) * (SpeedUnit / (1 << -Segment.LeastExponent)) / rate;
        _realInertiaMv = _inertiaMv * rate * rate;
        _order[Order.Kind] = (int)OrderKind.Piece;
        _order[Order.DurationUs] = (long)(1000 * rate * words[at + Segment.DurationMs]);
        _isPaired = isPaired;
        _wheel = 0;
        _stage = Stage.Shape;
        IsBusy = true;
    }

    /// <summary>Does one slice of what was begun. The segment is staged when <see cref="IsBusy"/> falls.</summary>
    public void Continue(long nowUs)
    {
        if (_stage == Stage.Shape)
        {
            Shape();
            _stage = Stage.Fill;
            return;
        }

        // A refusal means that the wheel loop has no room just yet, or has tripped; so it is simply tried again.
        if (_stage != Stage.Commit)
        {
            if (_stage == Stage.Send || window.Fill(_order))
            {
                Send(nowUs);
            }

            return;
        }

        long soonestUs = drive.PlanUs(nowUs) + MarginUs;
        EndUs = IsAtRest && EndUs < soonestUs ? soonestUs : EndUs;
        IsBusy = !Commit(OrderKind.Commit, _order[Order.DurationUs], nowUs);
    }

    /// <summary>Ends the staged motion in a rest. Returns false if the wheel loop has no room for it yet.</summary>
    public bool Rest(long nowUs) => Commit(OrderKind.Rest, 0, nowUs);

    /// <summary>Drops all that is staged beyond a time. Returns false if that time has passed already.</summary>
    public bool Cut(long cutUs, long nowUs)
    {
        cutUs = cutUs < EndUs ? cutUs : EndUs;
        if (!drive.Send(OrderKind.Cut, cutUs, nowUs))
        {
            return false;
        }

        for (int i = 0; i < 2 && StartUs >= cutUs; i++)
        {
            StartUs = _roomUs;
            _roomUs = 0;
        }

        EndUs = cutUs;
        IsAtRest = false;
        return true;
    }

    /// <summary>Takes on a wheel's speed at a cut, from a snapshot, and returns it in counts/s.</summary>
    public double TakeSpeed(int wheel) => (_speeds[wheel] = drive.State[WheelDrive.At(wheel) + Snapshot.EndSpeed]) / SpeedUnit;

    private void Send(long nowUs)
    {
        _stage = Stage.Send;
        if (drive.Send(_order, nowUs))
        {
            _at += Segment.WheelWords;
            _stage = ++_wheel == (_isPaired ? 2 : body.Driven) ? Stage.Commit : Stage.Shape;
        }
    }

    private bool Commit(OrderKind kind, long durationUs, long nowUs)
    {
        if (!drive.Send(kind, EndUs, nowUs))
        {
            return false;
        }

        _roomUs = StartUs;
        StartUs = EndUs;
        EndUs += durationUs;
        IsAtRest = kind == OrderKind.Rest;
        return true;
    }

    /// <summary>Writes the wheel's motion into the order, and finds its place in the soil table.</summary>
    private void Shape()
    {
        short[] words = _words;
        long[] order = _order;
        int at = _at;
        int wheel = _wheel;
        long travel = (words[at + Segment.TravelHigh] << 16) + (words[at + Segment.TravelLow] & 0xFFFF);
        long speed = (long)(_speedScale * words[at + Segment.EndSpeed]);
        int angle = words[at + Segment.Angle];
        order[Order.Wheels] = (_isPaired ? 0b101 : 1) << wheel;
        order[Order.TravelQ16] = travel << (_exponent - Segment.LeastExponent);
        order[Order.EndSpeed] = speed;
        order[Order.EndHub] = (long)(_speedScale * words[at + Segment.EndHubSpeed]);
        order[Order.Sense] = angle < 0 ? -1 : 1;

        // What the motor takes for itself: friction, and its own inertia.
        double frictionMv = travel > 0 ? _frictionMv : travel < 0 ? -_frictionMv : 0;
        int biasMv = (int)(frictionMv + (_realInertiaMv * (speed - _speeds[wheel]) / order[Order.DurationUs]));
        bool moves = travel != 0 || _speeds[wheel] != 0 || order[Order.EndHub] != 0;
        _speeds[wheel] = speed;
        if (_isPaired)
        {
            _speeds[wheel + 2] = speed;
        }

        window.Select(words[at + Segment.Load], angle, biasMv, moves);
        window.Locate(order, words[at + Segment.StartPull], words[at + Segment.EndPull]);
    }
}

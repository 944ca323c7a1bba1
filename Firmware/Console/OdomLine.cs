namespace Grouser.Firmware.Console;

/// <summary>
/// Sends the pose often and cheaply: whole numbers with no names, and their sum in place of a CRC. docs/protocol.md has the layout.
/// </summary>
internal sealed class OdomLine(
    WheelDrive drive, Beat beat, Body body, Pose pose, PoseFilter filter, Steering steering, Tally tally, Battery battery,
    Supervisor supervisor, Sender sender) : Job
{
    /// <summary>From this time until the next line has gone, the estimators go ahead of the console.</summary>
    public long OverdueUs = Never;

    // Where the beat has had to slow, a line is not overdue for this many, or a high rate would hold up every command.
    private const int FewestBeats = 3;

    private const int Angles = 7, Battery = 11, State = 12, Sum = 13, Count = 14;
    private const int HasGyro = 4, Modulus = 997, TurnMrad = 6283;

    // No number has more digits than the time, which lasts 300 years.
    private const int MaxDigits = 13;

    // The time, the position and the rest at their longest, with signs and spaces.
    private const int MaxBytes = 4 + (Count * (MaxDigits + 2));

    private const int NumbersPerSlice = 7;

    private readonly Message _line = new(MaxBytes, 0);
    private readonly long[] _numbers = new long[Count];
    private long _periodUs, _nextUs, _movedUs;

    // How many numbers are still to be written; they go in from the end, so that no digits need be counted.
    private int _left;

    /// <summary>Returns the period; zero for no lines.</summary>
    public long SetRate(int hz, long nowUs)
    {
        DueUs = _nextUs = nowUs;
        OverdueUs = Never;
        return _periodUs = hz == 0 ? 0 : 1_000_000 / hz;
    }

    [Slice]
    public void Work(long nowUs)
    {
        if (_left > 0)
        {
            Write();
        }
        else if (!_line.IsSent)
        {
            bool isSent = sender.Send(_line, nowUs);
            long soonestUs = beat.PeriodUs > Beat.ShortestUs ? _movedUs + (FewestBeats * beat.PeriodUs) : 0;
            DueUs = isSent ? _nextUs : sender.ReadyUs;
            OverdueUs = !isSent || _periodUs == 0 ? Never : _nextUs > soonestUs ? _nextUs : soonestUs;
        }
        else if (_periodUs == 0 || filter.MovedUs == _movedUs)
        {
            DueUs = _periodUs == 0 ? Never : beat.NextUs;
        }
        else
        {
            // A line that is a little late is made up for, so that the mean rate is the one asked for.
            _nextUs = (_nextUs > nowUs - (2 * _periodUs) ? _nextUs : nowUs) + _periodUs;
            Take();
        }
    }

    private void Take()
    {
        long[] numbers = _numbers;
        long headingMrad = (long)(1000 * Numbers.Wrap(pose.HeadingRad));
        numbers[0] = (_movedUs = filter.MovedUs) / 1000;
        numbers[1] = (long)(1000 * pose.XM);
        numbers[2] = (long)(1000 * pose.YM);
        numbers[3] = headingMrad;
        numbers[4] = (long)(1000 * filter.ForwardMS);
        numbers[5] = (long)(1000 * filter.SideMS);
        numbers[6] = (long)(1000 * filter.TurnRadS);
        double turnsPerQ16 = 1 / (2 * Numbers.Pi * Numbers.Q16 * body.CountsPerRad);
        for (int i = 0; i < Wheels.Count; i++)
        {
            long countQ16 = drive.State[Snapshot.FirstWheel + Snapshot.CountQ16 + (i * Snapshot.WheelWords)] - tally.ZerosQ16[i];
            long mrad = (long)(TurnMrad * turnsPerQ16 * countQ16) % TurnMrad;
            numbers[Angles + i] = mrad < 0 ? mrad + TurnMrad : mrad;
        }

        numbers[Battery] = (long)((100 * battery.Volts) + 0.5);
        numbers[State] = supervisor.State + (steering.HasGyro ? HasGyro : 0);
        long sum = (numbers[0] + numbers[1] + numbers[2] + headingMrad + numbers[4] + numbers[5] + numbers[6] + numbers[7] + numbers[8]
            + numbers[9] + numbers[10] + numbers[Battery] + numbers[State]) % Modulus;
        numbers[Sum] = sum < 0 ? sum + Modulus : sum;

        _left = Count;
        _line.IsSent = false;
        _line.Length = MaxBytes;
        _line.Start = MaxBytes - 2;
        _line.Bytes[MaxBytes - 2] = (byte)'\r';
        _line.Bytes[MaxBytes - 1] = (byte)'\n';
    }

    private void Write()
    {
        byte[] bytes = _line.Bytes;
        int at = _line.Start;
        for (int n = 0; n < NumbersPerSlice; n++)
        {
            long number = _numbers[--_left];
            long rest = number < 0 ? -number : number;
            bytes[--at] = (byte)('0' + (rest % 10));
            for (int i = 1; i < MaxDigits && (rest /= 10) != 0; i++)
            {
                bytes[--at] = (byte)('0' + (rest % 10));
            }

            if (number < 0)
            {
                bytes[--at] = (byte)'-';
            }

            bytes[--at] = (byte)' ';
        }

        if (_left == 0)
        {
            bytes[--at] = (byte)'d';
            bytes[--at] = (byte)'o';
        }

        _line.Start = at;
    }
}

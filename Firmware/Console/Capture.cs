namespace Grouser.Firmware.Console;

/// <summary>Records one wheel faster than the console could report it, for step responses.</summary>
internal sealed class Capture(WheelDrive drive, Beat beat) : Job
{
    public const int Samples = 128, MeanUnitMv = 2;

    /// <summary>Time and count since the first sample.</summary>
    public readonly int[] TimesUs = new int[Samples], Counts = new int[Samples];

    /// <summary>The mean output since the sample before, in units of <see cref="MeanUnitMv"/>.</summary>
    public readonly short[] Means = new short[Samples];

    public int Taken;

    private const long SpacingUs = 4000;

    // Where the wheel's words start in a snapshot; zero until one is chosen.
    private int _at;
    private long _firstUs, _firstQ16, _lastUs, _lastMvUs;

    public void Start(int wheel, long nowUs)
    {
        _at = WheelDrive.At(wheel);
        _lastUs = Taken = 0;
        DueUs = nowUs;
    }

    [Slice]
    public void Work(long nowUs)
    {
        if (_at == 0 || Taken == Samples)
        {
            DueUs = Never;
            return;
        }

        // The servo's own time goes with its count. Its updates jitter, so allow them to be a little early.
        drive.Look(nowUs);
        long[] state = drive.State;
        long atUs = state[_at + Snapshot.UpdatedUs];
        long mvUs = state[_at + Snapshot.OutputMvUs];
        if (atUs - _lastUs < SpacingUs * 3 / 4)
        {
            DueUs = nowUs + SpacingUs;
            return;
        }

        if (Taken == 0)
        {
            _firstUs = atUs;
            _firstQ16 = state[_at + Snapshot.CountQ16];
        }

        TimesUs[Taken] = (int)(atUs - _firstUs);
        Counts[Taken] = (int)((state[_at + Snapshot.CountQ16] - _firstQ16) >> 16);
        Means[Taken] = (short)((Taken == 0 ? state[_at + Snapshot.OutputMv] : (mvUs - _lastMvUs) / (atUs - _lastUs)) / MeanUnitMv);
        Taken++;
        _lastUs = atUs;
        _lastMvUs = mvUs;

        // A snapshot is dear, so the samples slow with the beat. Otherwise they would starve the console that keeps the step alive.
        DueUs = nowUs + (SpacingUs * beat.PeriodUs / Beat.ShortestUs);
    }
}

namespace Grouser.Firmware.Console;

/// <summary>The origins from which the console counts each wheel's travel. It reads the last snapshot.</summary>
internal sealed class Tally(WheelDrive drive)
{
    /// <summary>Each wheel's count at the last <c>zero</c>; Q16.</summary>
    public readonly long[] ZerosQ16 = new long[Wheels.Count];

    /// <summary>There has been one since boot.</summary>
    public bool IsZeroed;

    private readonly long[] _originsQ16 = new long[Wheels.Count];

    public void Zero()
    {
        IsZeroed = true;
        for (int i = 0; i < Wheels.Count; i++)
        {
            ZerosQ16[i] = drive.State[Snapshot.FirstWheel + Snapshot.CountQ16 + (i * Snapshot.WheelWords)];
        }
    }

    public void StartPlan()
    {
        for (int i = 0; i < Wheels.Count; i++)
        {
            _originsQ16[i] = RolledQ16(i);
        }
    }

    /// <summary>Whole counts since <see cref="Zero"/>.</summary>
    public long Counts(int wheel) => (drive.State[WheelDrive.At(wheel) + Snapshot.CountQ16] - ZerosQ16[wheel]) >> 16;

    /// <summary>How far a wheel has been told to roll since <see cref="StartPlan"/>, slip aside.</summary>
    public double PlannedCounts(int wheel) => (RolledQ16(wheel) - _originsQ16[wheel]) / (double)Numbers.Q16;

    private long RolledQ16(int wheel)
    {
        int at = Snapshot.FirstWheel + (wheel * Snapshot.WheelWords);
        return drive.State[at + Snapshot.TargetQ16] - drive.State[at + Snapshot.SlipQ16];
    }
}

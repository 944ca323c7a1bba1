using System.Diagnostics;
using Grouser.Link;

namespace Grouser.Simulation;

/// <summary>The serial line of a virtual board in this process. Waiting on it is what makes simulated time pass.</summary>
internal sealed class SimulatedTransport(VirtualBoard board) : ITransport
{
    // A computer that has fallen further behind does not race to catch up.
    private const double MostLagS = 0.1;

    // In real time the board runs no further than this ahead of the wall clock.
    private const double PaceStepS = 0.005;

    private Stopwatch? _wall;
    private double _originS;

    public TimeSpan Now => TimeSpan.FromSeconds(board.TimeS);

    /// <summary>From now on, a wait takes as long as it would on a real board.</summary>
    public void KeepRealTime() => (_wall, _originS) = (Stopwatch.StartNew(), board.TimeS);

    public void Write(ReadOnlySpan<byte> bytes) => board.Serial.Write(bytes);

    public int Read(Span<byte> buffer, TimeSpan timeout)
    {
        if (!board.Serial.HasLine)
        {
            // The board runs in whole milliseconds, and a shorter wait must still move the clock.
            double waitS = Math.Clamp(timeout.TotalSeconds, 0.001, _wall is null ? double.MaxValue : PaceStepS);
            board.RunUntil(() => board.Serial.HasLine, waitS);
            Pace();
        }

        return board.Serial.Read(buffer);
    }

    public void Dispose() => board.Dispose();

    private void Pace()
    {
        double aheadS = board.TimeS - _originS - _wall?.Elapsed.TotalSeconds ?? 0;
        _originS += Math.Min(0, aheadS + MostLagS);
        if (aheadS >= 0.001)
        {
            Thread.Sleep(TimeSpan.FromSeconds(aheadS));
        }
    }
}

using Grouser.Link;

namespace Grouser.Simulation;

/// <summary>The serial line of a virtual board in this process. Waiting on it is what makes simulated time pass.</summary>
internal sealed class SimulatedTransport(VirtualBoard board) : ITransport
{
    public TimeSpan Now => TimeSpan.FromSeconds(board.TimeS);

    public void Write(ReadOnlySpan<byte> bytes) => board.Serial.Write(bytes);

    public int Read(Span<byte> buffer, TimeSpan timeout)
    {
        if (!board.Serial.HasLine)
        {
            // The board runs in whole milliseconds, and a shorter wait must still move the clock.
            board.RunUntil(() => board.Serial.HasLine, Math.Max(0.001, timeout.TotalSeconds));
        }

        return board.Serial.Read(buffer);
    }

    public void Dispose() => board.Dispose();
}

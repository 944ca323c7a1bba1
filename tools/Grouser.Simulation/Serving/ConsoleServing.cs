namespace Grouser.Simulation;

/// <summary>Joins a virtual board's serial line to the outside.</summary>
internal static class ConsoleServing
{
    /// <summary>Runs the board in real time, until it is cancelled.</summary>
    public static void Serve(this IConsoleServer server, VirtualBoard board, Stand? stand, CancellationToken cancellation)
    {
        // No more is taken than the wire can carry, so a client that floods waits in its own buffer, as on a real port.
        const double BytesPerS = 11520;
        const double AheadS = 0.1;
        byte[] buffer = new byte[1024];
        double busyUntilS = 0;
        board.RunInRealTime(Exchange, cancellation);

        void Exchange()
        {
            int count = busyUntilS < board.TimeS + AheadS ? server.Receive(buffer) : 0;
            busyUntilS = Math.Max(busyUntilS, board.TimeS) + (count / BytesPerS);
            stand?.Overhear(buffer.AsSpan(0, count));
            board.Serial.Write(buffer.AsSpan(0, count));
            while ((count = board.Serial.Read(buffer)) > 0)
            {
                server.Send(buffer, count);
            }
        }
    }
}

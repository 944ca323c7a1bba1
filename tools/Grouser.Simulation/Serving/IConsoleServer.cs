namespace Grouser.Simulation;

/// <summary>
/// The outside end of a virtual board's serial line. Like a wire it never blocks, and loses what nobody listens to.
/// </summary>
internal interface IConsoleServer : IDisposable
{
    /// <summary>What to give as <c>--port</c>.</summary>
    string Port { get; }

    /// <summary>Takes whatever has been sent to the board, and gives how much that was.</summary>
    int Receive(byte[] buffer);

    void Send(byte[] buffer, int count);
}

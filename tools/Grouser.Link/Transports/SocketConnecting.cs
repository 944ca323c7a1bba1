using System.Net.Sockets;

namespace Grouser.Link;

/// <summary>Connects a socket within a time limit.</summary>
internal static class SocketConnecting
{
    /// <summary>
    /// The attempt has a thread of its own. <c>ConnectAsync</c> ends on the thread pool, so in a program that keeps the pool busy
    /// it times out on a port that has long since answered.
    /// </summary>
    /// <exception cref="SocketException">It is refused, or takes too long. The caller then disposes the socket.</exception>
    public static void ConnectWithin(this Socket socket, string host, int port, TimeSpan patience)
    {
        Task attempt = Task.Factory.StartNew(
            () => socket.Connect(host, port), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        if (Task.WaitAny([attempt], patience) < 0)
        {
            throw new SocketException((int)SocketError.TimedOut);
        }

        attempt.GetAwaiter().GetResult();
    }
}

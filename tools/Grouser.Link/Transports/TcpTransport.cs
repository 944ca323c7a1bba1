using System.Diagnostics;
using System.Net.Sockets;

namespace Grouser.Link;

/// <summary>A TCP connection to <c>grouser sim</c> or to a serial server.</summary>
public sealed class TcpTransport : ITransport
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private readonly long _opened = Stopwatch.GetTimestamp();
    private readonly Socket _socket = new(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
    private readonly string _name;

    /// <summary>Connects, waiting at most five seconds.</summary>
    /// <param name="host">A name or an address.</param>
    /// <param name="port">1 to 65535.</param>
    /// <exception cref="LinkException">Nothing accepts the connection.</exception>
    public TcpTransport(string host, int port)
    {
        _name = FormattableString.Invariant($"tcp://{host}:{port}");
        try
        {
            _socket.ConnectWithin(host, port, Patience);
            _socket.SendTimeout = (int)Patience.TotalMilliseconds;
        }
        catch (SocketException error)
        {
            _socket.Dispose();

            // The error's own message ends with the address again.
            throw new LinkException($"Nothing answers at {_name}: {new SocketException((int)error.SocketErrorCode).Message}.", error);
        }
    }

    /// <inheritdoc/>
    public TimeSpan Now => Stopwatch.GetElapsedTime(_opened);

    /// <inheritdoc/>
    public void Write(ReadOnlySpan<byte> bytes)
    {
        _socket.Send(bytes, SocketFlags.None, out SocketError result);
        if (result != SocketError.Success)
        {
            throw Lost();
        }
    }

    /// <inheritdoc/>
    public int Read(Span<byte> buffer, TimeSpan timeout)
    {
        if (!_socket.Poll(timeout, SelectMode.SelectRead))
        {
            return 0;
        }

        int count = _socket.Receive(buffer, SocketFlags.None, out _);
        return count > 0 ? count : throw Lost();
    }

    /// <inheritdoc/>
    public void Dispose() => _socket.Dispose();

    private LinkException Lost() => new($"The link to {_name} is lost: the other end closed it.");
}

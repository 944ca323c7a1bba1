using System.Net;
using System.Net.Sockets;
using Grouser.Model;

namespace Grouser.Simulation;

/// <summary>Serves the console on a loopback port. A new client takes the line over from the last, as a cable would.</summary>
internal sealed class TcpServer : IConsoleServer
{
    private readonly TcpListener _listener;
    private Socket? _client;

    /// <exception cref="IOException">The port is taken.</exception>
    public TcpServer(IPEndPoint address)
    {
        _listener = new TcpListener(address);
        try
        {
            _listener.Start();
        }
        catch (SocketException error)
        {
            _listener.Dispose();
            throw new IOException($"Cannot listen on {address}: {error.Message}.", error);
        }
    }

    public string Port => $"tcp://{_listener.LocalEndpoint}";

    /// <exception cref="InputException">It is not a loopback address with a port.</exception>
    public static IPEndPoint Parse(string text) =>
        text.Contains(':', StringComparison.Ordinal)
        && IPEndPoint.TryParse(
            text.Replace("localhost:", "127.0.0.1:", StringComparison.OrdinalIgnoreCase), out IPEndPoint? address)
        && IPAddress.IsLoopback(address.Address)
            ? address
            : throw new InputException(
                $"{PlainText.Quote(text)} must be 127.0.0.1:PORT. The console has no password, so it stays on this computer.");

    public int Receive(byte[] buffer)
    {
        // A client that has only closed its sending side, as `nc` does, stays for its replies.
        int count = _client is null ? 0 : _client.Receive(buffer, SocketFlags.None, out _);
        if (count == 0 && _listener.Pending())
        {
            _client?.Dispose();
            _client = _listener.AcceptSocket();
            _client.Blocking = false;
            _client.NoDelay = true;
        }

        return count;
    }

    public void Send(byte[] buffer, int count) => _client?.Send(buffer.AsSpan(0, count), SocketFlags.None, out _);

    public void Dispose()
    {
        _client?.Dispose();
        _listener.Dispose();
    }
}

using System.Diagnostics;
using System.Globalization;
using System.Text;
using Grouser.Model;

namespace Grouser.Link;

/// <summary>
/// A receiver behind gpsd, a serial port or a TCP port. A thread of its own reads it, so that each fix is dated when it arrives,
/// and opens the port again whenever it is lost.
/// </summary>
public sealed class GnssReceiver : IGnssReceiver
{
    private const int GpsdPort = 2947;
    private const int UsualBaud = 9600;

    private static readonly TimeSpan ReadTime = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan RetryTime = TimeSpan.FromSeconds(1);

    private readonly long _opened = Stopwatch.GetTimestamp();
    private readonly CancellationTokenSource _closing = new();
    private readonly FixMailbox _fixes = new();
    private readonly Func<ITransport> _open;
    private readonly IGnssReader _reader;
    private readonly Thread _thread;
    private volatile string _trouble = "it has sent nothing";

    /// <summary>Starts reading.</summary>
    /// <param name="open">Opens the stream; it is called again after each loss.</param>
    /// <param name="reader">Knows the stream's language.</param>
    /// <exception cref="LinkException">The first opening fails.</exception>
    public GnssReceiver(Func<ITransport> open, IGnssReader reader)
    {
        (_open, _reader) = (open, reader);
        ITransport first = open();
        _thread = new(() => Serve(first)) { IsBackground = true, Name = "GNSS" };
        _thread.Start();
    }

    /// <inheritdoc/>
    public string Trouble => _trouble;

    private TimeSpan Now => Stopwatch.GetElapsedTime(_opened);

    /// <summary>Opens a receiver by its name.</summary>
    /// <param name="source">
    /// <c>gpsd</c> on this computer; <c>gpsd://HOST[:PORT]</c>; or, for NMEA, <c>tcp://HOST:PORT</c> or a serial device with an
    /// optional <c>@BAUD</c> (9600).
    /// </param>
    /// <exception cref="InputException">The name is malformed.</exception>
    /// <exception cref="LinkException">Nothing is there.</exception>
    public static GnssReceiver Open(string source)
    {
        InputException Malformed() =>
            new($"\"{source}\" is not a receiver. Give gpsd, gpsd://HOST[:PORT], tcp://HOST:PORT, DEVICE[@BAUD] or sim.");

        if (source == "gpsd")
        {
            return Gpsd("127.0.0.1", GpsdPort);
        }

        if (source.Contains("://", StringComparison.Ordinal))
        {
            return (Uri.TryCreate(source, UriKind.Absolute, out Uri? uri) && uri is { PathAndQuery: "/", Host: not "" } ? uri : null) switch
            {
                { Scheme: "gpsd", Port: not 0 } at => Gpsd(at.IdnHost, at.Port < 0 ? GpsdPort : at.Port),
                { Scheme: "tcp", Port: > 0 } at => new(() => new TcpTransport(at.IdnHost, at.Port), new NmeaReader()),
                _ => throw Malformed(),
            };
        }

        string[] parts = source.Split('@', 2);
        int baud = parts is [_] ? UsualBaud : int.TryParse(parts[1], CultureInfo.InvariantCulture, out int given) ? given : 0;
        return baud is >= 1200 and <= 4_000_000
            ? new(() => new SerialTransport(parts[0], baud), new NmeaReader())
            : throw Malformed();
    }

    /// <inheritdoc/>
    public GnssReading? Take() => _fixes.Take(Now);

    /// <summary>Stops reading, and closes the port.</summary>
    public void Dispose()
    {
        if (!_closing.IsCancellationRequested)
        {
            _closing.Cancel();
            _thread.Join();
            _closing.Dispose();
        }
    }

    private static GnssReceiver Gpsd(string host, int port) => new(
        () =>
        {
            TcpTransport transport = new(host, port);
            transport.Write(Encoding.ASCII.GetBytes(GpsdReader.Request));
            return transport;
        },
        new GpsdReader());

    private void Serve(ITransport? transport)
    {
        do
        {
            try
            {
                using ITransport open = transport ?? _open();
                Listen(open);
            }
            catch (LinkException error)
            {
                _trouble = error.Message.TrimEnd('.');
            }

            transport = null;
        }
        while (!_closing.Token.WaitHandle.WaitOne(RetryTime));
    }

    private void Listen(ITransport transport)
    {
        LineReader lines = new(transport);
        while (!_closing.IsCancellationRequested)
        {
            if (lines.Next(transport.Now + ReadTime) is not { } line)
            {
                continue;
            }

            _trouble = line.Contains("$G", StringComparison.Ordinal) || line.StartsWith("{\"class\"", StringComparison.Ordinal)
                ? "it answers, but has no position; it needs a view of the sky"
                : "what it sends is not NMEA; check the baud rate";
            if (_reader.Read(line) is { } fix)
            {
                _fixes.Put(fix, Now);
            }
        }
    }
}

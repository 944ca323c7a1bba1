using System.Buffers;
using System.Diagnostics;
using System.IO.Ports;

namespace Grouser.Link;

/// <summary>A serial port, or a pseudo-terminal, at the console's 115200 baud and 8N1.</summary>
public sealed class SerialTransport : ITransport
{
    private const int Baud = 115200;
    private const int WriteTimeoutMs = 2000;

    private readonly long _opened = Stopwatch.GetTimestamp();
    private readonly SerialPort _port;

    /// <summary>Opens a port such as <c>COM5</c> or <c>/dev/ttyUSB0</c>, for this process alone.</summary>
    /// <exception cref="LinkException">It is missing, busy, forbidden or no serial port; the message says which.</exception>
    public SerialTransport(string name)
        : this(name, Baud)
    {
    }

    /// <summary>As the other, for a device with another speed, such as a GNSS receiver.</summary>
    public SerialTransport(string name, int baud)
    {
        // A DevKit resets while RTS is asserted and DTR is not. Both are set before opening, which keeps that moment as short
        // as the system allows. Linux cannot remove it, so the handshake waits out a boot.
        _port = new SerialPort { BaudRate = baud, DtrEnable = false, RtsEnable = false, WriteTimeout = WriteTimeoutMs };
        try
        {
            _port.PortName = name;
            _port.Open();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            _port.Dispose();
            throw new LinkException(PortTrouble.Explain(name, error), error);
        }
    }

    /// <inheritdoc/>
    public TimeSpan Now => Stopwatch.GetElapsedTime(_opened);

    /// <summary>The serial ports of this computer, in order.</summary>
    public static IReadOnlyList<string> Names() => [.. SerialPort.GetPortNames().Distinct().Order(StringComparer.Ordinal)];

    /// <inheritdoc/>
    public void Write(ReadOnlySpan<byte> bytes)
    {
        try
        {
            _port.Write(bytes.ToArray(), 0, bytes.Length);
        }
        catch (Exception error) when (error is TimeoutException || IsLoss(error))
        {
            throw Lost(error);
        }
    }

    /// <inheritdoc/>
    public int Read(Span<byte> buffer, TimeSpan timeout)
    {
        byte[] block = ArrayPool<byte>.Shared.Rent(buffer.Length);
        try
        {
            // A read that times out can lose the bytes that arrive as it is cancelled, so only what is waiting is ever read.
            for (TimeSpan deadline = Now + timeout; _port.BytesToRead == 0; Thread.Sleep(1))
            {
                if (Now >= deadline)
                {
                    return 0;
                }
            }

            int count = _port.Read(block, 0, buffer.Length);
            block.AsSpan(0, count).CopyTo(buffer);
            return count;
        }
        catch (Exception error) when (IsLoss(error))
        {
            throw Lost(error);
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(block);
        }
    }

    /// <inheritdoc/>
    public void Dispose()
    {
        try
        {
            // The port's own Dispose first waits for its queue of writes to empty, which after an unplug it never does.
            _port.BaseStream.Dispose();
            _port.Dispose();
        }
        catch (Exception error) when (IsLoss(error))
        {
            // Closing drains the port, which fails once it is unplugged. The handle is released all the same.
        }
    }

    private static bool IsLoss(Exception error) =>
        error is IOException or InvalidOperationException or UnauthorizedAccessException;

    private LinkException Lost(Exception error) => new($"The link on {_port.PortName} is lost. Was it unplugged?", error);
}

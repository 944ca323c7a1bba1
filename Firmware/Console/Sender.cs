using Grouser.Hardware;

namespace Grouser.Firmware.Console;

/// <summary>Feeds messages to the UART as fast as it takes them, and never mixes two.</summary>
internal sealed class Sender(Uart uart)
{
    public bool Echoes;

    // Coming back a little before the FIFO is empty keeps the wire busy.
    private const long EarlyUs = 2000;

    private readonly byte[] _erase = Ascii.Bytes("\b \b"), _newLine = Ascii.Bytes("\r\n");
    private Message? _current;
    private int _sent;

    /// <summary>When it is worth calling <see cref="Send"/> again.</summary>
    public long ReadyUs => uart.EmptyUs() - EarlyUs;

    /// <summary>Sends some of a message, or of one that was begun before it. Returns true when all of it has gone.</summary>
    public bool Send(Message message, long nowUs)
    {
        if (!message.IsSent)
        {
            Message current = _current ??= message;
            _sent += uart.Write(current.Bytes, current.Start + _sent, current.Length - current.Start - _sent, nowUs);
            if (current.Start + _sent == current.Length)
            {
                Abandon();
            }
        }

        return message.IsSent;
    }

    /// <summary>Gives up on the message in hand.</summary>
    public void Abandon()
    {
        if (_current is { } current)
        {
            current.IsSent = true;
        }

        _current = null;
        _sent = 0;
    }

    /// <summary>Echoes what was typed, as far as there is room, unless that would break into a message.</summary>
    public void Echo(byte[] text, int at, int count, long nowUs)
    {
        if (Echoes && _current is null)
        {
            // A backspace is shown by EchoErase.
            _ = uart.Write(text, at, text[at + count - 1] == '\b' ? count - 1 : count, nowUs);
        }
    }

    public void EchoErase(long nowUs)
    {
        if (Echoes && _current is null)
        {
            _ = uart.Write(_erase, 0, _erase.Length, nowUs);
        }
    }

    public void EchoNewLine(long nowUs) => Echo(_newLine, 0, _newLine.Length, nowUs);
}

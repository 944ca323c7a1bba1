using System;

namespace Grouser.Firmware.Console;

/// <summary>One outgoing line. Its values are taken in a single slice, so they belong together, and are written out over several.</summary>
internal sealed class Message
{
    /// <summary>What the template's placeholders take, in order. A word is given by its place in <see cref="Words"/>.</summary>
    public readonly double[] Numbers;

    public WordList? Words;

    /// <summary>The line is these bytes, from <see cref="Start"/> up to <see cref="Length"/>.</summary>
    public byte[] Bytes;
    public int Start, Length;
    public bool IsSent = true;

    // The asterisk, eight digits, CR and LF.
    private const int TailBytes = 11;

    // A slice writes three values, unless one is long.
    private const int RunsPerSlice = 3, ShortValue = 7;

    private readonly byte[] _own;
    private byte[]? _template;
    private int _at, _number, _summed, _state;
    private bool _hasCrc;

    /// <param name="capacity">In bytes: enough for every value at its longest.</param>
    /// <param name="values">The most numbers in any of its templates.</param>
    public Message(int capacity, int values)
    {
        Bytes = _own = new byte[capacity];
        Numbers = new double[values];
    }

    /// <summary>Starts an empty line, which is to end in a CRC or not.</summary>
    public void Begin(bool hasCrc)
    {
        Bytes = _own;
        Length = _at = _number = _summed = 0;
        _state = Crc32.Start;
        _hasCrc = hasCrc;
        _template = null;
        IsSent = false;
    }

    /// <summary>Gives it the rest of its text, from <see cref="Template"/>.</summary>
    public void Say(byte[]? template) => _template = template;

    /// <summary>Gives it the rest of its text, of any length.</summary>
    [DisarmedOnly]
    public void Say(string text)
    {
        if (Length + text.Length + TailBytes > Bytes.Length)
        {
            Bytes = new byte[Length + text.Length + TailBytes];
            Array.Copy(_own, Bytes, Length);
        }

        Length = Ascii.Write(Bytes, Length, text);
    }

    public void Append(byte[] text, int at, int length)
    {
        Array.Copy(text, at, Bytes, Length, length);
        Length += length;
    }

    /// <summary>Does one slice of the writing, and returns true when the line is whole.</summary>
    public bool Render()
    {
        if (_template is { } template)
        {
            RenderRuns(template);
            return false;
        }

        byte[] bytes = Bytes;
        int at = Length;
        if (_hasCrc)
        {
            if (_summed < at)
            {
                _state = Crc32.Add(_state, bytes, _summed, at);
                _summed += Crc32.BlockBytes;
                return false;
            }

            bytes[at++] = (byte)'*';
            at = Hex.Write(bytes, at, ~_state);
        }

        bytes[at] = (byte)'\r';
        bytes[at + 1] = (byte)'\n';
        Length = at + 2;
        return true;
    }

    private void RenderRuns(byte[] template)
    {
        byte[] bytes = Bytes;
        int from = _at;
        int to = Length;
        int valueAt = to;
        for (int i = 0; i < RunsPerSlice && to - valueAt <= ShortValue; i++)
        {
            int length = template[from];
            if (length == 1)
            {
                bytes[to] = template[from + 1];
            }
            else
            {
                Array.Copy(template, from + 1, bytes, to, length);
            }

            valueAt = to += length;
            int kind = template[(from += length + 2) - 1];
            if (kind == Template.End)
            {
                _template = null;
                break;
            }

            double value = Numbers[_number++];
            to = kind == Template.Word ? Words!.Write(bytes, to, (int)value) : Decimals.Write(bytes, to, value, kind);
        }

        _at = from;
        Length = to;
    }
}

namespace Grouser.Firmware.Text;

/// <summary>Decodes base64 where it stands, a few groups at a time.</summary>
internal sealed class Base64Decoder
{
    public const int Invalid = -1;

    private const int GroupsPerStep = 7;

    // A line with any byte beyond ASCII has been refused already.
    private readonly sbyte[] _values = new sbyte[128];
    private byte[] _text = new byte[0];
    private int _from;
    private int _to;
    private int _end;

    public Base64Decoder()
    {
        byte[] alphabet = Ascii.Bytes("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/");
        for (int i = 0; i < _values.Length; i++)
        {
            _values[i] = Invalid;
        }

        for (int i = 0; i < alphabet.Length; i++)
        {
            _values[alphabet[i]] = (sbyte)i;
        }
    }

    /// <summary>How many bytes the text gives, or <see cref="Invalid"/>. Final once <see cref="Step"/> has returned true.</summary>
    public int Length { get; private set; }

    /// <summary>Starts on some text, whose bytes will replace it.</summary>
    public void Begin(byte[] text, int at, int length)
    {
        _text = text;
        _from = _to = _end = at;
        Length = Invalid;
        if (length == 0 || length % 4 != 0)
        {
            return;
        }

        _end = at + length;
        Length = length / 4 * 3;
        for (int i = 1; i < 3 && text[_end - i] == '='; i++)
        {
            text[_end - i] = (byte)'A';
            Length--;
        }
    }

    /// <summary>Does the next few groups, and returns true after the last.</summary>
    public bool Step()
    {
        byte[] text = _text;
        sbyte[] values = _values;
        int from = _from;
        int to = _to;
        for (int i = 0; i < GroupsPerStep && from < _end; i++)
        {
            int bits = (values[text[from]] << 18) | (values[text[from + 1]] << 12)
                | (values[text[from + 2]] << 6) | (values[text[from + 3]] & -1);
            if (bits < 0)
            {
                Length = Invalid;
                return true;
            }

            text[to] = (byte)(bits >> 16);
            text[to + 1] = (byte)(bits >> 8);
            text[to + 2] = (byte)bits;
            from += 4;
            to += 3;
        }

        _from = from;
        _to = to;
        return from == _end;
    }
}

namespace Grouser.Firmware.Console;

/// <summary>
/// Finds whole <c>stop</c> and <c>disarm</c> lines in raw input, faster than the wire can bring it. It looks for their last four
/// letters by Horspool's method, which mostly reads one byte in four.
/// </summary>
internal sealed class StopFinder
{
    /// <summary>Where the last letter of the next such word could be. After a find, it is within that line.</summary>
    public int At = WordLetters - 1;

    private const int WordLetters = 4, StepsPerSlice = 48, MaxSpaces = 4, MaxSequenceDigits = 5;
    private const int Incomplete = -2, NoLine = -1;

    // By a byte's low five bits, which are a letter's place in the alphabet: how far it is from the end of "stop" or "sarm".
    private readonly byte[] _skips = new byte[32];

    private readonly byte[] _stop = Ascii.Bytes("stop"), _disarm = Ascii.Bytes("disarm");

    public StopFinder()
    {
        for (int i = 0; i < _skips.Length; i++)
        {
            _skips[i] = WordLetters;
        }

        for (int skip = 0; skip < WordLetters; skip++)
        {
            _skips[_stop[_stop.Length - 1 - skip] & 31] = _skips[_disarm[_disarm.Length - 1 - skip] & 31] = (byte)skip;
        }
    }

    public enum Finding
    {
        Searching,
        NoMore,
        Stop,
        Disarm,
    }

    /// <summary>Does one slice of the search, in bytes up to an end. The start of the buffer counts as the start of a line.</summary>
    public Finding Step(byte[] bytes, int end)
    {
        byte[] skips = _skips;
        int at = At;
        int skip = 1;
        for (int i = 0; i < StepsPerSlice && at < end && skip != 0; i++)
        {
            // Digits share their low bits with letters, and only cost a shorter skip or a closer look.
            at += skip = bytes[at] < 'A' ? WordLetters : skips[bytes[at] & 31];
        }

        At = at;
        if (skip != 0)
        {
            return at < end ? Finding.Searching : Finding.NoMore;
        }

        byte[] word = (bytes[at] | Ascii.LowerCase) == 'p' ? _stop : _disarm;
        int start = Spells(bytes, at, word) ? LineStart(bytes, at + 1 - word.Length) : NoLine;
        int stop = start == NoLine ? NoLine : LineEnd(bytes, start, at + 1, end);
        if (stop == Incomplete)
        {
            return Finding.NoMore;
        }

        At = at + 1;
        return stop == NoLine ? Finding.Searching : word == _stop ? Finding.Stop : Finding.Disarm;
    }

    private static bool Spells(byte[] bytes, int last, byte[] word)
    {
        for (int i = 0; i < 6 && i < word.Length; i++)
        {
            if (i > last || (bytes[last - i] | Ascii.LowerCase) != word[word.Length - 1 - i])
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Where the line of a word starts, if nothing but a frame's sequence number comes before the word.</summary>
    private static int LineStart(byte[] bytes, int wordAt)
    {
        int at = wordAt;
        for (int i = 0; i < MaxSpaces && at > 0 && (bytes[at - 1] == ' ' || bytes[at - 1] == '\t'); i++)
        {
            at--;
        }

        int digitsEnd = at;
        for (int i = 0; i < MaxSequenceDigits && at > 0 && bytes[at - 1] >= '0' && bytes[at - 1] <= '9'; i++)
        {
            at--;
        }

        if (at < digitsEnd && (digitsEnd == wordAt || at == 0 || bytes[--at] != '@'))
        {
            return NoLine;
        }

        return at == 0 || bytes[at - 1] is (byte)'\r' or (byte)'\n' ? at : NoLine;
    }

    /// <summary>Where the line ends, if nothing comes after the word but, in a frame, a CRC that is right.</summary>
    private static int LineEnd(byte[] bytes, int start, int at, int end)
    {
        for (int i = 0; i < MaxSpaces && at < end && (bytes[at] == ' ' || bytes[at] == '\t'); i++)
        {
            at++;
        }

        bool isFramed = bytes[start] == '@';
        int stop = isFramed ? at + 1 + Hex.Digits : at;
        if (stop >= end)
        {
            // A damaged frame must not hide a stop that has come after it.
            return at < end && bytes[at] != '*' ? NoLine : Incomplete;
        }

        bool isSound = !isFramed || (bytes[at] == '*' && Hex.Matches(bytes, at + 1, ~Crc32.Add(Crc32.Start, bytes, start, at)));
        return isSound && bytes[stop] is (byte)'\r' or (byte)'\n' ? stop : NoLine;
    }
}

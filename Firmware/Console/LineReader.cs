using System;

namespace Grouser.Firmware.Console;

/// <summary>Gathers a line from the inbox, a few dozen characters a slice, and finds its words.</summary>
internal sealed class LineReader(Inbox inbox, Sender sender)
{
    public const int MaxLength = 200;

    /// <summary>A frame's sequence number, a command, its arguments, a CRC, and one to show that there are too many.</summary>
    public const int MaxWords = Request.MaxArguments + 4;

    /// <summary>The line starts at zero. What has arrived beyond it follows.</summary>
    public readonly byte[] Text = new byte[MaxLength + 1];

    public readonly int[] Starts = new int[MaxWords], Lengths = new int[MaxWords];
    public int WordCount;

    /// <summary>Where the first asterisk is, or -1.</summary>
    public int StarAt = -1;

    /// <summary>The line's length, once it has ended.</summary>
    public int Length;

    public LineFlaw Flaw;

    private const int ScanChars = 40, SkipChars = 64;
    private const int Backspace = 8, Delete = 127;

    // If the end of a line may have been dropped, this much silence stands in for it.
    private const long LostEndUs = 100_000;

    // The shortest is "drive 0 0 0".
    private const int ShortestDrive = 11, MaxSequenceChars = 7, DrivesPerSlice = 3;

    // A bit that digits, signs, spaces and small letters have, and that no line end has.
    private const int Printable = 0x20;

    private int _at, _end, _wordAt;

    // While old drives are being skipped: where the first line ends, if that is known; and that it is the one to read.
    private int _firstDriveEnd;
    private bool _isChosen;

    // The inbox's position of the end of the text.
    private long _position;

    public enum Progress
    {
        Waiting,
        Working,
        Line,
    }

    /// <summary>The inbox's position of the end of the line.</summary>
    public long Position => _position - (_end - _at);

    /// <summary>Does one slice. After <see cref="Progress.Line"/>, call <see cref="Next"/> when done with the line.</summary>
    /// <param name="isStreaming">The last line was a <c>drive</c>, so this may be one that a newer has made pointless.</param>
    /// <param name="nowUs">The time.</param>
    public Progress Step(bool isStreaming, long nowUs)
    {
        bool maySkip = _at == 0 && isStreaming && !_isChosen;
        if ((_at == _end || maySkip) && !Refill())
        {
            bool endIsLost = Flaw == LineFlaw.Overflow && nowUs - inbox.HeardUs > LostEndUs;
            return endIsLost ? Progress.Line : Progress.Waiting;
        }

        if (Flaw >= LineFlaw.TooLong)
        {
            int stop = FindEnd(_at);
            _at = stop >= 0 ? stop + 1 : _end - _at < SkipChars ? _end : _at + SkipChars;
            return stop >= 0 ? Progress.Line : Progress.Working;
        }

        // A stream's lines are all about as long as the last, which saves looking for a second where there is no room for one.
        if (maySkip && _end > Length + ShortestDrive && _end > (2 * Length) - ShortestDrive)
        {
            _isChosen = !SkipOldDrives();
            return Progress.Working;
        }

        return Scan(nowUs);
    }

    /// <summary>Drops the line, and keeps what came after it.</summary>
    public void Next()
    {
        // The second half of a CRLF is not worth a turn of its own.
        _at += _at < _end && Text[_at] == '\n' ? 1 : 0;
        if ((_end -= _at) > 0)
        {
            Array.Copy(Text, _at, Text, 0, _end);
        }

        _at = _wordAt = _firstDriveEnd = WordCount = 0;
        _isChosen = false;
        StarAt = -1;
        Flaw = LineFlaw.None;
    }

    /// <summary>Drops everything. What follows may be the tail of a line, so it is not trusted.</summary>
    public void Abandon()
    {
        bool wasInLine = _end > 0 && Text[_end - 1] is not ((byte)'\r' or (byte)'\n');
        _at = _end;
        Next();
        Flaw = wasInLine ? LineFlaw.Overflow : Flaw;
    }

    /// <summary>Whether the word <c>drive</c> and a space start here.</summary>
    public bool IsDriveAt(int at)
    {
        byte[] text = Text;
        return at + ShortestDrive <= _end && text[at] == 'd' && text[at + 1] == 'r' && text[at + 2] == 'i' && text[at + 3] == 'v'
            && text[at + 4] == 'e' && text[at + 5] == ' ';
    }

    /// <summary>Returns false if there is nothing to read.</summary>
    private bool Refill()
    {
        if (inbox.HasGap)
        {
            // What is in hand is older still, and goes too. The first line after the gap has lost its start.
            inbox.HasGap = false;
            Flaw = LineFlaw.Overflow;
        }

        if (Flaw >= LineFlaw.TooLong)
        {
            _at = _end = 0;
        }

        _end += inbox.Take(Text, _end, Text.Length - _end);
        _position = inbox.Position;
        return _at < _end;
    }

    private Progress Scan(long nowUs)
    {
        byte[] text = Text;
        int at = _at;
        int end = _end;
        for (int i = 0; i < ScanChars && at < end; i++)
        {
            int letter = text[at++];
            if (letter is > '*' and < Delete)
            {
                continue;
            }

            bool ends = letter is '\r' or '\n';
            if (ends || letter is ' ' or '\t' or '*')
            {
                if (at - 1 > _wordAt && WordCount < MaxWords)
                {
                    Starts[WordCount] = _wordAt;
                    Lengths[WordCount++] = at - 1 - _wordAt;
                }

                _wordAt = at;
                StarAt = letter == '*' && StarAt < 0 ? at - 1 : StarAt;
                if (ends)
                {
                    Length = (_at = at) - 1;
                    return Progress.Line;
                }
            }
            else if (letter is Backspace or Delete)
            {
                Erase(at - 1, nowUs);
                return Progress.Working;
            }
            else if (letter is < ' ' or > Delete)
            {
                Flaw = LineFlaw.NotText;
            }
        }

        _at = at;
        Flaw = at > MaxLength ? LineFlaw.TooLong : Flaw;
        return Progress.Working;
    }

    /// <summary>Closes the gap and scans again; only a person does this, and slowly.</summary>
    private void Erase(int at, long nowUs)
    {
        Array.Copy(Text, at + 1, Text, at == 0 ? 0 : at - 1, _end - at - 1);
        _end -= at == 0 ? 1 : 2;
        _at = _wordAt = WordCount = 0;
        StarAt = -1;
        Flaw = LineFlaw.None;
        sender.EchoErase(nowUs);
    }

    /// <summary>
    /// Drops a few <c>drive</c> lines unread, each of which has a whole newer one after it. Returns whether there may be more.
    /// </summary>
    private bool SkipOldDrives()
    {
        int newest = 0;
        int next = _firstDriveEnd > 0 ? _firstDriveEnd : AfterDrive(0);
        int after = 0;
        for (int i = 0; i < DrivesPerSlice && next > 0 && (after = AfterDrive(next)) > 0; i++)
        {
            newest = next;
            next = after;
        }

        if (newest > 0)
        {
            _at = newest;
            Next();
            _firstDriveEnd = next - newest;
        }

        // Without an end to this, a slow chip might skip for ever and obey nothing.
        return after > 0 || (newest > 0 && inbox.Waiting > Text.Length / 2);
    }

    /// <summary>Where the next line starts, if the one here is a whole <c>drive</c>; or else zero.</summary>
    private int AfterDrive(int at)
    {
        byte[] text = Text;
        if (at + ShortestDrive >= _end)
        {
            return 0;
        }

        if (text[at] == '@')
        {
            at += 3;
            for (int i = 3; i < MaxSequenceChars && text[at - 1] != ' '; i++)
            {
                at++;
            }
        }

        int stop = IsDriveAt(at) ? FindEnd(at + ShortestDrive) : -1;
        return stop < 0 ? 0 : stop + 1 < _end && text[stop + 1] == '\n' ? stop + 2 : stop + 1;
    }

    /// <summary>Looks only for the end of a line, some way on from a place. Returns -1 if it is not there.</summary>
    private int FindEnd(int at)
    {
        // Four bytes a turn, while none is a control character; the loop would otherwise cost more than the test.
        byte[] text = Text;
        int last = _end - 4;
        for (int i = 0; i < SkipChars && at <= last && (text[at] & text[at + 1] & text[at + 2] & text[at + 3] & Printable) != 0; i += 4)
        {
            at += 4;
        }

        int count = _end - at;
        for (int i = 0; i < SkipChars && i < count; i++)
        {
            if (text[at + i] is <= (byte)'\r' and ((byte)'\r' or (byte)'\n'))
            {
                return at + i;
            }
        }

        return -1;
    }
}

/// <summary>Why a line cannot be a command. From <see cref="TooLong"/> on, its text is not kept.</summary>
internal enum LineFlaw
{
    None,
    NotText,
    TooLong,
    Overflow,
}

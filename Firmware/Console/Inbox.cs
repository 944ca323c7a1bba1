using System;
using Grouser.Hardware;

namespace Grouser.Firmware.Console;

/// <summary>
/// Takes bytes from the UART as they come, however far behind the console is. It dates them, and carries out any <c>stop</c> or
/// <c>disarm</c> among them at once, ahead of the lines before it. A position counts bytes since boot.
/// </summary>
internal sealed class Inbox(Uart uart, Sender sender, Beat beat, DriveCommands commands, HostWatch host) : Job
{
    /// <summary>The job to wake when bytes come.</summary>
    public Job? Reader;

    /// <summary>The position of the next byte to be taken, and that of the newest stop.</summary>
    public long Position, StopPosition = -1;

    /// <summary>Bytes have been dropped, just before <see cref="Position"/>. The reader lowers it.</summary>
    public bool HasGap;

    private const int Capacity = 512, LeastRoom = 128;

    // This much of the newest input is always kept, for a stop that is only partly here.
    private const int KeptBytes = 48;

    // However busy the board is, it polls this often.
    private const int PollsPerBeat = 2;
    private const long LongestPollUs = 22_000;

    private const int Stamps = 16;

    private readonly byte[] _bytes = new byte[Capacity];
    private readonly StopFinder _finder = new();

    // A ring of the last polls that found bytes: the position after each one's last byte, and the time of the poll before it.
    private readonly long[] _stampEnds = new long[Stamps], _stampsUs = new long[Stamps];
    private int _newest, _start, _end, _drained;
    private long _polledUs, _forgottenUs;
    private bool _mustSearch;

    /// <summary>When a poll last found bytes.</summary>
    public long HeardUs { get; private set; }

    /// <summary>How many bytes are waiting to be taken.</summary>
    public int Waiting => _end - _start;

    private long PollUs => beat.PeriodUs < PollsPerBeat * LongestPollUs ? beat.PeriodUs / PollsPerBeat : LongestPollUs;

    [Slice]
    public void Work(long nowUs)
    {
        if (_mustSearch)
        {
            Search(nowUs);
            return;
        }

        if (_end > Capacity - LeastRoom)
        {
            MakeRoom();
        }

        int room = Capacity - _end;
        int count = uart.Read(_bytes, _end, room);
        if (count > 0)
        {
            Arrive(count, nowUs);
        }

        if (_drained + count >= Uart.RingBytes)
        {
            // The ring may have been full, and dropped bytes. Halves of two lines could join into a third, and a stop may be gone.
            Drop(_end - _start);
            StopPosition = Position;
            commands.Halt(disarms: false, nowUs);
        }

        // Until the ring has been emptied, what is left in it is as old as what was just taken.
        _drained = count == room ? _drained + count : 0;
        _polledUs = count == room ? _polledUs : nowUs;
        DueUs = nowUs + PollUs;
        if (count > 0)
        {
            DueUs = nowUs;
            Search(nowUs);
        }
    }

    /// <summary>Hands over the oldest bytes, and returns how many that is.</summary>
    public int Take(byte[] buffer, int offset, int most)
    {
        int count = _end - _start < most ? _end - _start : most;
        if (count > 0)
        {
            Array.Copy(_bytes, _start, buffer, offset, count);
            _start += count;
            Position += count;
        }

        return count;
    }

    /// <summary>The soonest that the byte before a position can have arrived.</summary>
    public long ArrivedUs(long position)
    {
        int at = _newest;
        for (int i = 1; i < Stamps; i++)
        {
            int before = (at - 1) & (Stamps - 1);
            if (_stampEnds[before] < position)
            {
                return _stampsUs[at];
            }

            at = before;
        }

        // It is older than any stamp, so it can only be dated by when the console last had nothing to read.
        return _forgottenUs;
    }

    /// <summary>Notes that all that has come has been dealt with.</summary>
    public void CaughtUp() => _forgottenUs = _polledUs;

    private void Arrive(int count, long nowUs)
    {
        if (sender.Echoes)
        {
            sender.Echo(_bytes, _end, count, nowUs);
        }

        _end += count;
        _newest = (_newest + 1) & (Stamps - 1);
        _stampEnds[_newest] = Position + (_end - _start);
        _stampsUs[_newest] = _polledUs;
        _mustSearch = true;
        HeardUs = nowUs;
        if (host.Hearing == Hearing.Nothing)
        {
            host.Hearing = Hearing.MaybeRenewal;
            host.BehindUs = nowUs;
        }

        if (Reader is { DueUs: Never } reader)
        {
            reader.DueUs = nowUs;
        }
    }

    private void Search(long nowUs)
    {
        StopFinder.Finding finding = _finder.Step(_bytes, _end);
        if (finding >= StopFinder.Finding.Stop)
        {
            StopPosition = Position + (_finder.At - _start);
            commands.Halt(finding == StopFinder.Finding.Disarm, nowUs);
        }
        else if (finding == StopFinder.Finding.NoMore)
        {
            _mustSearch = false;
            DueUs = _drained > 0 ? nowUs : _polledUs + PollUs;
        }
    }

    /// <summary>Moves what is left to the front. If that is too much, the oldest of it goes: the newest command matters most.</summary>
    private void MakeRoom()
    {
        if (_end - _start > Capacity - LeastRoom)
        {
            Drop(_end - _start - LeastRoom);
        }

        int from = _start < _end - KeptBytes ? _start : _end - KeptBytes;
        Array.Copy(_bytes, from, _bytes, 0, _end -= from);
        _start -= from;
        _finder.At -= from;
    }

    private void Drop(int count)
    {
        _start += count;
        Position += count;
        HasGap = true;
    }
}

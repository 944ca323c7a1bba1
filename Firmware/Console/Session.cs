namespace Grouser.Firmware.Console;

/// <summary>Takes each line through its stages, a slice at a time: read, check the frame, parse, carry out, and reply.</summary>
internal sealed class Session(Inbox inbox, LineReader line, Request request, Commands commands, Sender sender, HostWatch host) : Job
{
    // How soon to look again at a line whose end may have been lost.
    private const long LostPollUs = 50_000;
    private const int MaxSequenceDigits = 5, MaxSequence = 65535;
    private const int ReplyBytes = 340, ReplyNumbers = 17;

    // A frame's reply is kept in case it is asked for again. Bare lines, and drive, which is never sent again, have another.
    private readonly Message _kept = new(ReplyBytes, ReplyNumbers), _passing = new(ReplyBytes, ReplyNumbers);
    private readonly byte[] _badCrc = Template.Error("crc"),
        _notText = Template.Error("the line holds something other than text"),
        _tooLong = Template.Error("the line is longer than 200 characters"),
        _overflow = Template.Error("input was lost; wait for each reply");

    private Message? _reply;
    private Stage _stage;
    private int _lastSequence = -1, _lastCrc, _crc, _summed;
    private long _repliedUs;
    private bool _isFramed, _isDrive;

    private enum Stage
    {
        Read,
        Sum,
        Name,
        Arguments,
        Execute,
        Render,
        Send,
    }

    /// <summary>Drops the line in hand, after an exception. A frame that was being carried out will be tried afresh.</summary>
    public void Abandon()
    {
        _lastSequence = _stage is > Stage.Sum and < Stage.Send ? -1 : _lastSequence;
        _stage = Stage.Read;
        DueUs = 0;
        line.Abandon();
        sender.Abandon();
    }

    [Slice]
    public void Work(long nowUs)
    {
        Message reply = _reply ?? _passing;
        switch (_stage)
        {
            case Stage.Read:
                Read(nowUs);
                break;
            case Stage.Sum:
                _crc = Crc32.Add(_crc, line.Text, _summed, line.StarAt);
                if ((_summed += Crc32.BlockBytes) >= line.StarAt)
                {
                    CheckFrame(nowUs);
                }

                break;
            case Stage.Name:
                bool isKnown = request.Begin(line, _isFramed, _isDrive, reply);
                _stage = !isKnown ? Stage.Render : request.IsWhole ? Stage.Execute : Stage.Arguments;
                _isDrive = isKnown && request.Command == Command.Drive;
                host.Hearing = isKnown && request.Command is >= Command.Vel and <= Command.Duty ? Hearing.MaybeRenewal : Hearing.Other;
                break;
            case Stage.Arguments:
                _stage = !request.Continue(line, reply) ? Stage.Render : request.IsWhole ? Stage.Execute : Stage.Arguments;
                break;
            case Stage.Execute:
                Execute(reply, nowUs);
                break;
            case Stage.Render:
                _stage = reply.Render() ? Stage.Send : Stage.Render;
                break;
            default:
                Send(reply, nowUs);
                break;
        }
    }

    private void Read(long nowUs)
    {
        LineReader.Progress progress = line.Step(_isDrive, nowUs);
        if (progress == LineReader.Progress.Waiting)
        {
            // The inbox wakes it.
            DueUs = line.Flaw == LineFlaw.Overflow ? nowUs + LostPollUs : Never;
            host.Hearing = Hearing.Nothing;
            inbox.CaughtUp();
        }
        else if (progress == LineReader.Progress.Line)
        {
            request.ArrivedUs = inbox.ArrivedUs(line.Position);
            Sort(nowUs);
        }
    }

    /// <summary>Tells frames, bare lines, empty ones and flawed ones apart.</summary>
    private void Sort(long nowUs)
    {
        LineFlaw flaw = line.Flaw;
        _isFramed = flaw < LineFlaw.TooLong && (line.StarAt >= 0 || (line.WordCount > 0 && line.Text[line.Starts[0]] == '@'));
        if (_isFramed && flaw == LineFlaw.None && line.StarAt > 0 && line.StarAt == line.Length - Hex.Digits - 1)
        {
            _crc = Crc32.Start;
            _summed = 0;
            _stage = Stage.Sum;
        }
        else if (_isFramed || flaw != LineFlaw.None)
        {
            Refuse(_isFramed ? _badCrc : flaw == LineFlaw.NotText ? _notText : flaw == LineFlaw.TooLong ? _tooLong : _overflow, nowUs);
        }
        else if (line.WordCount > 0)
        {
            BeginBare(nowUs);
            _isDrive = line.IsDriveAt(line.Starts[0]);
            _stage = Stage.Name;
        }
        else
        {
            line.Next();
        }
    }

    private void CheckFrame(long nowUs)
    {
        int sequence = Sequence();
        if (sequence < 0 || !Hex.Matches(line.Text, line.StarAt + 1, ~_crc))
        {
            Refuse(_badCrc, nowUs);
            return;
        }

        host.HeardUs = nowUs;
        _isDrive = line.IsDriveAt(line.Starts[1]);
        Message reply = _reply = _isDrive ? _passing : _kept;
        if (!_isDrive)
        {
            if (sequence == _lastSequence && _crc == _lastCrc)
            {
                reply.IsSent = false;
                _stage = Stage.Send;
                return;
            }

            _lastSequence = sequence;
            _lastCrc = _crc;
        }

        reply.Begin(hasCrc: true);
        reply.Append(line.Text, 0, line.Lengths[0] + 1);
        _stage = Stage.Name;
    }

    /// <summary>The number in a first word of <c>@SEQ</c> and a space, or -1.</summary>
    private int Sequence()
    {
        byte[] text = line.Text;
        int digits = line.Lengths[0] - 1;
        if (text[0] != '@' || digits is < 1 or > MaxSequenceDigits || text[digits + 1] != ' ')
        {
            return -1;
        }

        int sequence = 0;
        for (int i = 0; i < MaxSequenceDigits && i < digits; i++)
        {
            int digit = text[i + 1] - '0';
            sequence = digit is >= 0 and <= 9 ? (10 * sequence) + digit : MaxSequence + 1;
        }

        return sequence <= MaxSequence ? sequence : -1;
    }

    private void BeginBare(long nowUs)
    {
        if (sender.Echoes)
        {
            sender.EchoNewLine(nowUs);
        }

        _reply = _passing;
        _passing.Begin(hasCrc: false);
    }

    private void Refuse(byte[] cause, long nowUs)
    {
        BeginBare(nowUs);
        _passing.Say(cause);
        _stage = Stage.Render;
        host.Hearing = Hearing.Other;
    }

    private void Execute(Message reply, long nowUs)
    {
        host.HeardUs = nowUs;
        request.IsOvertaken = line.Position <= inbox.StopPosition;
        byte[]? answer = commands.Execute(reply, nowUs);
        if (answer == Commands.Silence && _isDrive)
        {
            Finish();
        }
        else if (answer is not null)
        {
            // A setup command has written its own text.
            reply.Say(answer == Commands.Silence ? null : answer);
            _stage = Stage.Render;
            host.Hearing = Hearing.Other;
        }
    }

    private void Send(Message reply, long nowUs)
    {
        if (!sender.Send(reply, nowUs))
        {
            DueUs = sender.ReadyUs;
            return;
        }

        // The time that it stood behind another line has been counted with that one.
        host.Replied(sender.ReadyUs - (request.ArrivedUs > _repliedUs ? request.ArrivedUs : _repliedUs));
        _repliedUs = nowUs;
        Finish();
        commands.AfterReply();
    }

    private void Finish()
    {
        line.Next();
        host.Hearing = Hearing.MaybeRenewal;
        _stage = Stage.Read;
    }
}

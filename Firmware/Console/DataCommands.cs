namespace Grouser.Firmware.Console;

/// <summary>The commands that feed the board fixes and segments, or set what it records and sends.</summary>
internal sealed class DataCommands(
    Request request, Mover mover, SegmentQueue mission, Odometry odometry, PoseFilter filter, Tally tally, Capture capture,
    Telemetry telemetry, OdomLine odom, Sender sender)
{
    private const int SamplesPerReply = 4;

    // Beyond these a fix is a mistake, and would spoil the pose for good.
    private const double MaxFix = 1e7, MaxAgeS = 10, MaxNoiseM = 1000;

    private readonly byte[] _range = Template.Error("expected a whole number from 0 to %0"),
        _fixRange = Template.Error("the fix is out of range"),
        _wrongSegment = Template.Error("expected segment %0, and there is room for %0"),
        _badSegment = Template.Error("not a segment that can follow"),
        _free = Template.Of("ok free=%0"),
        _sample = Template.Of("ok taken=%0 us=%0,%0,%0,%0 counts=%0,%0,%0,%0 volts=%3,%3,%3,%3");

    private bool _hasHalfSegment;

    /// <summary>Returns null if it needs another slice.</summary>
    public byte[]? Execute(Message reply, long nowUs)
    {
        Command command = request.Command;
        if (command >= Command.Fix)
        {
            return command == Command.Seg ? Seg(reply) : Fix();
        }

        int value = (int)request.Values[0];
        int most = command == Command.Sample ? Capture.Samples - 1 : command == Command.Echo ? 1 : Telemetry.MaxHz;
        if (command > Command.Capture && !request.IsIndex(0, most))
        {
            reply.Numbers[0] = most;
            return _range;
        }

        switch (command)
        {
            case Command.Zero when mover.Mode != Mode.Idle:
                return Commands.StopFirst;
            case Command.Zero:
                odometry.Reset(nowUs);
                tally.Zero();
                break;
            case Command.Capture:
                capture.Start(value, nowUs);
                break;
            case Command.Sample:
                return Sample(reply, value);
            case Command.Telemetry:
                telemetry.SetRate(value, nowUs);
                break;
            case Command.Odom:
                odometry.WantedUs = odom.SetRate(value, nowUs);
                break;
            default:
                sender.Echoes = value != 0;
                break;
        }

        return Commands.Ok;
    }

    private byte[] Sample(Message reply, int first)
    {
        double[] numbers = reply.Numbers;
        numbers[0] = capture.Taken;
        for (int i = 0; i < SamplesPerReply; i++)
        {
            int index = first + i;
            bool isTaken = index < capture.Taken;
            numbers[1 + i] = isTaken ? capture.TimesUs[index] : -1;
            numbers[1 + SamplesPerReply + i] = isTaken ? capture.Counts[index] : 0;
            numbers[1 + (2 * SamplesPerReply) + i] = isTaken ? capture.Means[index] * (Capture.MeanUnitMv / 1000.0) : 0;
        }

        return _sample;
    }

    /// <summary>The count of the arguments tells the forms apart: H; X Y; X Y H; X Y AGE NOISE; and X Y H AGE NOISE.</summary>
    private byte[] Fix()
    {
        double[] values = request.Values;
        int count = request.Count;
        for (int i = 0; i < Request.MaxArguments && i < count; i++)
        {
            if (values[i] is < -MaxFix or > MaxFix)
            {
                return _fixRange;
            }
        }

        bool isDated = count > 3;
        if (isDated && (values[count - 2] is < 0 or > MaxAgeS || values[count - 1] is <= 0 or > MaxNoiseM))
        {
            return _fixRange;
        }

        long trueUs = isDated ? request.ArrivedUs - (long)(1e6 * values[count - 2]) : filter.UsualTrueUs(request.ArrivedUs);
        if (count > 1)
        {
            filter.FixPosition(values[0], values[1], isDated ? values[count - 1] : 0, trueUs);
        }

        if ((count & 1) != 0)
        {
            filter.FixHeading(values[count == 1 ? 0 : 2], trueUs);
        }

        return Commands.Ok;
    }

    /// <summary>Returns null after the first of its two slices.</summary>
    private byte[]? Seg(Message reply)
    {
        if (_hasHalfSegment)
        {
            _hasHalfSegment = false;
            mission.Append(request.Text, request.LastAt, 1);
            reply.Numbers[0] = mission.Free;
            return _free;
        }

        if (request.Values[0] != mission.Count || mission.Free == 0)
        {
            reply.Numbers[0] = mission.Count;
            reply.Numbers[1] = mission.Free;
            return _wrongSegment;
        }

        if (mission.IsComplete || request.Values[1] != Segment.Bytes || !Segment.IsValid(request.Text, request.LastAt))
        {
            return _badSegment;
        }

        mission.Append(request.Text, request.LastAt, 0);
        _hasHalfSegment = true;
        return null;
    }
}

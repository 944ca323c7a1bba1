namespace Grouser.Firmware.Console;

/// <summary>The commands that arm, move and stop the rover.</summary>
internal sealed class DriveCommands(
    Request request, Arming arming, Supervisor supervisor, Mover mover, Tempo tempo, Governor governor, HostWatch host, Body body,
    Battery battery, WheelDrive drive)
{
    // Lets through a limit that was rounded to six places.
    private const double Rounding = 1e-6;

    private readonly long[] _millivolts = new long[Wheels.Count];
    private readonly byte[] _faulted = Template.Error("a fault is latched; see status, then clear"),
        _armFirst = Template.Error("arm first"),
        _stillStopping = Template.Error("the rover is still stopping"),
        _noMission = Template.Error("no mission is loaded"),
        _notPlaying = Template.Error("no mission is being driven"),
        _overtaken = Template.Error("a later stop has overtaken it"),
        _tooOld = Template.Error("it waited too long; send less, or use drive"),
        _tooFast = Template.Error("the limits are %6 m/s and %6 rad/s"),
        _notSideways = Template.Error("only mecanum wheels move sideways"),
        _dutyRange = Template.Error("a duty is from -1 to 1"),
        _starts = Template.Of("ok in_s=%3");

    public byte[] Execute(Message reply, long nowUs)
    {
        Command command = request.Command;
        if (command >= Command.Go)
        {
            return Refusal(command, nowUs) ?? Move(command, reply, nowUs);
        }

        switch (command)
        {
            case Command.Arm:
                return supervisor.Fault != Fault.None ? _faulted : supervisor.IsDriving ? Commands.Ok : arming.Arm();
            case Command.Clear when supervisor.Fault != Fault.None:
                return mover.Mode != Mode.Idle ? _stillStopping : arming.Clear(nowUs);
            case Command.Pause when mover.Mode != Mode.Mission:
                return _notPlaying;
            case Command.Pause:
                tempo.Pause(true, nowUs);
                break;
            case Command.Stop or Command.Disarm:
                Halt(command == Command.Disarm, nowUs);
                break;
        }

        return Commands.Ok;
    }

    /// <summary>Carries out <c>stop</c> or <c>disarm</c>, in any state. Doing it twice is the same as once.</summary>
    public void Halt(bool disarms, long nowUs)
    {
        if (disarms)
        {
            supervisor.Disarm(nowUs);
        }
        else
        {
            supervisor.Stop(nowUs);
        }

        host.Commanded(moves: false, isStream: false, nowUs);
    }

    /// <summary>Null, or why a command that starts motion may not.</summary>
    private byte[]? Refusal(Command command, long nowUs)
    {
        long timeoutUs = command >= Command.Vel ? host.LiveTimeoutUs : host.HostTimeoutUs;
        bool isLate = request.IsOvertaken || nowUs - request.ArrivedUs > timeoutUs;

        // A host whose commands come but wait too long has not fallen silent. The rover will stop, but with no fault.
        host.IsForgiven |= isLate && command == Command.Vel && mover.Mode == Mode.Velocity;
        return supervisor.Fault != Fault.None ? _faulted
            : !supervisor.IsDriving ? _armFirst
            : !isLate ? null
            : command == Command.Drive ? Commands.Silence
            : request.IsOvertaken ? _overtaken
            : _tooOld;
    }

    private byte[] Move(Command command, Message reply, long nowUs)
    {
        Mode mode = mover.Mode;
        switch (command)
        {
            case Command.Vel or Command.Drive:
                return mover.IsFree ? Live(command == Command.Drive, reply, nowUs) : Commands.StopFirst;
            case Command.Duty:
                return mode is Mode.Idle or Mode.Duty ? Duty(nowUs) : Commands.StopFirst;
            case Command.Resume when mode == Mode.Mission:
                tempo.Pause(false, nowUs);
                return Commands.Ok;
            case Command.Resume:
                return _notPlaying;
            default:
                if (mode != Mode.Idle || !arming.Go(request.Count > 0, nowUs))
                {
                    return mode != Mode.Idle ? Commands.StopFirst : _noMission;
                }

                reply.Numbers[0] = -mover.MissionTimeS(nowUs);
                return _starts;
        }
    }

    private byte[] Live(bool isStream, Message reply, long nowUs)
    {
        double forward = request.Values[0];
        double side = request.Values[1];
        double turn = request.Values[2];

        // What is lost in the sixth place is no request: a stream's sums seldom come to exactly zero.
        side = side is < Rounding and > -Rounding ? 0 : side;
        if (side != 0 && !body.IsMecanum)
        {
            return _notSideways;
        }

        // How many times its limit the worst axis asks for. Slowing all axes alike keeps the curve.
        double speed = forward * forward > side * side ? forward : side;
        double speeding = ((speed < 0 ? -speed : speed) - Rounding) / body.SpeedLimitMS;
        double turning = ((turn < 0 ? -turn : turn) - Rounding) / body.TurnLimitRadS;
        double excess = speeding > turning ? speeding : turning;
        if (excess > 1 && !isStream)
        {
            reply.Numbers[0] = body.SpeedLimitMS;
            reply.Numbers[1] = body.TurnLimitRadS;
            return _tooFast;
        }

        double scale = excess > 1 ? 1 / excess : excess < 0 ? 0 : 1;
        governor.Drive(scale * body.CountsPerM * forward, scale * body.CountsPerHeadingRad * turn, scale * body.CountsPerM * side, nowUs);
        host.Commanded(scale != 0, isStream, request.ArrivedUs);
        return isStream ? Commands.Silence : Commands.Ok;
    }

    private byte[] Duty(long nowUs)
    {
        double[] duties = request.Values;
        bool moves = false;
        for (int i = 0; i < Wheels.Count; i++)
        {
            if (duties[i] is < -1 or > 1)
            {
                return _dutyRange;
            }

            moves |= duties[i] != 0;
            _millivolts[i] = i < body.Driven ? (long)(duties[i] * battery.SupplyMv) : 0;
        }

        if (mover.Mode != Mode.Duty)
        {
            supervisor.Open(Mode.Duty, nowUs);
        }

        drive.Send(OrderKind.Volts, _millivolts, nowUs);
        host.Commanded(moves, isStream: false, request.ArrivedUs);
        return Commands.Ok;
    }
}

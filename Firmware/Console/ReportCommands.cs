namespace Grouser.Firmware.Console;

/// <summary>The commands that ask about the board.</summary>
internal sealed class ReportCommands(
    Request request, Parameters parameters, Store store, WheelPins? pins, SelfTiming costs, WheelDrive drive, Supervisor supervisor,
    Mover mover, Tempo tempo, SegmentQueue mission, Battery battery, Pose pose, GyroHeading gyro, Tally tally)
{
    // Where each kind of word starts in the list.
    private const int Faults = 3, WheelNames = Faults + (int)Fault.Wiring + 1, Modes = WheelNames + Wheels.None + 1,
        Paused = Modes + (int)Mode.Stopping + 1, GyroStates = Paused + 1;

    private readonly WordList _words = new(
        "disarmed armed fault " + Supervisor.FaultNames + " " + Wheels.Names + " " + Mover.ModeNames + " " + GyroHeading.StateNames, ' ');

    private readonly byte[] _version =
            Template.Of("ok name=grouser firmware=" + FirmwareVersion() + " protocol=1 uptime_s=%3 runtime=" + Runtime(pins)),
        _status = Template.Of("ok state=%w fault=%w duty=%3,%3,%3,%3 wheel=%w mode=%w x=%4 y=%4 heading=%4 battery_v=%2 estop=%0 t=%3 "
            + "segment=%0 free=%0 gyro=%w"),
        _wheels = Template.Of("ok uptime_s=%6 counts=%0,%0,%0,%0 planned=%2,%2,%2,%2 zeroed=%0"),
        _timing = Template.Of("ok tick_hz=%1 wheel_hz=%1 wheels_per_tick=4 ticks=%0 overruns=%0 worst_gap_us=%0 clock_us=%1 call_us=%1 "
            + "encoder_us=%1 step_us=%1 duty_us=%1 collect_us=%0 runtime=" + Runtime(pins) + " heap_free=%0 fast="
            + (pins is null || pins.Encoders[0].IsFast ? "1" : "0")),
        _gyro = Template.Of("ok part=" + PartName(parameters) + " state=%w rate=%5 offset=%5 angle=%5"),
        _okAnd = Ascii.Bytes("ok "),
        _value = Template.Of("=%6");

    public byte[] Execute(Message reply, long nowUs)
    {
        double[] numbers = reply.Numbers;
        reply.Words = _words;
        switch (request.Command)
        {
            case Command.Version:
                numbers[0] = nowUs / 1e6;
                return _version;
            case Command.Status:
                return Status(numbers, nowUs);
            case Command.Wheels:
                return WheelCounts(numbers, nowUs);
            case Command.Timing:
                return Timing(numbers, nowUs);
            case Command.Gyro:
                numbers[0] = GyroStates + (int)gyro.State;
                numbers[1] = gyro.RateRadS;
                numbers[2] = gyro.OffsetRadS;
                numbers[3] = gyro.AngleRad;
                return _gyro;
            default:
                return Get(reply);
        }
    }

    private static string FirmwareVersion()
    {
        System.Version version = typeof(ReportCommands).Assembly.GetName().Version;
        return version.Major.ToString() + "." + version.Minor.ToString() + "." + version.Build.ToString();
    }

    private static string Runtime(WheelPins? pins) => pins is null ? "engine" : "stock";

    private static string PartName(Parameters parameters) =>
        "none mpu6050 qmi8658 icm42670 lsm6ds3".Split(' ')[parameters.Whole(Parameter.Gyro)];

    private byte[] Status(double[] numbers, long nowUs)
    {
        numbers[0] = supervisor.State;
        numbers[1] = Faults + (int)supervisor.Fault;

        // The snapshot may be from just before the motors were switched off.
        double perMv = supervisor.IsDriving ? 1.0 / battery.SupplyMv : 0;
        for (int i = 0; i < Wheels.Count; i++)
        {
            numbers[2 + i] = perMv * drive.State[Snapshot.FirstWheel + Snapshot.OutputMv + (i * Snapshot.WheelWords)];
        }

        double timeS = mover.MissionTimeS(nowUs);
        numbers[6] = WheelNames + supervisor.FaultWheel;
        numbers[7] = tempo.IsPaused && mover.Mode == Mode.Mission ? Paused : Modes + (int)mover.Mode;
        numbers[8] = pose.XM;
        numbers[9] = pose.YM;
        numbers[10] = pose.HeadingRad;
        numbers[11] = battery.Volts;
        numbers[12] = drive.State[Snapshot.StopIsHigh];
        numbers[13] = timeS < 0 ? 0 : timeS;
        numbers[14] = mission.Count;
        numbers[15] = mission.Free;
        numbers[16] = GyroStates + (int)gyro.State;
        return _status;
    }

    private byte[] WheelCounts(double[] numbers, long nowUs)
    {
        drive.Look(nowUs);
        numbers[0] = nowUs / 1e6;
        for (int i = 0; i < Wheels.Count; i++)
        {
            numbers[1 + i] = tally.Counts(i);
            numbers[1 + Wheels.Count + i] = tally.PlannedCounts(i);
        }

        numbers[1 + (2 * Wheels.Count)] = tally.IsZeroed ? 1 : 0;
        return _wheels;
    }

    private byte[] Timing(double[] numbers, long nowUs)
    {
        drive.Time();
        numbers[0] = numbers[1] = drive.TickHz;
        numbers[2] = drive.Ticks;
        numbers[3] = drive.Overruns;
        numbers[4] = drive.WorstGapUs;
        numbers[5] = costs.ClockUs;
        numbers[6] = costs.CallUs;
        numbers[7] = costs.EncoderUs;
        numbers[8] = costs.StepUs;
        numbers[9] = costs.DutyUs;
        numbers[10] = costs.CollectUs;
        numbers[11] = store.FreeBytes;
        if (request.Count > 0)
        {
            drive.ResetTiming(nowUs);
        }

        return _timing;
    }

    private byte[] Get(Message reply)
    {
        // The name is known to be a parameter's, but for its case.
        byte[] text = request.Text;
        int at = request.LastAt;
        for (int i = 0; i < Vocabulary.MaxLength && i < request.LastLength; i++)
        {
            text[at + i] |= (byte)(text[at + i] == '_' ? 0 : Ascii.LowerCase);
        }

        reply.Append(_okAnd, 0, _okAnd.Length);
        reply.Append(text, at, request.LastLength);
        reply.Numbers[0] = parameters[(Parameter)(int)request.Values[0]];
        return _value;
    }
}

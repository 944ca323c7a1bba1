namespace Grouser.Firmware.Safety;

/// <summary>
/// The most urgent job. On each beat it takes a snapshot, and checks the wheel loop's own trips, the timeouts and the path. Then
/// it has <see cref="Gauges"/> measure one wheel or the battery.
/// </summary>
internal sealed class Guards(
    WheelDrive drive, Beat beat, Supervisor supervisor, Mover mover, HostWatch host, Steering steering, Gauges gauges) : Job
{
    // The most that a line in hand is waited for.
    private const int GraceBeats = 3;

    // After an open-loop run the wheels are braked until they rest, or for this long, and then held.
    private const long MaxBrakeUs = 1_000_000;

    private long _overrunUs, _watchedUs, _lastCounts;
    private bool _mustMeasure;

    public void Configure(Parameters parameters) => _overrunUs = parameters.Micros(Parameter.OverrunMs);

    [Slice]
    public void Work(long nowUs)
    {
        if (_mustMeasure)
        {
            // Deferred first, so that a sensor which keeps throwing cannot starve the console.
            _mustMeasure = false;
            beat.Advance(nowUs - _watchedUs, nowUs);
            DueUs = beat.NextUs;
            gauges.Measure(nowUs);
            return;
        }

        _mustMeasure = true;
        _watchedUs = nowUs;
        drive.IsStreaming = host.IsForgiven;
        drive.Look(nowUs);
        int trip = (int)drive.State[Snapshot.Trip];
        if (trip != Trip.None && (supervisor.IsDriving || supervisor.Fault == Fault.None))
        {
            supervisor.Trip(
                trip == Trip.Stop ? Fault.Estop : trip == Trip.PastEnd ? Fault.Overrun : Fault.InterpreterSilent + (trip - Trip.Silent),
                Wheels.None, nowUs);
        }
        else if (supervisor.IsDriving)
        {
            Watch(nowUs);
        }
    }

    private void Watch(long nowUs)
    {
        long lost = drive.State[Snapshot.Lost];
        Mode mode = mover.Mode;
        if (drive.StallUs > _overrunUs)
        {
            supervisor.Trip(Fault.Overrun, Wheels.None, nowUs);
        }
        else if (lost != 0)
        {
            int wheel = (lost & 1) != 0 ? 0 : (lost & 2) != 0 ? 1 : (lost & 4) != 0 ? 2 : 3;
            supervisor.Trip(gauges.WhyLost(wheel), wheel, nowUs);
        }
        else if (supervisor.Fault != Fault.None)
        {
            if (mode == Mode.Idle)
            {
                supervisor.Brake(nowUs);
            }
        }
        else if (nowUs > host.StaleUs && host.IsStale(nowUs, GraceBeats * beat.PeriodUs))
        {
            GoStale(nowUs);
        }
        else if (mode == Mode.Mission || mover.IsStarved)
        {
            WatchMission(nowUs);
        }
        else if (mode == Mode.Stopping && !drive.IsClosed)
        {
            HoldOnceStill(nowUs);
        }
    }

    private void GoStale(long nowUs)
    {
        if (host.IsForgiven || host.MayHaveRenewed)
        {
            supervisor.Stop(nowUs);
        }
        else
        {
            supervisor.Trip(Fault.StaleVel, Wheels.None, nowUs);
        }

        host.Commanded(moves: false, isStream: false, nowUs);
    }

    private void WatchMission(long nowUs)
    {
        Fault fault = mover.IsStarved ? Fault.Starved
            : host.WatchesMission && nowUs - host.HeardUs > host.HostTimeoutUs ? Fault.HostSilent
            : steering.IsFarOff ? Fault.OffPath
            : Fault.None;
        if (fault != Fault.None)
        {
            supervisor.Trip(fault, Wheels.None, nowUs);
        }
    }

    private void HoldOnceStill(long nowUs)
    {
        // Weighted, so that wheels which turn opposite ways do not cancel.
        long counts = 0;
        for (int i = 0; i < Wheels.Count; i++)
        {
            counts = (counts << 12) + (drive.State[WheelDrive.At(i) + Snapshot.CountQ16] >> 15);
        }

        if (counts == _lastCounts || nowUs - host.CommandedUs > MaxBrakeUs)
        {
            supervisor.Hold(nowUs);
            gauges.Reset();
        }

        _lastCounts = counts;
    }
}

using Grouser.Hardware;

namespace Grouser.Firmware.Console;

/// <summary>What must be checked and started afresh before the motors may drive, and before a mission.</summary>
internal sealed class Arming(
    Wiring wiring, Parameters parameters, Store store, WheelDrive drive, Body body, Supervisor supervisor, Gauges gauges, HostWatch host,
    Mover mover, SegmentQueue mission, Odometry odometry, GyroHeading gyro, TractionControl traction, Tally tally)
{
    [DisarmedOnly]
    public byte[] Arm()
    {
        drive.Excuse();
        if (parameters.NeedsReboot)
        {
            return Template.Error("the wiring has changed; save and reboot");
        }

        if (wiring.WiredWheels < body.Driven)
        {
            return Template.Error("a wheel has no pins; run grouser upload");
        }

        // What is slow is done first, while no guard is timing the interpreter.
        store.DropUpload();
        gyro.Reopen();
        store.FreeBytes = Chip.Collect(compact: true);

        long nowUs = wiring.Clock.NowUs();
        drive.Look(nowUs);
        if (drive.State[Snapshot.StopIsHigh] != 0)
        {
            supervisor.Trip(Fault.Estop, Wheels.None, nowUs);
            return Template.Error("the emergency stop is pressed, or its wire is broken");
        }

        traction.Reset();
        host.Commanded(moves: false, isStream: false, nowUs);
        supervisor.Arm(nowUs);
        drive.Look(nowUs);
        gauges.Reset();
        return supervisor.IsDriving ? Commands.Ok : Template.Error("the wheel loop has tripped; see status, then clear");
    }

    /// <summary>Clears a latched fault, at rest.</summary>
    [DisarmedOnly]
    public byte[] Clear(long nowUs)
    {
        if (supervisor.Fault >= Fault.EngineMismatch)
        {
            return Template.Error(supervisor.Fault == Fault.Wiring
                ? "a pin could not be opened; set it, save and reboot"
                : "the engine was built from other firmware; flash both");
        }

        supervisor.Clear(nowUs);
        return Commands.Ok;
    }

    /// <summary>Starts the mission from pose zero. Returns false if there is none to start.</summary>
    /// <param name="watches">The host has asked for its silence to be a fault.</param>
    /// <param name="nowUs">The time.</param>
    public bool Go(bool watches, long nowUs)
    {
        if (mission.Count == 0 || mission.IsSpent)
        {
            return false;
        }

        host.WatchesMission = watches || !mission.IsComplete;
        host.Commanded(moves: false, isStream: false, nowUs);
        odometry.Reset(nowUs);
        tally.StartPlan();
        traction.Reset();
        mover.Go(nowUs);
        return true;
    }
}

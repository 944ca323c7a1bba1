namespace Grouser.Firmware.Safety;

/// <summary>Owns the state of the motors: off, driving or braked; and the latched fault.</summary>
internal sealed class Supervisor(WheelDrive drive, Mover mover, Body body, Fault bootFault)
{
    /// <summary>In the order of <see cref="Safety.Fault"/>.</summary>
    public const string FaultNames = "none stale-vel host-silent starved low-battery dig-in off-path estop following-error stall "
        + "dead-encoder reversed-encoder overrun over-current interpreter-silent engine-check soft-reboot memory exception "
        + "engine-mismatch wiring";

    /// <summary>The first fault since <see cref="Clear"/>.</summary>
    public Fault Fault = bootFault;

    public int FaultWheel = Wheels.None;

    /// <summary>The drivers are enabled: to drive, or to brake after a fault.</summary>
    public bool IsPowered;

    /// <summary>The servos may drive: the board is armed, or is ramping down after a fault.</summary>
    public bool IsDriving;

    /// <summary>0 disarmed, 1 armed, or 2 in a fault.</summary>
    public int State => Fault != Fault.None ? 2 : IsDriving ? 1 : 0;

    /// <summary>Enables the drivers and holds each wheel where it stands.</summary>
    public void Arm(long nowUs)
    {
        IsPowered = IsDriving = drive.SetPower(Power.Drive, nowUs);
        Hold(nowUs);
    }

    /// <summary>Closes every driven wheel's loop, at rest.</summary>
    public void Hold(long nowUs)
    {
        drive.Hold(body.Driven, nowUs);
        mover.Reset(Mode.Idle);
    }

    /// <summary>Drops all motion and opens every loop at zero output, with the drivers still on.</summary>
    public void Open(Mode mode, long nowUs) => SetPower(Power.Drive, mode, nowUs);

    /// <summary>Ramps to rest. Wheels that run open loop are braked, and the guards hold them once they are still.</summary>
    public void Stop(long nowUs)
    {
        if (mover.Mode == Mode.Duty)
        {
            Open(Mode.Stopping, nowUs);
        }
        else
        {
            mover.Stop(nowUs);
        }
    }

    /// <summary>Switches the motors off. A fault stays latched.</summary>
    public void Disarm(long nowUs)
    {
        IsPowered = IsDriving = false;
        SetPower(Power.Off, Mode.Idle, nowUs);
    }

    /// <summary>Shorts the windings, and leaves the drivers on.</summary>
    public void Brake(long nowUs)
    {
        IsDriving = false;
        SetPower(Power.Brake, Mode.Idle, nowUs);
    }

    /// <summary>Latches a fault, unless one is latched already, and starts its reaction in any case.</summary>
    public void Trip(Fault fault, int wheel, long nowUs)
    {
        Latch(fault, wheel);
        if (fault >= Fault.OverCurrent || !IsPowered)
        {
            Disarm(nowUs);
        }
        else if (fault >= Fault.Estop || !drive.IsClosed)
        {
            Brake(nowUs);
        }
        else
        {
            mover.Stop(nowUs);
        }
    }

    /// <summary>Forgets the fault, and leaves the board disarmed.</summary>
    public void Clear(long nowUs)
    {
        Disarm(nowUs);
        _ = drive.Send(OrderKind.Clear, 0, nowUs);
        Fault = Fault.None;
        FaultWheel = Wheels.None;
    }

    /// <summary>Switches off after an exception.</summary>
    public void Crash(Fault fault)
    {
        Latch(fault, Wheels.None);
        IsPowered = IsDriving = false;
        mover.EndMission(drive.LookedUs);
        drive.SwitchOff();
        mover.Reset(Mode.Idle);
    }

    private void SetPower(int power, Mode mode, long nowUs)
    {
        mover.EndMission(nowUs);
        _ = drive.SetPower(power, nowUs);
        mover.Reset(mode);
    }

    private void Latch(Fault fault, int wheel)
    {
        if (Fault == Fault.None)
        {
            Fault = fault;
            FaultWheel = wheel;
        }
    }
}

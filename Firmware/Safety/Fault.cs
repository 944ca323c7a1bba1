namespace Grouser.Firmware.Safety;

/// <summary>What can stop the rover, grouped by reaction. docs/safety.md says when each trips.</summary>
internal enum Fault
{
    None,

    // These ramp to rest, and then brake.
    StaleVel,
    HostSilent,
    Starved,
    LowBattery,
    DigIn,
    OffPath,

    // These brake at once.
    Estop,
    FollowingError,
    Stall,
    DeadEncoder,
    ReversedEncoder,
    Overrun,

    // These switch the drivers off.
    OverCurrent,
    InterpreterSilent,
    EngineCheck,
    SoftReboot,
    Memory,
    Exception,

    // And these last until a reboot.
    EngineMismatch,
    Wiring,
}

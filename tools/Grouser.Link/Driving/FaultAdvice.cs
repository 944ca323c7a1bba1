namespace Grouser.Link;

/// <summary>Where to look first after each of the firmware's faults.</summary>
internal static class FaultAdvice
{
    public static string For(string fault) => fault switch
    {
        "estop" => "The emergency stop was pressed, or its wire is open.",
        "host-silent" => "It heard nothing from this computer for too long. Check the cable, or raise host_timeout_ms.",
        "starved" => "Segments did not arrive in time. Check the cable, or lower --telemetry-hz.",
        "following-error" or "stall" or "over-current" =>
            "The wheel was blocked, or the ground took more than the plan expected. "
            + "Check the soil and the slope, or lower the [limits].",
        "dead-encoder" or "reversed-encoder" => "Unless the wheel was blocked, it is miswired: `grouser hil` will say how.",
        "low-battery" => "Charge the battery.",
        "dig-in" => "The wheels were burying themselves: the ground is softer or steeper than the rover can cross.",
        "overrun" => "The loop fell behind. `grouser hil` times it.",
        "stale-vel" => "A `vel` or `duty` was not repeated in time. With `drive`, silence is no fault.",
        "off-path" => "It was too far from its plan. Check the soil, the gyro and the fixes, or raise off_path_m.",
        "memory" => "The board is out of memory. Reset it; if it happens again, flash the runtime that `grouser flash` chooses.",
        "engine-mismatch" => "The runtime's engine is from another version of Grouser. Rebuild it from `grouser engine`, or flash stock.",
        "interpreter-silent" => "The firmware hung, so the engine cut the motors. Reset the board, and please report it.",
        "engine-check" => "The engine met a value that it cannot use. Upload the settings again, and please report it.",
        "soft-reboot" => "The firmware restarted while the motors were on. Unplug any debugger.",
        _ => "docs/safety.md explains each fault.",
    };
}

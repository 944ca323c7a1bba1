namespace Grouser.Firmware.WheelLoop;

/// <summary>Why the wheel loop stopped the motors by itself.</summary>
internal static class Trip
{
    public const int None = 0;

    /// <summary>These brake: the stop input went high, or the staged motion ran out.</summary>
    public const int Stop = 1, PastEnd = 2;

    /// <summary>These switch the drivers off: the interpreter fell silent or restarted, or C# would have thrown.</summary>
    public const int Silent = 3, Check = 4, SoftReboot = 5;
}

/// <summary>The state of the motor drivers.</summary>
internal static class Power
{
    public const int Off = 0, Brake = 1, Drive = 2;
}

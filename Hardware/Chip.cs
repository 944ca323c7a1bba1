using nanoFramework.Runtime.Native;

namespace Grouser.Hardware;

/// <summary>The processor and its runtime.</summary>
public static class Chip
{
    private static bool IsS3 => SystemInfo.TargetName.IndexOf("S3") >= 0;

    /// <summary>Where a blank board listens.</summary>
    public static int DefaultReceivePin => IsS3 ? 18 : 16;

    /// <summary>Where a blank board answers.</summary>
    public static int DefaultTransmitPin => 17;

    /// <summary>Whether a pin exists and is free of the flash. Taking a flash pin would crash the chip at every boot.</summary>
    public static bool IsUsable(int pin) => IsS3
        ? pin is (>= 0 and <= 21) or (>= 33 and <= 48)
        : pin is (>= 0 and <= 5) or (>= 12 and <= 19) or (>= 21 and <= 23) or (>= 25 and <= 27) or (>= 32 and <= 39);

    /// <summary>Collects garbage now, so that it need not happen soon, and returns the free bytes.</summary>
    /// <remarks>The interpreter keeps a value unsigned through a cast to int, but not through a double.</remarks>
    public static int Collect(bool compact) => (int)(double)GC.Run(compact);

    /// <summary>Resets the whole chip; it does not return.</summary>
    public static void Reboot() => Power.RebootDevice();
}

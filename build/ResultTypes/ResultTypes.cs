// Each time that the runtime reads a counter or a pin, it looks up the type of the result by name, in every assembly from the start
// of the image. The names lie in flash, so a search through mscorlib empties the cache, and costs more than all the rest of a wheel.
// These twins of the two types come first, and end the search at once.
//
// The runtime reaches a field by its place alone, so a twin serves for the real type while its fields have the same order and kinds.
// That holds for the library versions in Device.targets; compare them again when those change. This assembly must have no static
// constructor, since it would run before mscorlib's.
namespace System.Device.Gpio;

/// <summary>The twin of the result of a counter read, from nanoFramework.Hardware.Esp32.</summary>
public struct GpioPulseCount
{
    /// <summary>The count.</summary>
    public long Count;

    /// <summary>When it was read.</summary>
    public TimeSpan RelativeTime;
}

/// <summary>The twin of the result of a pin read, from System.Device.Gpio.</summary>
public readonly struct PinValue
{
    private readonly byte _value;
}

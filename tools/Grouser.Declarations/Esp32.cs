namespace nanoFramework.Hardware.Esp32;

/// <summary>The microsecond clock. Package nanoFramework.Hardware.Esp32.</summary>
public class HighResTimer
{
    private extern HighResTimer();

    /// <summary>Microseconds since reset; monotonic.</summary>
    public static extern ulong GetCurrent();

    /// <summary>The same, without its wrapper. Private in the package.</summary>
    public static extern ulong NativeGetCurrent();
}

/// <summary>The pin multiplexer.</summary>
public class Configuration
{
    private extern Configuration();

    /// <summary>Records the pin for a peripheral, which takes it when it opens.</summary>
    public static extern void SetPinFunction(int pin, DeviceFunction value);
}

/// <summary>A peripheral's signal, as 0xKKNNSS: kind, number and signal. PWM channels are therefore 0x100 apart.</summary>
public enum DeviceFunction
{
    /// <summary>The first I2C bus's data line.</summary>
    I2C1_DATA = 0x020100,

    /// <summary>The first I2C bus's clock line.</summary>
    I2C1_CLOCK = 0x020101,

    /// <summary>The second UART's output.</summary>
    COM2_TX = 0x030200,

    /// <summary>The second UART's input.</summary>
    COM2_RX = 0x030201,

    /// <summary>On LEDC timer 0.</summary>
    PWM1 = 0x040100,

    /// <summary>On LEDC timer 0.</summary>
    PWM2 = 0x040200,

    /// <summary>On LEDC timer 1.</summary>
    PWM3 = 0x040300,

    /// <summary>On LEDC timer 1.</summary>
    PWM4 = 0x040400,

    /// <summary>On LEDC timer 2.</summary>
    PWM5 = 0x040500,

    /// <summary>On LEDC timer 2.</summary>
    PWM6 = 0x040600,

    /// <summary>On LEDC timer 3.</summary>
    PWM7 = 0x040700,

    /// <summary>On LEDC timer 3.</summary>
    PWM8 = 0x040800,
}

namespace Grouser.Simulation.Packages;

internal enum DeviceFunction
{
    I2C1_DATA = 0x020100,
    I2C1_CLOCK = 0x020101,
    COM2_TX = 0x030200,
    COM2_RX = 0x030201,
    PWM1 = 0x040100,
}

internal static class HighResTimer
{
    public static ulong GetCurrent() => (ulong)Esp32.Current.ClockUs;

    public static ulong NativeGetCurrent()
    {
        Esp32.Current.CheckDirectCall();
        return GetCurrent();
    }
}

internal static class Configuration
{
    public static void SetPinFunction(int pin, DeviceFunction value) => Esp32.Current.PinFunctions[value] = pin;
}

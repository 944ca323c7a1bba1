namespace Grouser.Model;

/// <summary>What each GPIO of a chip can do, from Espressif's datasheets and the nanoFramework runtime's pin maps.</summary>
public sealed class ChipPins
{
    /// <summary>The reading of an ADC pin at <see cref="AdcFullScaleV"/>.</summary>
    public const int AdcFullScaleCount = 4095;

    /// <summary>Nominal, at the runtime's 12 dB attenuation. Readings are uncalibrated, so expect several per cent of error.</summary>
    public const double AdcFullScaleV = 3.1;

    private static readonly ChipPins Classic = new()
    {
        Name = "ESP32",
        Existing = [.. Range(0, 19), .. Range(21, 23), .. Range(25, 27), .. Range(32, 36), 39],
        Reserved =
        [
            (Range(6, 11), "is wired to the flash"),
            ([1, 3], "is the USB serial port that the runtime keeps for flashing"),
            ([0], "is a strapping pin: held low at reset, it starts the bootloader instead of the firmware"),
            ([12], "is a strapping pin: held high at reset, it sets the wrong flash voltage and the chip does not boot"),
        ],
        InputOnly = [34, 35, 36, 39],
        DirectionOnly = [0, 12],
        HighAtReset = [5, 14, 15],
        LowAtReset = [2],
        AdcPins = [36, -1, -1, 39, 32, 33, 34, 35, -1, -1, 4, 0, 2, 15, 13, 12, 14, 27, 25, 26],
    };

    private static readonly ChipPins S3 = new()
    {
        Name = "ESP32-S3",
        Existing = [.. Range(0, 21), .. Range(26, 48)],
        Reserved =
        [
            (Range(26, 32), "is wired to the flash"),
            (Range(33, 37), "is wired to the PSRAM of octal modules"),
            ([19, 20], "is the USB port"),
            ([43, 44], "is the serial port that the runtime keeps for flashing"),
            ([0], "is a strapping pin: held low at reset, it starts the bootloader instead of the firmware"),
        ],
        InputOnly = [],
        HighAtReset = [],
        LowAtReset = [45, 46],
        AdcPins = Range(1, 20),
    };

    private ChipPins()
    {
    }

    /// <summary>The chip's name in messages.</summary>
    public required string Name { get; init; }

    internal int[] Existing { get; private init; } = [];

    internal (int[] Pins, string Reason)[] Reserved { get; private init; } = [];

    /// <summary>These have no output driver and no pull resistors.</summary>
    internal int[] InputOnly { get; private init; } = [];

    /// <summary>Reserved strapping pins that may still feed a driver's direction input, which does not pull on them.</summary>
    internal int[] DirectionOnly { get; private init; } = [];

    /// <summary>Pulled up or pulsed before the firmware starts, which would drive a motor.</summary>
    internal int[] HighAtReset { get; private init; } = [];

    /// <summary>Strapping pins that nothing outside may hold high at reset.</summary>
    internal int[] LowAtReset { get; private init; } = [];

    private int[] AdcPins { get; init; } = [];

    /// <summary>The pins of one chip.</summary>
    public static ChipPins Of(Chip chip) => chip == Chip.Esp32S3 ? S3 : Classic;

    /// <summary>The runtime's ADC channel number for a pin, 0 to 19; -1 for a pin without one, and for no pin.</summary>
    public int AdcChannel(int pin) => pin == Board.NoPin ? -1 : Array.IndexOf(AdcPins, pin);

    private static int[] Range(int first, int last) => [.. Enumerable.Range(first, last - first + 1)];
}

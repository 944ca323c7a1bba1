namespace Grouser.Model;

/// <summary>The built-in boards. Each keeps its console on the pins where a blank board of its chip opens it.</summary>
public static class BoardPresets
{
    /// <summary>
    /// "esp32-devkit": a WROOM-32 DevKit. Motors take pins that are quiet at reset, and encoders the input-only ones. That leaves
    /// strapping pins: 15 may be held low (it only silences the boot log), and 2 also lights the LED. What is left serves either a
    /// gyro or the third pins of a pwm-in1-in2 bridge.
    /// </summary>
    public static Board Esp32DevKit { get; } = new()
    {
        Chip = Chip.Esp32,
        ConsoleRxPin = 16,
        ConsoleTxPin = 17,
        EstopPin = 15,
        HeartbeatPin = 2,
        GyroSdaPin = 5,
        GyroSclPin = 14,
        FrontLeft = new() { MotorA = 25, MotorB = 26, MotorC = 12, EncoderA = 36, EncoderB = 39 },
        FrontRight = new() { MotorA = 22, MotorB = 23, MotorC = 0, EncoderA = 34, EncoderB = 35 },
        RearLeft = new() { MotorA = 27, MotorB = 21, MotorC = 14, EncoderA = 32, EncoderB = 33 },
        RearRight = new() { MotorA = 18, MotorB = 19, MotorC = 5, EncoderA = 4, EncoderB = 13 },
    };

    /// <summary>
    /// "esp32-s3": an S3 DevKitC. ADC pins 1, 2, 4, 5 and 6 are free for sensing, but a gyro takes 4, and IN2 pins 2 and 5.
    /// </summary>
    public static Board Esp32S3 { get; } = new()
    {
        Chip = Chip.Esp32S3,
        ConsoleRxPin = 18,
        ConsoleTxPin = 17,
        EstopPin = 48,
        HeartbeatPin = 38,
        GyroSdaPin = 3,
        GyroSclPin = 4,
        FrontLeft = new() { MotorA = 15, MotorB = 16, MotorC = 45, EncoderA = 7, EncoderB = 8 },
        FrontRight = new() { MotorA = 9, MotorB = 10, MotorC = 46, EncoderA = 41, EncoderB = 42 },
        RearLeft = new() { MotorA = 11, MotorB = 12, MotorC = 2, EncoderA = 39, EncoderB = 40 },
        RearRight = new() { MotorA = 13, MotorB = 14, MotorC = 5, EncoderA = 21, EncoderB = 47 },
    };

    /// <summary>
    /// "yahboom": Yahboom's microROS control board on a two-cell battery, with M1 to M4 as fl, rl, fr and rr. Pins, order and
    /// signs are those that public firmware for it shares; the console takes the lidar's connector.
    /// </summary>
    public static Board Yahboom { get; } = new()
    {
        Chip = Chip.Esp32S3,
        Bridge = Bridge.TwoPwmBrake,
        PwmHz = 25000,
        ConsoleRxPin = 18,
        ConsoleTxPin = 17,
        GyroSdaPin = 40,
        GyroSclPin = 39,
        BatteryV = 7.4,
        BatteryMinV = 6.6,
        FrontLeft = new() { MotorA = 4, MotorB = 5, EncoderA = 6, EncoderB = 7, InvertMotor = true },
        RearLeft = new() { MotorA = 15, MotorB = 16, EncoderA = 47, EncoderB = 48, InvertMotor = true },
        FrontRight = new() { MotorA = 9, MotorB = 10, EncoderA = 11, EncoderB = 12, InvertEncoder = true },
        RearRight = new() { MotorA = 13, MotorB = 14, EncoderA = 1, EncoderB = 2, InvertEncoder = true },
    };

    /// <summary>Every built-in board, by its name.</summary>
    public static IReadOnlyDictionary<string, Board> All { get; } = new Dictionary<string, Board>
    {
        ["esp32-devkit"] = Esp32DevKit,
        ["esp32-s3"] = Esp32S3,
        ["yahboom"] = Yahboom,
    };
}

namespace Grouser.Model;

/// <summary>The controller board and its wiring. Pins are GPIO numbers.</summary>
public sealed record Board : ICrossChecked
{
    /// <summary>The value of an optional pin that is not connected.</summary>
    public const int NoPin = -1;

    /// <summary>The highest GPIO number on any supported chip.</summary>
    public const int MaxPin = 48;

    /// <summary>Esp32 or esp32-s3.</summary>
    [Setting("chip", "esp32 or esp32-s3")]
    public required Chip Chip { get; init; }

    /// <summary>Two-pwm, two-pwm-brake, pwm-dir or pwm-in1-in2.</summary>
    [Setting("bridge", "two-pwm, two-pwm-brake, pwm-dir or pwm-in1-in2")]
    public Bridge Bridge { get; init; } = Bridge.TwoPwm;

    /// <summary>Within the driver's rating; 1000 to 40000.</summary>
    [Setting("pwm_hz", "within the driver's rating", Min = 1000, Max = 40000)]
    public int PwmHz { get; init; } = 20000;

    /// <summary>From the serial adapter's TX; 0 to 48.</summary>
    [Setting("console_rx_pin", "from the serial adapter's TX", Min = 0, Max = MaxPin)]
    public required int ConsoleRxPin { get; init; }

    /// <summary>To the serial adapter's RX; 0 to 48.</summary>
    [Setting("console_tx_pin", "to the serial adapter's RX", Min = 0, Max = MaxPin)]
    public required int ConsoleTxPin { get; init; }

    /// <summary>A normally closed switch to ground, so that a broken wire stops too; -1 for none, or 0 to 48.</summary>
    [Setting("estop_pin", "a normally closed switch to ground; -1 for none", Min = NoPin, Max = MaxPin)]
    public int EstopPin { get; init; } = NoPin;

    /// <summary>Toggled by the loop, for an external gate; -1 for none, or 0 to 48.</summary>
    [Setting("heartbeat_pin", "toggled by the loop, for an external gate; -1 for none", Min = NoPin, Max = MaxPin)]
    public int HeartbeatPin { get; init; } = NoPin;

    /// <summary>High while the drivers may drive; -1 for none, or 0 to 48.</summary>
    [Setting("enable_pin", "high while the drivers may drive; -1 for none", Min = NoPin, Max = MaxPin)]
    public int EnablePin { get; init; } = NoPin;

    /// <summary>The battery divider's tap, on an ADC pin; -1 for none, or 0 to 48.</summary>
    [Setting("battery_pin", "the battery divider's tap, on an ADC pin; -1 for none", Min = NoPin, Max = MaxPin)]
    public int BatteryPin { get; init; } = NoPin;

    /// <summary>Battery volts for each volt at the pin; 1 to 100.</summary>
    [Setting("battery_divider", "battery volts for each volt at the pin", Min = 1, Max = 100)]
    public double BatteryDivider { get; init; } = 5.7;

    /// <summary>Nominal, and assumed where there is no battery pin; 1 to 60.</summary>
    [Setting("battery_v", "nominal, and assumed where there is no battery pin", Min = 1, Max = 60)]
    public double BatteryV { get; init; } = 12;

    /// <summary>A sensed battery below this is a fault; 0 to 60.</summary>
    [Setting("battery_min_v", "a sensed battery below this is a fault", Min = 0, Max = 60)]
    public double BatteryMinV { get; init; } = 9.9;

    /// <summary>Motor amperes for each volt at a current pin; 0.01 to 100.</summary>
    [Setting("current_sense_a_v", "motor amperes for each volt at a current pin", Min = 0.01, Max = 100)]
    public double CurrentSenseAV { get; init; } = 2;

    /// <summary>The gyro, if one is fitted.</summary>
    [Setting("gyro", "none, mpu6050, qmi8658, icm42670 or lsm6ds3")]
    public GyroPart Gyro { get; init; }

    /// <summary>The gyro's data line, unused without one; -1 for none, or 0 to 48.</summary>
    [Setting("gyro_sda_pin", "the gyro's data line, unused without one", Min = NoPin, Max = MaxPin)]
    public int GyroSdaPin { get; init; } = NoPin;

    /// <summary>The gyro's clock line, unused without one; -1 for none, or 0 to 48.</summary>
    [Setting("gyro_scl_pin", "the gyro's clock line, unused without one", Min = NoPin, Max = MaxPin)]
    public int GyroSclPin { get; init; } = NoPin;

    /// <summary>The true turn over what the gyro reports; 0.5 to 2, or the negative of that if it is mounted upside down.</summary>
    [Setting("gyro_scale", "the true turn over what the gyro reports; negative if it is upside down", Min = -2, Max = 2)]
    public double GyroScale { get; init; } = 1;

    /// <summary>The front left wheel.</summary>
    [Setting("fl", "the front left wheel")]
    public required WheelPins FrontLeft { get; init; }

    /// <summary>The front right wheel.</summary>
    [Setting("fr", "the front right wheel")]
    public required WheelPins FrontRight { get; init; }

    /// <summary>The rear left wheel.</summary>
    [Setting("rl", "the rear left wheel")]
    public required WheelPins RearLeft { get; init; }

    /// <summary>The rear right wheel.</summary>
    [Setting("rr", "the rear right wheel")]
    public required WheelPins RearRight { get; init; }

    /// <summary>The four wheels, in the order of <see cref="WheelNames.All"/>.</summary>
    public IReadOnlyList<WheelPins> Wheels => [FrontLeft, FrontRight, RearLeft, RearRight];

    /// <summary>Checks the wiring against the chip, and the battery values against each other.</summary>
    /// <exception cref="InputException">Names the key, the cause and the pins that would work.</exception>
    public void CrossCheck() => new WiringCheck(this).Run();

    /// <summary>Checks that a rover's wheels are all fitted.</summary>
    /// <param name="outputs">How many of the four it uses; 2 or 4.</param>
    /// <exception cref="InputException">Names the first that is not.</exception>
    public void CheckFitted(int outputs)
    {
        foreach ((string name, WheelPins _) in WheelNames.All.Zip(Wheels).Take(outputs).Where(wheel => wheel.Second.MotorA == NoPin))
        {
            throw new InputException($"board.{name}.motor_a: this rover drives that wheel, so it needs its pins.")
            {
                Key = $"board.{name}.motor_a",
            };
        }
    }

    /// <summary>A copy with one wheel rewired.</summary>
    /// <param name="wheel">0 to 3.</param>
    /// <param name="pins">Its new wiring.</param>
    public Board WithWheel(int wheel, WheelPins pins) => wheel switch
    {
        0 => this with { FrontLeft = pins },
        1 => this with { FrontRight = pins },
        2 => this with { RearLeft = pins },
        3 => this with { RearRight = pins },
        _ => throw new ArgumentOutOfRangeException(nameof(wheel)),
    };
}

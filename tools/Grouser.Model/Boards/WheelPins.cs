namespace Grouser.Model;

/// <summary>One wheel's wiring, by GPIO number.</summary>
public sealed record WheelPins
{
    /// <summary>Forward PWM, or the only PWM; 0 to 48. At -1, a rear wheel is not fitted, and its other pins are free.</summary>
    [Setting("motor_a", "forward PWM, or the only PWM; -1 for a rear wheel that is not fitted", Min = Board.NoPin, Max = Board.MaxPin)]
    public required int MotorA { get; init; }

    /// <summary>Reverse PWM, the direction of a pwm-dir bridge, or IN1; 0 to 48.</summary>
    [Setting("motor_b", "reverse PWM, the direction of a pwm-dir bridge, or IN1", Min = Board.NoPin, Max = Board.MaxPin)]
    public required int MotorB { get; init; }

    /// <summary>IN2 of a pwm-in1-in2 bridge, and otherwise unused; -1 for none, or 0 to 48.</summary>
    [Setting("motor_c", "IN2 of a pwm-in1-in2 bridge, and otherwise unused", Min = Board.NoPin, Max = Board.MaxPin)]
    public int MotorC { get; init; } = Board.NoPin;

    /// <summary>The phase that leads when the wheel rolls forwards; 0 to 48.</summary>
    [Setting("encoder_a", "the phase that leads when the wheel rolls forwards", Min = Board.NoPin, Max = Board.MaxPin)]
    public required int EncoderA { get; init; }

    /// <summary>The other phase; 0 to 48.</summary>
    [Setting("encoder_b", "the other phase", Min = Board.NoPin, Max = Board.MaxPin)]
    public required int EncoderB { get; init; }

    /// <summary>True if a positive duty rolls the wheel backwards.</summary>
    [Setting("invert_motor", "true if a positive duty rolls the wheel backwards")]
    public bool InvertMotor { get; init; }

    /// <summary>True if the count falls when the wheel rolls forwards.</summary>
    [Setting("invert_encoder", "true if the count falls when the wheel rolls forwards")]
    public bool InvertEncoder { get; init; }

    /// <summary>The driver's current-sense output, on an ADC pin; -1 for none, or 0 to 48.</summary>
    [Setting("current_pin", "the driver's current-sense output, on an ADC pin; -1 for none", Min = -1, Max = Board.MaxPin)]
    public int CurrentPin { get; init; } = Board.NoPin;
}

using static System.FormattableString;

namespace Grouser.Model;

/// <summary>Refuses a pin map that would not boot, would not work, or would move a motor during reset.</summary>
internal sealed class WiringCheck(Board board)
{
    private const double LeastGyroScale = 0.5;
    private const string Quadrature = "a quadrature encoder is needed, with both of its channels: one alone cannot tell the direction";

    private readonly ChipPins _chip = ChipPins.Of(board.Chip);
    private readonly Use[] _uses = [.. Uses(board).Where(use => !use.Optional || use.Pin != Board.NoPin)];

    /// <summary>What a signal asks of its pin.</summary>
    [Flags]
    private enum Needs
    {
        Output = 1,
        PullUp = 2,
        Adc = 4,

        /// <summary>A high level would move a motor.</summary>
        QuietReset = 8,

        /// <summary>Something outside may hold it high while the chip resets.</summary>
        AnyLevelAtReset = 16,

        /// <summary>One of a bridge's two direction inputs.</summary>
        Direction = 32,
    }

    public void Run()
    {
        for (int i = 0; i < _uses.Length; i++)
        {
            Use use = _uses[i];
            if (use.Pin == Board.NoPin)
            {
                throw Refusal(use.Key, $"{use.Purpose ?? "this signal needs a pin"}. {Alternatives(use.Needs)}");
            }

            Use? rival = Array.Find(_uses[..i], earlier => earlier.Pin == use.Pin);
            if ((Objection(use.Pin, use.Needs) ?? (rival is null ? null : $"is already {rival.Key}")) is { } cause)
            {
                throw Refusal(use.Key, Invariant($"GPIO {use.Pin} of the {_chip.Name} {cause}. {Alternatives(use.Needs)}"));
            }
        }

        if (Math.Abs(board.GyroScale) < LeastGyroScale)
        {
            throw Refusal("gyro_scale", Invariant($"{board.GyroScale} is too near zero. It is about 1, or -1 for a gyro upside down."));
        }

        if (board.BatteryPin != Board.NoPin)
        {
            CheckBattery();
        }
    }

    private static IEnumerable<Use> Uses(Board board)
    {
        yield return new("console_rx_pin", board.ConsoleRxPin, Needs.AnyLevelAtReset);
        yield return new("console_tx_pin", board.ConsoleTxPin, Needs.Output | Needs.AnyLevelAtReset);
        foreach ((string name, WheelPins wheel) in WheelNames.All.Zip(board.Wheels))
        {
            bool isLeftOut = wheel.MotorA == Board.NoPin && name[0] == 'r';
            foreach (Use use in isLeftOut ? [] : Uses(board.Bridge, name, wheel))
            {
                yield return use;
            }
        }

        yield return new("estop_pin", board.EstopPin, Needs.PullUp | Needs.AnyLevelAtReset, Optional: true);
        yield return new("heartbeat_pin", board.HeartbeatPin, Needs.Output | Needs.QuietReset, Optional: true);
        yield return new("enable_pin", board.EnablePin, Needs.Output | Needs.QuietReset, Optional: true);
        yield return new("battery_pin", board.BatteryPin, Needs.Adc | Needs.AnyLevelAtReset, Optional: true);
        if (board.Gyro != GyroPart.None)
        {
            yield return new("gyro_sda_pin", board.GyroSdaPin, Needs.Output | Needs.AnyLevelAtReset, "a gyro needs a data pin");
            yield return new("gyro_scl_pin", board.GyroSclPin, Needs.Output | Needs.AnyLevelAtReset, "a gyro needs a clock pin");
        }
    }

    private static IEnumerable<Use> Uses(Bridge bridge, string name, WheelPins wheel)
    {
        // A direction input does nothing while the PWM input is low.
        Needs second = Needs.Output | bridge switch { Bridge.PwmDir => 0, Bridge.PwmIn1In2 => Needs.Direction, _ => Needs.QuietReset };
        yield return new($"{name}.motor_a", wheel.MotorA, Needs.Output | Needs.QuietReset);
        yield return new($"{name}.motor_b", wheel.MotorB, second);
        if (bridge == Bridge.PwmIn1In2)
        {
            yield return new($"{name}.motor_c", wheel.MotorC, second, "a pwm-in1-in2 bridge needs a third pin, for IN2");
        }

        yield return new($"{name}.encoder_a", wheel.EncoderA, Needs.AnyLevelAtReset, Quadrature);
        yield return new($"{name}.encoder_b", wheel.EncoderB, Needs.AnyLevelAtReset, Quadrature);
        yield return new($"{name}.current_pin", wheel.CurrentPin, Needs.Adc | Needs.AnyLevelAtReset, Optional: true);
    }

    private static InputException Refusal(string key, string cause) => new($"{key}: {cause}") { Key = key };

    /// <summary>Why a pin cannot serve, or null if it can.</summary>
    private string? Objection(int pin, Needs needs)
    {
        bool Clashes(Needs need, int[] pins) => needs.HasFlag(need) && pins.Contains(pin);

        return !_chip.Existing.Contains(pin) ? "does not exist on the module"
            : Clashes(Needs.Direction, _chip.DirectionOnly) ? null
            : Array.Find(_chip.Reserved, group => group.Pins.Contains(pin)).Reason is { } reason ? reason
            : Clashes(Needs.Output, _chip.InputOnly) ? "is input-only"
            : Clashes(Needs.PullUp, _chip.InputOnly) ? "has no pull-up, so a broken wire would go unnoticed"
            : Clashes(Needs.QuietReset, _chip.HighAtReset) ? "goes high during reset, which could move a motor"
            : Clashes(Needs.AnyLevelAtReset, _chip.LowAtReset) ? "is a strapping pin that nothing may hold high at reset"
            : needs.HasFlag(Needs.Adc) && _chip.AdcChannel(pin) < 0 ? "has no ADC channel"
            : null;
    }

    private string Alternatives(Needs needs)
    {
        int[] free = [.. _chip.Existing.Except(_uses.Select(use => use.Pin)).Where(pin => Objection(pin, needs) is null)];
        return free.Length == 0 ? "No pin that would work is free." : $"Free pins that would work: {string.Join(", ", free)}.";
    }

    private void CheckBattery()
    {
        if (board.BatteryMinV >= board.BatteryV)
        {
            throw Refusal("battery_min_v", Invariant($"{board.BatteryMinV} V must be below battery_v, {board.BatteryV} V."));
        }

        // A full lithium cell stands at 4.2 V for a nominal 3.6 V.
        double fullV = board.BatteryV * 4.2 / 3.6;
        double least = Math.Ceiling(10 * fullV / ChipPins.AdcFullScaleV) / 10;
        if (board.BatteryDivider < least)
        {
            string cause = Invariant($"a full battery, {fullV:0.0} V, would put {fullV / board.BatteryDivider:0.0} V on the pin");
            throw Refusal("battery_divider", Invariant($"{cause}, beyond the ADC's range. Divide by at least {least:0.0}."));
        }
    }

    private sealed record Use(string Key, int Pin, Needs Needs, string? Purpose = null, bool Optional = false);
}

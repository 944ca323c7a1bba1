using Grouser.Model;

namespace Grouser.Tests.Boards;

public class WiringTests
{
    private static readonly Board DevKit = BoardPresets.Esp32DevKit;

    [Theory]
    [InlineData("esp32-devkit")]
    [InlineData("esp32-s3")]
    [InlineData("yahboom")]
    public void Every_preset_passes(string name) => Assert.Null(Record.Exception(() => SettingRules.Check(BoardPresets.All[name])));

    [Theory]
    [InlineData("esp32-devkit", 6, "flash")]
    [InlineData("esp32-devkit", 1, "USB serial port")]
    [InlineData("esp32-devkit", 12, "strapping")]
    [InlineData("esp32-devkit", 34, "input-only")]
    [InlineData("esp32-devkit", 14, "goes high during reset")]
    [InlineData("esp32-devkit", 24, "does not exist")]
    [InlineData("esp32-devkit", 25, "already fl.motor_a")]
    [InlineData("esp32-devkit", 16, "already console_rx_pin")]
    [InlineData("esp32-s3", 27, "flash")]
    [InlineData("esp32-s3", 35, "PSRAM")]
    [InlineData("esp32-s3", 19, "USB")]
    [InlineData("esp32-s3", 0, "strapping")]
    [InlineData("esp32-s3", 23, "does not exist")]
    public void A_motor_pin_that_would_not_work_is_refused_with_its_key_and_cause(string preset, int pin, string cause)
    {
        Board board = BoardPresets.All[preset];

        InputException error = Refusal(board with { RearRight = board.RearRight with { MotorA = pin } });

        Assert.Equal("board.rr.motor_a", error.Key);
        Assert.Contains($"GPIO {pin} ", error.Message);
        Assert.Contains(cause, error.Message);
    }

    [Fact]
    public void The_pins_that_a_refusal_offers_all_pass()
    {
        Board board = BoardPresets.Esp32S3 with { BatteryPin = 40 };
        string offer = Refusal(board).Message.Split("would work: ")[1].TrimEnd('.');

        Assert.Equal("1, 2, 3, 4, 5, 6", offer);
        Assert.All(Enumerable.Range(1, 6), pin => SettingRules.Check(board with { BatteryPin = pin }));
    }

    [Fact]
    public void A_direction_pin_may_go_high_at_reset_but_a_second_pwm_may_not()
    {
        Board board = DevKit with { FrontLeft = DevKit.FrontLeft with { MotorB = 14 } };

        SettingRules.Check(board with { Bridge = Bridge.PwmDir });
        Assert.Equal("board.fl.motor_b", Refusal(board).Key);
    }

    [Fact]
    public void The_stop_switch_needs_a_pull_up_and_an_encoder_must_not_hold_a_strapping_pin()
    {
        Board freed = DevKit with { HeartbeatPin = Board.NoPin, FrontLeft = DevKit.FrontLeft with { EncoderA = 14 } };

        Assert.Contains("no pull-up", Refusal(freed with { EstopPin = 36 }).Message);
        Assert.Contains("strapping", Refusal(freed with { FrontLeft = DevKit.FrontLeft with { EncoderA = 2 } }).Message);
    }

    [Fact]
    public void A_sensed_battery_must_fit_the_converter_and_stand_above_its_limit()
    {
        Board sensed = BoardPresets.Esp32S3 with { BatteryPin = 6 };

        // 14 V full, over 3.1 V.
        Assert.Contains("at least 4.6", Refusal(sensed with { BatteryDivider = 4 }).Message);
        Assert.Equal("board.battery_min_v", Refusal(sensed with { BatteryV = 7.4 }).Key);
    }

    [Theory]
    [InlineData(Chip.Esp32, 36, 0)]
    [InlineData(Chip.Esp32, 35, 7)]
    [InlineData(Chip.Esp32, 14, 16)]
    [InlineData(Chip.Esp32, 5, -1)]
    [InlineData(Chip.Esp32, Board.NoPin, -1)]
    [InlineData(Chip.Esp32S3, 1, 0)]
    [InlineData(Chip.Esp32S3, 11, 10)]
    public void Pins_map_to_the_runtimes_converter_channels(Chip chip, int pin, int channel) =>
        Assert.Equal(channel, ChipPins.Of(chip).AdcChannel(pin));

    [Theory]
    [InlineData("esp32-devkit", Bridge.PwmIn1In2, GyroPart.None, null)]
    [InlineData("esp32-devkit", Bridge.TwoPwm, GyroPart.Mpu6050, null)]
    [InlineData("esp32-devkit", Bridge.PwmIn1In2, GyroPart.Mpu6050, "already rr.motor_c")]
    [InlineData("esp32-s3", Bridge.PwmIn1In2, GyroPart.Lsm6ds3, null)]
    [InlineData("yahboom", Bridge.TwoPwmBrake, GyroPart.Icm42670, null)]
    [InlineData("yahboom", Bridge.PwmIn1In2, GyroPart.None, "needs a third pin")]
    public void The_presets_have_pins_for_a_gyro_and_a_third_motor_pin_where_the_board_has(
        string preset, Bridge bridge, GyroPart gyro, string? cause)
    {
        Exception? error = Record.Exception(() => SettingRules.Check(BoardPresets.All[preset] with { Bridge = bridge, Gyro = gyro }));

        Assert.True(cause is null ? error is null : error?.Message.Contains(cause, StringComparison.Ordinal), error?.Message);
    }

    [Fact]
    public void An_encoder_with_one_channel_is_told_that_quadrature_is_needed()
    {
        InputException error = Refusal(DevKit with { FrontLeft = DevKit.FrontLeft with { EncoderB = Board.NoPin } });

        Assert.Equal("board.fl.encoder_b", error.Key);
        Assert.Contains("quadrature encoder is needed", error.Message);
    }

    [Fact]
    public void A_rover_with_two_motors_may_free_the_rear_pins_and_one_with_four_may_not()
    {
        WheelPins none = DevKit.RearLeft with { MotorA = Board.NoPin };
        Board board = DevKit with { Bridge = Bridge.PwmIn1In2, Gyro = GyroPart.Qmi8658, RearLeft = none, RearRight = none };

        SettingRules.Check(board);
        board.CheckFitted(2);
        Assert.Equal("board.rl.motor_a", Assert.Throws<InputException>(() => board.CheckFitted(4)).Key);
        Assert.Equal("board.fl.motor_a", Refusal(board with { FrontLeft = none }).Key);
        Assert.Equal("board.gyro_scale", Refusal(board with { GyroScale = 0 }).Key);
    }

    private static InputException Refusal(Board board) =>
        Assert.Throws<InputException>(() => SettingRules.Check(Rover.Reference with { Board = board }));
}

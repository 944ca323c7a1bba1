using Grouser.Model;
using Grouser.Simulation;

namespace Grouser.Tests.VirtualChip;

public sealed class MotorDriverTests : DriverTest
{
    private const int FullDuty = 2048;

    private static readonly WheelPins Pins = BoardPresets.Esp32DevKit.FrontLeft;

    public static TheoryData<Bridge, bool, bool> Kinds => new()
    {
        { Bridge.TwoPwm, true, false }, { Bridge.TwoPwm, false, false }, { Bridge.TwoPwmBrake, true, false },
        { Bridge.PwmDir, true, false }, { Bridge.PwmDir, false, false },
        { Bridge.PwmIn1In2, true, false }, { Bridge.PwmIn1In2, false, true },
    };

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Any_order_of_commands_gives_the_duty_by_the_second_update_and_never_drives_the_wrong_way(
        Bridge bridge, bool direct, bool coasts) => Run(
        board =>
        {
            dynamic motor = bridge switch
            {
                Bridge.PwmDir => New("PwmDirectionMotor", Pins.MotorA, Pins.MotorB, 0, 20000),
                Bridge.PwmIn1In2 => New("PwmTwoDirectionsMotor", Pins.MotorA, Pins.MotorB, Pins.MotorC, 0, 20000),
                _ => New("TwoPwmMotor", Pins.MotorA, Pins.MotorB, 0, 20000, bridge == Bridge.TwoPwmBrake),
            };
            Gearmotor winding = board.Plant.Motor(0);
            Random random = new(2);
            for (int round = 0; round < 300; round++)
            {
                if (round == 0 || random.Next(4) == 0)
                {
                    motor.Release();
                    Sleep(0.002);
                    Assert.Equal(0, winding.Duty);
                    motor.Brake();
                    Sleep(0.002);
                    Assert.Equal((0, 1), (Math.Round(winding.Duty, 9), Math.Round(winding.Closed, 9)));
                }

                int duty = random.Next(5) == 0 ? 0 : random.Next(-FullDuty, FullDuty + 1);
                motor.Drive(duty);
                Sleep(0.002);
                Assert.True(winding.Duty * duty >= 0, $"{winding.Duty} for {duty}");
                motor.Drive(duty);
                Sleep(0.002);
                Assert.Equal((double)duty / FullDuty, winding.Duty, 1.01 / FullDuty);
            }
        },
        Rover.Reference with { Board = BoardPresets.Esp32DevKit with { Bridge = bridge } },
        Ungated with { DirectCalls = direct, CoastsBetweenPulses = coasts });

    /// <summary>The emulated chip gave 811 µs at 1 kHz and 56 at 20 kHz, with the loop around them.</summary>
    [Theory]
    [InlineData(1000, 800, 1000)]
    [InlineData(20000, 40, 70)]
    public void Writes_in_a_row_wait_for_the_pwm_to_latch(int hz, double leastUs, double mostUs) => Run(_ =>
    {
        dynamic motor = New("TwoPwmMotor", Pins.MotorA, Pins.MotorB, 0, hz, false);
        Assert.InRange(Enumerable.Range(0, 9).Select(_ => Us(() => motor.WriteZero())).Order().ElementAt(4), leastUs, mostUs);
    });
}

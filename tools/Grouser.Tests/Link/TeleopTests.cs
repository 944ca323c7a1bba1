using Grouser.Link;
using Grouser.Model;
using Grouser.Simulation;

namespace Grouser.Tests.Link;

public sealed class TeleopTests
{
    private const byte Button = 1, Axis = 2, Initial = 0x80;

    [Theory]
    [InlineData("engine", 'i', 1)]
    [InlineData("stock", ',', -1)]
    public void A_key_held_for_four_seconds_drives_at_half_the_speed_limit(string runtime, char key, int sign)
    {
        using Sandbox box = new();

        ToolRun run = box.Run($"teleop --soil firm --runtime {runtime} --json", new string(key, 80)).Expect();

        // 0.2 m/s for 4 s. What the ramp up loses, the ramp down wins back.
        Assert.InRange(sign * run.Number("x_m"), 0.7, 1.0);
        Assert.InRange(run.Number("y_m"), -0.02, 0.02);
    }

    [Fact]
    public void A_key_that_stops_repeating_is_released()
    {
        Queue<char> keys = new("i");
        KeyboardControl control = new(() => keys.TryDequeue(out char key) ? key : null);
        double? Forward(double atS, string pressed = "")
        {
            pressed.ToList().ForEach(keys.Enqueue);
            return control.Read(TimeSpan.FromSeconds(atS), canStrafe: false)?.X;
        }

        Assert.Equal(
            [0.5, 0.5, 0.5, 0, 0.5, 0, 0.6, null],
            [
                Forward(0), Forward(0.5), Forward(0.55, "i"), Forward(0.8),
                Forward(1, "w"), Forward(1.05, " "), Forward(2, "+i"), Forward(3, "q"),
            ]);
    }

    [Fact]
    public void A_gamepad_drives_only_after_a_fresh_press_of_its_dead_man_button_and_while_it_is_held()
    {
        GamepadControl pad = new();
        double Forward(byte type, byte number, short value)
        {
            pad.Take(Event(type, number, value));
            return pad.Read(TimeSpan.Zero, canStrafe: false)!.Value.X;
        }

        Assert.Equal(
            [0, 0, 0, 1, 0, -1, 0],
            [
                Forward(Axis, 1, -32767), Forward(Button | Initial, 4, 1), Forward(Button, 5, 1), Forward(Button, 4, 1),
                Forward(Axis, 1, 2000), Forward(Axis, 1, 32767), Forward(Button, 4, 0),
            ]);
    }

    [Fact]
    public void A_gamepad_that_is_unplugged_at_full_stick_leaves_the_motors_off()
    {
        using Connection connection = Connection.Simulate(new PlantSetup { Bench = true });
        GamepadControl pad = new();
        pad.Take(Event(Axis, 1, -32767));
        pad.Take(Event(Button, 4, 1));
        Meddled unplugged = new(pad, connection.Client.Now + TimeSpan.FromSeconds(2), () => pad.Listen(Stream.Null));

        IOException error = Assert.Throws<IOException>(() => connection.Client.DriveByHand(unplugged));

        Assert.Contains("gamepad is lost", error.Message);
        Assert.False(connection.Client.Status().IsArmed);
        Assert.All(connection.Virtual!.Plant.Sample().Wheels, wheel => Assert.True(wheel is { AngleRad: > 3, SpeedRadS: < 0.2 }));
    }

    [Fact]
    public void A_board_that_is_disarmed_meanwhile_ends_the_drive_and_is_not_armed_again()
    {
        using Connection connection = Connection.Simulate(new PlantSetup { Bench = true });
        GamepadControl pad = new();
        pad.Take(Event(Axis, 1, -32767));
        pad.Take(Event(Button, 4, 1));
        BoardClient client = connection.Client;

        BoardStatus end = client.DriveByHand(new Meddled(pad, client.Now + TimeSpan.FromSeconds(2), () => client.Send("disarm")));

        Assert.Equal((false, null), (end.IsArmed, end.Fault));
    }

    private static byte[] Event(byte type, byte number, short value) => [0, 0, 0, 0, (byte)value, (byte)(value >> 8), type, number];

    private sealed class Meddled(IHandControl control, TimeSpan from, Action meddle) : IHandControl
    {
        public Twist? Read(TimeSpan now, bool canStrafe)
        {
            if (now > from)
            {
                meddle();
            }

            return control.Read(now, canStrafe);
        }
    }
}

using Grouser.Model;
using Grouser.Simulation;

namespace Grouser.Tests.Boards;

/// <summary>People solder from boards.md, so it must say what the presets do.</summary>
public class BoardPageTests
{
    private static readonly string Page = File.ReadAllText(Repository.File("boards.md"));
    private static readonly Board[] Columns = [BoardPresets.Esp32DevKit, BoardPresets.Esp32S3, BoardPresets.Yahboom];

    [Fact]
    public void The_pin_table_matches_the_presets()
    {
        foreach ((int wheel, string name) in WheelNames.All.Index())
        {
            Row($"`{name}` motor", board => Pins(board.Wheels[wheel]));
        }

        Row("`motor_c`", board => string.Join(", ", board.Wheels.Select(wheel => Optional(wheel.MotorC)).Distinct()));
        Row("Gyro", board => $"{board.GyroSdaPin}, {board.GyroSclPin}");
        Row("Console", board => $"{board.ConsoleRxPin}, {board.ConsoleTxPin}");
        Row("Stop switch", board => Optional(board.EstopPin));
        Row("Heartbeat", board => Optional(board.HeartbeatPin));
    }

    [Fact]
    public void The_example_pin_map_is_accepted_and_a_flash_pin_in_it_is_refused_at_its_line()
    {
        string rover = "base = \"reference\"\n" + Page.Split("```toml\n")[1].Split("```")[0];
        using Sandbox box = new();
        box.Write("good.toml", rover);
        box.Write("bad.toml", rover.Replace("battery_pin = 6", "battery_pin = 27", StringComparison.Ordinal));

        Assert.Contains("ESP32_S3", box.Run("flash --rover good.toml --dry-run").Expect().Out);
        Assert.Matches(@"bad\.toml\D+5\b.*wired to the flash", box.Run("flash --rover bad.toml --dry-run").Expect(2).Error);
    }

    [Fact]
    public void The_simulated_gate_is_the_circuit_on_the_page()
    {
        Assert.Contains("Pin 15: 220 kΩ to 3.3 V, and 1 µF", Page);
        Assert.Contains($"gate, {1000 * new BoardSetup().HeartbeatGateS:F0} ms", Page);
    }

    private static string Pins(WheelPins wheel) => $"{wheel.MotorA}, {wheel.MotorB}; {wheel.EncoderA}, {wheel.EncoderB}";

    private static string Optional(int pin) => pin == Board.NoPin ? "none" : $"{pin}";

    private static void Row(string label, Func<Board, string> cell) => Assert.Equal(
        Columns.Select(cell),
        Page.Split('\n').Single(line => line.StartsWith($"| {label}", StringComparison.Ordinal)).Split('|')[2..^1]
            .Select(text => text.Split('(')[0].Trim()));
}

using Grouser.Model;
using Grouser.Simulation;

namespace Grouser.Tests.VirtualChip;

/// <summary>The cache, the heap, the flash and the gate, as board code meets them.</summary>
public sealed class RuntimeTests : DriverTest
{
    private static readonly WheelPins Pins = BoardPresets.Esp32DevKit.FrontLeft;

    /// <summary>Emulated: a duty write takes 56 µs in a tight loop, and 284 µs after searches have emptied the cache.</summary>
    [Fact]
    public void Code_is_dear_after_other_work_and_cheap_in_a_tight_loop() => Run(
        _ =>
        {
            dynamic motor = New("TwoPwmMotor", Pins.MotorA, Pins.MotorB, 0, 40000, false);
            dynamic encoder = New("Encoder", Pins.EncoderA, Pins.EncoderB);
            double Median(Action between, Action<int> write) => Enumerable.Range(1, 9).Select(duty =>
            {
                between();
                return Us(() => write(duty));
            }).Order().ElementAt(4);

            Assert.InRange(Median(() => Sleep(0.001), _ => motor.WriteZero()), 0.75 * 56, 1.25 * 56);
            Assert.InRange(Median(() => Math.Max(encoder.Read(), encoder.Read()), duty => motor.Drive(duty)), 0.75 * 284, 1.25 * 284);
        },
        setup: Ungated with { FirstAssembly = false, DirectCalls = false });

    [Fact]
    public void The_runtime_takes_over_21_KB_and_what_does_not_fit_throws() => Run(board =>
    {
        int free = Static("Chip", "Collect", true);
        Assert.InRange(Heap.CapacityBytes - free, 21_700, 30_000);
        board.Chip.Heap.Allocate(free);
        Assert.Throws<OutOfMemoryException>(() => board.Chip.Heap.Allocate(free + 1));
    });

    [Fact]
    public void A_file_is_written_and_read_in_pieces() => Run(_ =>
    {
        byte[] bytes = new byte[10_000], piece = new byte[300];
        new Random(3).NextBytes(bytes);
        Assert.Null(Static("FlashFile", "Open", "a.bin"));
        dynamic file = Static("FlashFile", "Create", "a.bin")!;
        file.Write(bytes, 0, 7);
        file.Write(bytes, 7, bytes.Length - 7);
        Assert.Throws<IOException>(() => Static("FlashFile", "Open", "a.bin"));
        file.Dispose();

        file = Static("FlashFile", "Open", "a.bin")!;
        int[] counts = [file.Length, file.Read(10_000, piece, 0, 9), file.Read(9_990, piece, 0, 99), file.Read(4_000, piece, 100, 200)];
        Assert.Equal([10_000, 0, 10, 200], counts);
        Assert.Equal(bytes[4_000..4_200], piece[100..]);
        file.Dispose();
        Static("FlashFile", "Delete", "a.bin");
        Assert.Null(Static("FlashFile", "Open", "a.bin"));
    });

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    [InlineData(6)]
    public void A_power_cut_leaves_the_start_of_a_file_that_is_written_in_pieces(int kept)
    {
        byte[] bytes = [1, 2, 3, 4, 5, 6, 7, 8];
        VirtualFlash flash = new() { CutPowerAfterBytes = kept };
        using VirtualBoard board = new(new() { Bench = true }, new() { Flash = flash }, FirmwareLoader.Firmware with
        {
            Main = () =>
            {
                dynamic file = Static("FlashFile", "Create", "a.bin")!;
                file.Write(bytes, 0, 4);
                file.Write(bytes, 4, 4);
            },
        });
        board.Run(1);
        Assert.False(board.Powered);
        Assert.Equal(bytes[..kept], flash.Read("a.bin"));
    }

    [Theory]
    [InlineData(0.045, true)]
    [InlineData(0.055, false)]
    public void The_gate_counts_rising_edges_only(double betweenEdgesS, bool staysOpen) => Run(
        board =>
        {
            dynamic heartbeat = New("OutputPin", BoardPresets.Esp32DevKit.HeartbeatPin);
            Assert.False(board.Wiring.DriversEnabled);
            heartbeat.Toggle();
            Sleep(betweenEdgesS);
            heartbeat.Toggle();
            Sleep(betweenEdgesS);
            Assert.Equal(staysOpen, board.Wiring.DriversEnabled);
        },
        setup: new());

    [Fact]
    public void The_spare_core_and_the_outputs_outlive_a_hang_and_a_soft_reboot_but_not_a_reset()
    {
        (int boots, int ticks, int warnings) = (0, 0, 0);
        using VirtualBoard board = new(new() { Bench = true }, Ungated, FirmwareLoader.Firmware with
        {
            Main = () =>
            {
                if (++boots == 1)
                {
                    New("TwoPwmMotor", Pins.MotorA, Pins.MotorB, 0, 20000, false).Drive(1024);
                    Esp32.Current.SpareCoreTick = () => ticks++;
                    Esp32.Current.SoftRebooting += () => warnings++;
                }

                Sleep(1e6);
            },
        });
        board.Run(1);
        ticks = 0;
        board.Hang(0.2);
        board.Run(1);
        board.SoftReboot();
        board.Run(1);
        Assert.Equal((2, 2000, 1, 0.5), (boots, ticks, warnings, board.Plant.Wheel(0).Duty));
        board.Reset();
        board.Run(1);
        Assert.Equal((3, 2000, 0), (boots, ticks, board.Plant.Wheel(0).Duty));
    }
}

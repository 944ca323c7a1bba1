using Grouser.Model;
using Grouser.Simulation;
using Grouser.Simulation.Packages;
using File = Grouser.Simulation.Packages.File;

namespace Grouser.Tests.Simulation;

/// <summary>The virtual chip has the real one's traps. Each test is a small program that falls into one.</summary>
public sealed class PeripheralTests : IDisposable
{
    private static readonly WheelPins Pins = BoardPresets.Esp32DevKit.FrontLeft;

    private VirtualBoard _board = null!;

    public void Dispose() => _board.Dispose();

    [Fact]
    public void A_channel_starts_at_half_duty_and_outlives_a_crash()
    {
        Boot(() =>
        {
            Assert.Null(PwmChannel.CreateFromPin(Pins.MotorA));
            Configuration.SetPinFunction(Pins.MotorA, DeviceFunction.PWM1);
            PwmChannel.CreateFromPin(Pins.MotorA)!.Start();
            throw new FormatException();
        });
        _board.Run(2);
        Assert.IsType<FormatException>(_board.FirmwareCrash);
        Assert.Equal(0.5, _board.Plant.Wheel(0).Duty);
        _board.PowerOff();
        _board.Run(0.002);
        Assert.Equal(0, _board.Plant.Wheel(0).Duty);
    }

    [Theory]
    [InlineData(20000, 0.33339, 682.0 / 2048)]
    [InlineData(19000, 0.33339, 1365.0 / 4096)]
    [InlineData(1000, 0.33339, 21843.0 / 65536)]
    [InlineData(20000, double.NaN, 0)]
    public void Duty_is_truncated_twice(int hz, double asked, double given) =>
        Assert.Equal(given, DutyAfter(() => Pwm(Pins.MotorA, 0, hz).DutyCycle = asked), 1e-12);

    [Fact]
    public void Stopping_one_channel_freezes_the_others() => Assert.Equal(0.25, DutyAfter(() =>
    {
        (PwmChannel running, PwmChannel other) = (Pwm(Pins.MotorA, 0), Pwm(Pins.MotorB, 1));
        running.DutyCycle = 0.25;
        other.Stop();
        running.DutyCycle = 0;
        Assert.Throws<ArgumentOutOfRangeException>(() => running.DutyCycle = 1.01);
    }));

    [Theory]
    [InlineData(Bridge.TwoPwm, 0, 0.25, -0.25)]
    [InlineData(Bridge.TwoPwmBrake, 1, 0.75, 0.25)]
    [InlineData(Bridge.PwmDir, 0.25, 1, -0.25)]
    public void Each_bridge_reads_its_inputs(Bridge bridge, double a, double b, double duty) => Assert.Equal(duty, DutyAfter(
        () => (Pwm(Pins.MotorA, 0).DutyCycle, Pwm(Pins.MotorB, 1).DutyCycle) = (a, b), BoardPresets.Esp32DevKit with { Bridge = bridge }));

    [Theory]
    [InlineData(1, 3, 1)]
    [InlineData(0, 2, 2)]
    [InlineData(2, 1, 1)]
    [InlineData(3, 2, 0)]
    public void Only_the_undefined_polarity_does_not_drift(int polarity, int perCycle, int driftPerRock)
    {
        long edges = 0;
        PulseUnit unit = new(() => edges, (GpioPulsePolarity)polarity, 0);
        long At(long position) => (edges = position, unit.Read()).Item2;
        Boot(() => { });

        Assert.Equal([100 * perCycle, -100 * perCycle, 0], [At(400), At(-400), At(0)]);
        Assert.Equal(driftPerRock, Math.Abs((At(1), At(0)).Item2));
    }

    [Fact]
    public void A_read_at_the_wrap_can_be_off_by_32767()
    {
        List<long> counts = [];
        Finish(
            () =>
            {
                GpioPulseCounter counter = new(Pins.EncoderA, Pins.EncoderB) { Polarity = (GpioPulsePolarity)3 };
                counter.Start();
                _board.Plant.Hand.Turn(0, Math.Tau, 1);
                for (int read = 0; read < 300; read++)
                {
                    Sleep(0.004);
                    counts.Add(counter.Read().Count);
                }
            },
            setup: new() { CounterStart = 32000 });
        Assert.InRange(Assert.Single(counts, count => count < 32000), 0, 30);
        Assert.Equal(32000 + 3266, counts[^1]);
    }

    [Fact]
    public void The_ring_keeps_256_bytes_and_they_arrive_at_the_baud_rate() => Finish(() =>
    {
        SerialPort port = Console();
        _board.Serial.Write(new byte[300]);
        Sleep(0.01);
        Assert.Equal(115, port.BytesToRead);
        Sleep(0.1);
        Assert.Equal((256, 44), (port.BytesToRead, Esp32.Current.Uart.Overflows));
        port.ReadTimeout = 20;
        Assert.Throws<TimeoutException>(() => port.Read(new byte[257], 0, 257));
    });

    [Theory]
    [InlineData(128, 0)]
    [InlineData(129, 10_000)]
    [InlineData(300, 20_000)]
    public void A_write_beyond_the_fifo_parks_the_thread_until_a_tick(int bytes, ulong parkedUs)
    {
        Finish(() =>
        {
            ulong start = HighResTimer.GetCurrent();
            Console().Write(new byte[bytes], 0, bytes);
            Assert.Equal(parkedUs, HighResTimer.GetCurrent() - start);
            Sleep(0.02);
        });
        Assert.Equal(bytes, _board.Serial.BytesToRead);
    }

    [Fact]
    public void A_lossy_wire_damages_its_share_of_bytes()
    {
        Boot(() => { });
        _board.Serial.ErrorRate = 0.03;
        (int Copies, byte Value)[] carried = [.. Enumerable.Range(0, 100_000).Select(_ => _board.Serial.Carry(0))];
        Assert.InRange(carried.Count(each => each.Copies == 0), 900, 1100);
        Assert.InRange(carried.Count(each => each.Copies == 2), 900, 1100);
        Assert.InRange(carried.Count(each => byte.PopCount(each.Value) == 1), 900, 1100);
    }

    [Fact]
    public void A_power_cut_leaves_part_of_a_file_in_the_folder()
    {
        using Sandbox box = new();
        Boot(() => File.WriteAllBytes(@"I:\a.bin", [1, 2, 3, 4]), setup: new() { Flash = new(box.Folder) { CutPowerAfterBytes = 3 } });
        _board.Run(1);
        Assert.False(_board.Powered);
        Assert.Equal([1, 2, 3], new VirtualFlash(box.Folder).Read("a.bin"));
    }

    [Fact]
    public void Garbage_brings_a_pause_when_the_heap_is_full() => Finish(
        () =>
        {
            ulong start = HighResTimer.GetCurrent();
            Esp32.Current.Heap.Allocate(Heap.CapacityBytes);
            Assert.Equal(start, HighResTimer.GetCurrent());
            Esp32.Current.Heap.Allocate(1);
            Assert.Equal(start + 10_000, HighResTimer.GetCurrent());
        },
        setup: new() { CollectionPauseS = 0.01 });

    [Fact]
    public void The_adc_reads_the_battery_through_its_divider() => Finish(
        () => Assert.Equal(2781, new AdcController().OpenChannel(4).ReadValue()), BoardPresets.Esp32S3 with { BatteryPin = 5 });

    private static void Sleep(double seconds) => Esp32.Current.Cpu.Wait(Timeline.Ns(seconds));

    private static PwmChannel Pwm(int pin, int channel, int hz = 20000)
    {
        Configuration.SetPinFunction(pin, DeviceFunction.PWM1 + (0x100 * channel));
        PwmChannel pwm = PwmChannel.CreateFromPin(pin, hz, 0)!;
        pwm.Start();
        return pwm;
    }

    private static SerialPort Console()
    {
        SerialPort port = new("COM2", 115200);
        Assert.Throws<ArgumentException>(port.Open);
        Configuration.SetPinFunction(16, DeviceFunction.COM2_RX);
        Configuration.SetPinFunction(17, DeviceFunction.COM2_TX);
        port.Open();
        return port;
    }

    private void Boot(Action main, Board? board = null, BoardSetup? setup = null) => _board = new(
        new() { Bench = true, Rover = Rover.Reference with { Board = board ?? BoardPresets.Esp32DevKit } },
        setup ?? new() { HeartbeatGateS = null },
        new(main, []));

    private void Finish(Action main, Board? board = null, BoardSetup? setup = null)
    {
        Boot(main, board, setup);
        Assert.True(_board.RunUntil(() => _board.Chip.Finished, 10));
        Assert.Null(_board.FirmwareCrash);
    }

    private double DutyAfter(Action main, Board? board = null)
    {
        Finish(main, board);
        _board.Run(0.002);
        return _board.Plant.Wheel(0).Duty;
    }
}

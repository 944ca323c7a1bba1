using System.Diagnostics;
using System.Runtime.ExceptionServices;
using Grouser.Model;

namespace Grouser.Simulation;

/// <summary>
/// An ESP32 that runs the real firmware from its entry point, wired to a <see cref="Simulation.Plant"/>. Time passes only inside
/// the Run methods, in whole milliseconds, and the same calls always give the same results. Use one from one thread at a time;
/// separate boards are independent.
/// </summary>
public sealed class VirtualBoard : IDisposable
{
    private const double SlowCpuFactor = 10;

    /// <summary>After a longer stall of the host, real time resumes where it was instead of racing to catch up.</summary>
    private const double MostCatchUpS = 0.05;

    private readonly FirmwareImage _image;
    private readonly Timeline _time;
    private readonly LockStep _thread;
    private BoardSetup _setup;
    private Func<bool>? _until;
    private long _deadlineNs;
    private bool _met;

    /// <summary>A board that has just been switched on.</summary>
    /// <exception cref="InputException">The rover cannot be wired to one board, or a setup cannot be simulated.</exception>
    public VirtualBoard(PlantSetup plant, BoardSetup? setup = null)
        : this(plant, setup ?? new(), FirmwareLoader.Firmware)
    {
    }

    internal VirtualBoard(PlantSetup plant, BoardSetup setup, FirmwareImage image)
    {
        setup.Validate();
        if (plant.Rover.Chassis is { DrivenWheels: > 4, Drive: not Drive.Skid })
        {
            throw new InputException("A board drives more than two axles only on a skid rover.") { Key = "chassis.axles" };
        }

        plant.Rover.Board.CheckFitted(plant.Rover.Chassis.OutputCount());
        (_setup, _image) = (setup, image);
        _time = new(Step);
        _thread = new(Live);
        Plant = new(plant);
        Flash = setup.Flash ?? new();
        Serial = new(_time, setup.Seed);
        Wiring = new(_time, Plant, setup);
        Chip = NewChip();
    }

    /// <summary>The truth: where the rover is, and what its wheels are doing.</summary>
    public Plant Plant { get; }

    /// <summary>The host's end of the console.</summary>
    public SerialLine Serial { get; }

    /// <summary>What the firmware has saved.</summary>
    public VirtualFlash Flash { get; }

    /// <summary>Since the board was made; a reset does not change it.</summary>
    public double TimeS => Plant.TimeS;

    /// <summary>Whether the chip has power.</summary>
    public bool Powered { get; private set; } = true;

    /// <summary>The emergency-stop switch, if the rover has one.</summary>
    public bool EstopPressed
    {
        get => Wiring.EstopPressed;
        set => Wiring.EstopPressed = value;
    }

    /// <summary>How often the heartbeat pin has changed.</summary>
    public long HeartbeatEdges => Wiring.HeartbeatEdges;

    /// <summary>What escaped from the firmware's entry point since the last reset. The outputs then stay as they were.</summary>
    public Exception? FirmwareCrash => Chip.Crash;

    internal Wiring Wiring { get; }

    /// <summary>The chip since its last reset.</summary>
    internal Esp32 Chip { get; private set; }

    /// <summary>Lets time pass.</summary>
    public void Run(double seconds) => Resume(null, seconds);

    /// <summary>Lets time pass until a condition holds, and returns false if the time ran out first.</summary>
    /// <param name="condition">Asked at once, and then every millisecond from the board's thread while the caller waits.</param>
    /// <param name="timeoutS">In simulated time; zero or more.</param>
    public bool RunUntil(Func<bool> condition, double timeoutS) => condition() || Resume(condition, timeoutS);

    /// <summary>Keeps pace with the wall clock until cancelled.</summary>
    /// <param name="exchange">Called about every millisecond, on this thread, to move bytes to and from <see cref="Serial"/>.</param>
    /// <param name="cancellation">Makes it return.</param>
    public void RunInRealTime(Action exchange, CancellationToken cancellation)
    {
        Stopwatch wall = Stopwatch.StartNew();
        double originS = TimeS;
        while (!cancellation.IsCancellationRequested)
        {
            exchange();
            double behindS = originS + wall.Elapsed.TotalSeconds - TimeS;
            originS -= Math.Max(behindS - MostCatchUpS, 0);
            Run(Math.Clamp(behindS, 0, MostCatchUpS));
            Thread.Sleep(1);
        }
    }

    /// <summary>Cuts the chip's power in the middle of whatever it is doing. Its pins float, and the plant carries on.</summary>
    public void PowerOff()
    {
        Powered = false;
        Chip.Halt();
    }

    /// <summary>Boots, unless the chip has power already.</summary>
    public void PowerOn() => Powered = true;

    /// <summary>Pulses the reset pin, as opening a serial port may.</summary>
    public void Reset() => Chip.Halt();

    /// <summary>Restarts the interpreter alone, as a deployment does. Outputs and native code carry on.</summary>
    public void SoftReboot() => Chip.SoftReboot();

    /// <summary>Stops the interpreter where it is, as a debugger or a blocked driver would. Outputs and native code carry on.</summary>
    /// <param name="seconds">Zero to infinity.</param>
    public void Hang(double seconds) => Chip.Cpu.Stall(seconds >= 0 ? seconds : throw new ArgumentOutOfRangeException(nameof(seconds)));

    /// <summary>Makes the interpreter stop for one collection of this length, at once.</summary>
    public void Collect(double pauseS)
    {
        Hang(pauseS);
        Chip.Heap.CountCollection();
    }

    /// <summary>Breaks something, from now on.</summary>
    /// <exception cref="InputException">The rover has no such driven wheel, or no gyro.</exception>
    public void Inject(HardwareFault fault, int wheel = 0)
    {
        int outputs = Plant.Setup.Rover.Chassis.OutputCount();
        if (wheel < 0 || wheel >= outputs)
        {
            throw new InputException($"This rover's driven wheels are {string.Join(", ", WheelNames.All.Take(outputs))}.");
        }

        if (fault == HardwareFault.SlowCpu)
        {
            _setup = _setup with { CpuSlowdown = _setup.CpuSlowdown * SlowCpuFactor };
            Chip.Cpu.Slowdown = _setup.CpuSlowdown;
        }
        else
        {
            Wiring.Inject(fault, wheel);
        }
    }

    /// <summary>Ends the board's thread.</summary>
    public void Dispose()
    {
        PowerOff();
        _thread.Dispose();
    }

    /// <summary>Runs loaded board code to its end, in place of the firmware, and throws whatever it throws.</summary>
    internal static void Execute(Action code)
    {
        using VirtualBoard board = new(new() { Bench = true }, new() { HeapBytes = 1024 * 1024 }, new(code, []));
        board.RunUntil(() => board.Chip.Finished, double.PositiveInfinity);
        if (board.FirmwareCrash is { } crash)
        {
            ExceptionDispatchInfo.Throw(crash);
        }
    }

    private Esp32 NewChip() => new(_time, _setup, _image, Wiring, Serial, Flash, PowerOff);

    private bool Resume(Func<bool>? until, double seconds)
    {
        if (!(seconds >= 0))
        {
            throw new ArgumentOutOfRangeException(nameof(seconds), seconds, "Time only goes forwards.");
        }

        // Capped at about a century, so that an infinite timeout fits.
        (_until, _met, _deadlineNs) = (until, false, _time.NowNs + Timeline.Ns(Math.Min(seconds, 3e9)));
        if (_deadlineNs > _time.NowNs)
        {
            _thread.Resume();
        }

        return _met;
    }

    /// <summary>The board's thread.</summary>
    private void Live()
    {
        while (!_thread.Ending)
        {
            if (Powered)
            {
                Chip = Chip.IsReset ? NewChip() : Chip;
                Chip.Run();
            }
            else
            {
                _time.Step();
            }
        }
    }

    private void Step()
    {
        try
        {
            Wiring.Step();
            Chip.Step();
            Serial.Deliver();
            _met = _until?.Invoke() ?? false;
        }
        catch (Exception failure)
        {
            // It belongs to the caller. The firmware, whose frames lie below, would catch it as its own.
            _thread.Yield(failure);
            return;
        }

        if (_met || _time.NowNs >= _deadlineNs)
        {
            _thread.Yield();
        }
    }
}

using Grouser.Model;

namespace Grouser.Simulation;

/// <summary>The chip from one reset to the next: its processor, and the state of each peripheral's driver.</summary>
internal sealed class Esp32
{
    /// <summary>From reset to the entry point: the bootloader, then the runtime loading its assemblies. Assumed.</summary>
    private const double BootS = 0.5;

    [ThreadStatic]
    private static Esp32? _current;

    private readonly Timeline _time;
    private readonly FirmwareImage _image;
    private readonly SerialLine _serial;
    private readonly long _resetNs;
    private readonly PriceList _prices;
    private readonly Dictionary<Type, object> _modules = [];
    private bool _isRebootingSoftly;

    public Esp32(
        Timeline time, BoardSetup setup, FirmwareImage image, Wiring wiring, SerialLine serial, VirtualFlash flash, Action cutPower)
    {
        (_time, _image, _serial, _resetNs) = (time, image, serial, time.NowNs);
        (Setup, Wiring) = (setup, wiring);
        _prices = PriceList.Of(setup.Costs, wiring.Board.Chip) with { FirstAssembly = setup.FirstAssembly };
        Cpu = new(time, _prices, setup.CpuSlowdown);
        Heap = NewHeap();
        Ledc = new(this);
        Uart = new(this, serial);
        Files = new(Cpu, flash, cutPower);
    }

    /// <summary>The interpreter is about to restart, and native code is not.</summary>
    public event Action? SoftRebooting;

    /// <summary>The chip whose thread this is.</summary>
    public static Esp32 Current => _current ?? throw new InvalidOperationException("Board code runs only on a virtual board.");

    public BoardSetup Setup { get; }

    public Wiring Wiring { get; }

    public Cpu Cpu { get; }

    public Heap Heap { get; private set; }

    public Ledc Ledc { get; }

    public Uart Uart { get; }

    public FileSystem Files { get; }

    public List<PulseUnit> PulseUnits { get; } = [];

    /// <summary>The pin that each peripheral's signal has been given.</summary>
    public Dictionary<Packages.DeviceFunction, int> PinFunctions { get; } = [];

    public HashSet<int> OpenPins { get; } = [];

    /// <summary>Runs every millisecond on the other core, whatever the interpreter is doing, until a hard reset.</summary>
    public Action? SpareCoreTick { get; set; }

    /// <summary>Is told each method's name and nanoseconds, if the image was loaded by <see cref="FirmwareLoader.LoadTimed"/>.</summary>
    public Action<string, long>? Timed { get; set; }

    public bool IsS3 => Wiring.Board.Chip == Chip.Esp32S3;

    /// <summary>Whether this life of the chip is over.</summary>
    public bool IsReset => Cpu.Halted && !_isRebootingSoftly;

    public long UptimeNs => _time.NowNs - _resetNs;

    public long ClockUs => Setup.ClockStartUs + (UptimeNs / 1000);

    /// <summary>Whether the entry point has returned or thrown.</summary>
    public bool Finished { get; private set; }

    public Exception? Crash { get; private set; }

    /// <summary>Throws as the runtime does for a pin that the chip lacks.</summary>
    public void CheckPin(int pin, bool output)
    {
        ChipPins pins = ChipPins.Of(Wiring.Board.Chip);
        if (!pins.Existing.Contains(pin) || (output && pins.InputOnly.Contains(pin)))
        {
            throw new ArgumentException($"The {pins.Name} has no {(output ? "output" : "pin")} {pin}.", nameof(pin));
        }
    }

    /// <summary>Throws if the runtime has been set to refuse a call to a private method.</summary>
    public void CheckDirectCall()
    {
        if (!Setup.DirectCalls)
        {
            throw new MethodAccessException();
        }
    }

    /// <summary>The state of a native module, which is made once after each hard reset.</summary>
    public T Module<T>(Func<Esp32, T> create)
        where T : class => (T)(_modules.GetValueOrDefault(typeof(T)) ?? (_modules[typeof(T)] = create(this)));

    /// <summary>Boots and runs until <see cref="Halt"/>.</summary>
    public void Run()
    {
        _current = this;
        RunInterpreter();
        while (_isRebootingSoftly)
        {
            (_isRebootingSoftly, Cpu.Halted, Finished, Crash, Heap) = (false, false, false, null, NewHeap());
            OpenPins.Clear();
            PulseUnits.Clear();
            Uart.Close();
            Files.CloseAll();
            RunInterpreter();
        }
    }

    public void Halt()
    {
        if (!IsReset)
        {
            (Cpu.Halted, _isRebootingSoftly, SpareCoreTick) = (true, false, null);
            Wiring.ReleasePins();
            _serial.ToHost.Abandon();
        }
    }

    /// <summary>Restarts the interpreter alone, as a deployment does. The clock runs on, and every output keeps its level.</summary>
    public void SoftReboot()
    {
        if (!Cpu.Halted)
        {
            SoftRebooting?.Invoke();
            Cpu.Halted = _isRebootingSoftly = true;
        }
    }

    /// <summary>The peripherals work on while the processor is busy or stopped.</summary>
    public void Step()
    {
        Uart.Receive();
        foreach (PulseUnit unit in PulseUnits)
        {
            unit.Count();
        }

        SpareCoreTick?.Invoke();
    }

    private Heap NewHeap()
    {
        long pauseNs = Timeline.Ns(Setup.CollectionPauseS ?? _prices.CollectionUs / 1e6);
        return new(Cpu, Setup.HeapBytes, pauseNs, _image) { WatchPeak = Setup.WatchHeap };
    }

    private void RunInterpreter()
    {
        try
        {
            Cpu.Wait(Timeline.Ns(BootS));
            _image.Main();
        }
        catch (Exception error)
        {
            Crash = Cpu.Halted ? null : error;
        }

        // The runtime now waits for a debugger. It does not reset, so every output keeps its level.
        Finished = true;
        while (!Cpu.Halted)
        {
            _time.Step();
        }
    }
}

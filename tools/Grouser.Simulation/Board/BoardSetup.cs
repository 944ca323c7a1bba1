using Grouser.Model;

namespace Grouser.Simulation;

/// <summary>How the virtual chip behaves. Its kind and its wiring come from the rover.</summary>
public sealed record BoardSetup
{
    /// <summary>What runs the wheel loop.</summary>
    public BoardRuntime Runtime { get; init; } = BoardRuntime.Engine;

    /// <summary>What the interpreter charges for work.</summary>
    public CostLevel Costs { get; init; } = CostLevel.Middle;

    /// <summary>Multiplies every cost; 0.01 to 1000.</summary>
    public double CpuSlowdown { get; init; } = 1;

    /// <summary>How long a collection stops the firmware; 0 to 10. Null takes 0.5 to 4 ms, by the cost level.</summary>
    public double? CollectionPauseS { get; init; }

    /// <summary>The flash, which may outlive the board. Null gives a blank one in memory.</summary>
    public VirtualFlash? Flash { get; init; }

    /// <summary>
    /// Where the board has a heartbeat pin, a gate lets the motors coast once the pin has not risen for this long. The default is
    /// the circuit of boards.md; null fits none.
    /// </summary>
    public double? HeartbeatGateS { get; init; } = HeartbeatGate.DocumentedS;

    /// <summary>The managed heap, of which the runtime takes over 20 KB; 32 KB to 8 MB. Boards without PSRAM have 90 to 112 KB.</summary>
    public int HeapBytes { get; init; } = Heap.CapacityBytes;

    /// <summary>False makes each counter or pin read search for its type, as if the image's first assembly had no effect.</summary>
    public bool FirstAssembly { get; init; } = true;

    /// <summary>False makes the runtime refuse calls to the packages' private native methods, so that the drivers fall back.</summary>
    public bool DirectCalls { get; init; } = true;

    /// <summary>The engine was built from another wheel loop than the firmware's.</summary>
    public bool EngineMismatch { get; init; }

    /// <summary>By what share the gyro reads high; -0.5 to 0.5. Null draws it from its data sheet's limits, by the seed.</summary>
    public double? GyroScaleError { get; init; }

    /// <summary>A bridge with two direction pins coasts between pulses, as an L298N does. False brakes, as a TB6612 does.</summary>
    public bool CoastsBetweenPulses { get; init; }

    /// <summary>Seeds the errors on the wire, the gyro's errors and the noise of a faulty encoder. Nothing else is random.</summary>
    public int Seed { get; init; }

    /// <summary>What the microsecond clock reads at reset, to bring a wrap near. A host then cannot tell a reboot by the uptime.</summary>
    internal long ClockStartUs { get; init; }

    /// <summary>Weighs the heap at every allocation from each boot on, which is slow.</summary>
    internal bool WatchHeap { get; init; }

    /// <summary>What each pulse counter reads when it starts.</summary>
    internal long CounterStart { get; init; }

    internal void Validate()
    {
        if (CpuSlowdown is not (>= 0.01 and <= 1000) || CollectionPauseS is not (null or (>= 0 and <= 10)))
        {
            throw new InputException("A board needs a slowdown of 0.01 to 1000 and a pause of 0 to 10 s.");
        }

        if (GyroScaleError is not (null or (>= -0.5 and <= 0.5)))
        {
            throw new InputException("A gyro's scale error is -0.5 to 0.5.");
        }

        if (HeapBytes is < 32 * 1024 or > 8 * 1024 * 1024)
        {
            throw new InputException("A board needs a heap of 32 KB to 8 MB.");
        }
    }
}

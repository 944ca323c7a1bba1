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

    /// <summary>How long a collection stops the firmware; 0 to 10. Null takes 1, 3 or 8 ms, by the cost level.</summary>
    public double? CollectionPauseS { get; init; }

    /// <summary>The flash, which may outlive the board. Null gives a blank one in memory.</summary>
    public VirtualFlash? Flash { get; init; }

    /// <summary>Fits a gate that lets the motors coast when the heartbeat pin has not changed for this long. Null fits none.</summary>
    public double? HeartbeatGateS { get; init; }

    /// <summary>Seeds the errors on the wire and the noise of a faulty encoder. Nothing else is random.</summary>
    public int Seed { get; init; }

    /// <summary>What the microsecond clock reads at reset, to bring a wrap near. A host then cannot tell a reboot by the uptime.</summary>
    internal long ClockStartUs { get; init; }

    /// <summary>What each pulse counter reads when it starts.</summary>
    internal long CounterStart { get; init; }

    internal void Validate()
    {
        if (CpuSlowdown is not (>= 0.01 and <= 1000) || CollectionPauseS is not (null or (>= 0 and <= 10)))
        {
            throw new InputException("A board needs a slowdown of 0.01 to 1000 and a pause of 0 to 10 s.");
        }
    }
}

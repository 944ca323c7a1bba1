using Grouser.Model;

namespace Grouser.Link;

/// <summary>Judges the loop by what this rover needs on this runtime, and names the likeliest cause if it falls short.</summary>
internal static class LoopCheck
{
    private const string Name = "loop";

    // The engine's timer is exact, so any loss is a fault.
    private const double EngineHz = 990;

    // On the stock runtime the gains fall with the rate. Below 50 Hz a wheel would take over a second to answer a change of load.
    private const double LeastHz = 50;

    // A fast rover needs more: each wheel must be looked at within about this much travel.
    private const double MostTravelM = 0.025;

    // Twice the dearest step of any emulated chip. The guards and the console are then too slow on either runtime.
    private const double SlowestStepUs = 1500;

    // The direct read of a counter costs less than a step, and the others over twice as much.
    private const double SlowReadSteps = 1.5;

    // A pause is dangerous as it nears the limit of the overrun guard.
    private const double MostLateShare = 0.05, MostGapShare = 0.8;

    /// <summary>Times the loop while it does some work.</summary>
    public static Check Measure(Rig rig, Action work)
    {
        rig.Client.Send("timing reset");
        work();
        return Judge(rig.Client.Timing(), rig.Client.Send("timing"), rig.Parameters);
    }

    private static Check Judge(LoopTiming timing, Reply costs, ParameterSet board)
    {
        bool isEngine = timing.Runtime == BoardRuntime.Engine;
        double neededHz = isEngine ? EngineHz : Math.Max(LeastHz, board["speed_limit_m_s"] / MostTravelM);
        double lateShare = (double)timing.Overruns / Math.Max(1, timing.Ticks), stepUs = costs.Number("step_us");
        string measured = $"On the {Choices.Name(timing.Runtime)} runtime each wheel is served at {timing.WheelHz:F0} Hz, and this rover "
            + $"needs {neededHz:F0}; {lateShare:P1} of ticks were late, and the longest gap {timing.WorstGapUs / 1000:F1} ms.";
        bool isSlow = timing.WheelHz < neededHz;
        bool isUneven = lateShare > MostLateShare || timing.WorstGapUs > MostGapShare * 1000 * board["overrun_ms"];
        (string Cause, string Cure)? trouble =
            stepUs > SlowestStepUs ? ("Slow CPU", $"A step takes {stepUs:F0} µs. Use a 240 MHz image, and detach the debugger.")
            : isEngine && (isSlow || isUneven) ? ("Lost ticks", "Something blocks the engine's interrupt. Build the runtime without Wi-Fi.")
            : isSlow && costs.Number("encoder_us") > SlowReadSteps * stepUs
                ? ("Slow counter reads", "The quick read does not work on this runtime. Let `grouser flash` install its own version.")
            : isUneven && costs.Number("collect_us") > timing.WorstGapUs / 3
                ? ("Long collections", "The heap is probably in PSRAM. Use a module or an image without it, or the engine.")
            : isSlow ? ("Too fast for this runtime", $"Use the engine, or keep speed_m_s to {timing.WheelHz * MostTravelM:F1}.")
            : isUneven ? ("Loop overruns", "Detach the debugger, and check the gyro's wires: a stuck bus halts the loop.")
            : null;
        return trouble is { } found ? Check.Fail(Name, $"{found.Cause}: {measured} {found.Cure}") : Check.Pass(Name, measured);
    }
}

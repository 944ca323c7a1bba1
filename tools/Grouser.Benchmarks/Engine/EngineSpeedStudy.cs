using System.Globalization;
using Grouser.Trials;

namespace Grouser.Benchmarks;

internal sealed class EngineSpeedStudy : Study
{
    private const int TargetInstructions = 550, InterpretedInstructions = 21_500;
    private const string Step = "Servo_Step";
    private const double TargetUs = 40, ClockMhz = 240;

    /// <summary>
    /// Assumed, for what qemu cannot run: 3 µs into and out of the timer's interrupt, 1 for the lock, 1.5 for the clock, and 27 accesses
    /// to registers at 0.1 (four counters, the stop input, six pins, and eight duties that are read and written).
    /// </summary>
    private const double PortUs = 3 + 1 + 1.5 + (27 * 0.1);

    /// <summary>Each method stays a function, so that it can be counted. That costs the tick a little.</summary>
    private const string Options = "-fno-inline -fno-jump-tables -fno-optimize-sibling-calls";

    public override string Name => "engine-speed";

    public override string Summary => "Xtensa instructions in the translated wheel step and tick, under qemu; takes a count of ticks";

    public override bool Run(string[] args, TextWriter output)
    {
        int ticks = args is [string count] ? int.Parse(count, CultureInfo.InvariantCulture) : 2000;
        using EngineBuild build = new();
        output.WriteLine($"Instructions, emulated. The interpreted step takes {InterpretedInstructions}.");

        build.CompileForLx106(Options);
        Measure(build, new(seed: 1, ticks / 10, isHostile: false), "GCC, ESP8266 (LX106): products and quotients by helpers", output);
        Lx6Build.Compile(build, Options);
        (Work step, Work tick) = Measure(build, new(seed: 1, ticks, isHostile: false), "Clang, ESP32 (LX6)", output);

        double tickUs = (tick.Cycles / ClockMhz) + PortUs;
        int longest = Lx6Build.LongestPath(build.Read("wheel_loop.s"), Step);
        output.WriteLine($"Worst step: {step.Instructions} instructions seen; longest path {longest} (target {TargetInstructions})");
        output.WriteLine(FormattableString.Invariant(
            $"Worst tick: {tickUs:F1} µs at {ClockMhz} MHz, estimated, of which the port takes {PortUs:F1} (target {TargetUs})"));
        return Math.Max(step.Instructions, longest) <= TargetInstructions && tickUs <= TargetUs;
    }

    private static (Work Step, Work Tick) Measure(EngineBuild build, LoopWorkout workout, string title, TextWriter output)
    {
        string command = $"{EngineBuild.Qemu} -cpu dc233c {XtensaTrace.QemuOptions} -D trace.log replay";
        if (workout.Script.FirstDifference(build.Run(command, workout.Script.Calls)) is { } difference)
        {
            throw new InvalidOperationException($"{title} differs from .NET in {difference}.");
        }

        Work Worst(string function)
        {
            List<Work> calls = XtensaTrace.Calls(File.ReadLines(build.PathOf("trace.log")), function, leftOut: "port_");
            double mean = calls.Average(call => call.Instructions);
            Work worst = new(calls.Max(call => call.Instructions), calls.Max(call => call.Cycles));
            output.WriteLine(FormattableString.Invariant(
                $"  {function,-12}{calls.Count,7} calls, mean {mean,6:F0}, worst {worst.Instructions,6}"));
            return worst;
        }

        output.WriteLine(title);
        return (Worst(Step), Worst("engine_tick"));
    }
}

using Grouser.Model;

namespace Grouser.Simulation;

/// <summary>Turns the firmware's work into time, at the prices that the budget uses.</summary>
internal sealed class Cpu(Timeline time, PriceList prices, double slowdown)
{
    private readonly FlashCache _cache = new(prices);
    private readonly double _missUs = prices.MissUs;
    private Priced[] _code = [];
    private long _stallNs;

    /// <summary>Multiplies every price.</summary>
    public double Slowdown { get; set; } = slowdown;

    /// <summary>
    /// After a reset or a power cut. Every block of the firmware then throws at once, its handlers too, until none is left.
    /// </summary>
    public bool Halted { get; set; }

    /// <summary>The library member, such as <c>GpioPulseCounter.NativeRead</c>, whose next call throws.</summary>
    public string? FailNext { get; set; }

    /// <summary>Stops the processor where it is for a while, as a hang or a debugger would. Infinity is about a century.</summary>
    public void Stall(double seconds) => _stallNs = Math.Min(_stallNs + Timeline.Ns(Math.Min(seconds, 3e9)), Timeline.Ns(3e9));

    /// <summary>Runs the <see cref="CodeUnit"/> of this number.</summary>
    public void Work(int number)
    {
        if (number >= _code.Length)
        {
            _code = [.. _code, .. CodeUnit.All.Skip(_code.Length).Select(unit => new Priced(unit.PriceAt(prices), unit.Instructions))];
        }

        ref Priced code = ref _code[number];
        double us = code.Price.WarmUs + (_missUs * _cache.Run(code.Price, code.Instructions, ref code.LastRun));
        Wait(double.ConvertToIntegerNative<long>(1000 * Slowdown * us));
    }

    /// <summary>Runs a member of a library.</summary>
    public void Call(int number)
    {
        Work(number);
        if (FailNext is { } name && name == CodeUnit.All[number].Name)
        {
            FailNext = null;
            throw new InvalidOperationException($"An injected failure of {name}.");
        }
    }

    public void Wait(long ns)
    {
        long endNs = time.NowNs + ns;
        if (endNs >= time.NextStepNs || Halted)
        {
            endNs = StepUntil(endNs);
        }

        time.NowNs = endNs;
    }

    private long StepUntil(long endNs)
    {
        while (endNs >= time.NextStepNs && !Halted)
        {
            time.Step();
            endNs = Math.Min(endNs, long.MaxValue / 2) + _stallNs;
            _stallNs = 0;
        }

        return Halted ? throw new OperationCanceledException("The chip has been reset.") : endNs;
    }

    private struct Priced(Price price, int instructions)
    {
        public readonly Price Price = price;
        public readonly int Instructions = instructions;
        public double LastRun;
    }
}

using Grouser.Model;

namespace Grouser.Simulation;

/// <summary>
/// The cache between the processor and the flash, by statistics instead of by address, after Berg and Hagersten, "StatCache":
/// the share of a piece of code that must be fetched again grows with the misses since it last ran. So a tight loop is cheap, and
/// the same code is dear between other work.
/// </summary>
internal sealed class FlashCache(PriceList prices)
{
    /// <summary>A stretch of IL that is this long needs most of the interpreter.</summary>
    private const double InstructionsToWarm = 400;

    private readonly double _perLine = 1 / prices.CacheLines, _interpreterLines = prices.InterpreterLines;
    private double _fetched = prices.CacheLines, _interpreterMissing = prices.InterpreterLines;

    /// <summary>Runs a piece of code, and returns its misses.</summary>
    /// <param name="price">Its clashes and its lines.</param>
    /// <param name="instructions">How much IL it has.</param>
    /// <param name="lastRun">The cache's own note of when that code ran; zero at first.</param>
    public double Run(in Price price, int instructions, ref double lastRun)
    {
        double own = price.Clashes + (price.Lines * Share((_fetched - lastRun) * _perLine));
        double shared = _interpreterMissing * Share(instructions * (1 / InstructionsToWarm));
        _interpreterMissing += ((_interpreterLines - _interpreterMissing) * Share(own * _perLine)) - shared;
        lastRun = _fetched += own + shared;
        return own + shared;
    }

    private static double Share(double ratio) => ratio < 1 ? ratio : 1;
}

using MathNet.Numerics.Distributions;

namespace Grouser.Simulation;

/// <summary>A careful person beside a simulated rover, whose marks and readings are a little off.</summary>
/// <param name="plant">The rover.</param>
/// <param name="seed">Chooses the errors.</param>
public sealed class SimulatedTape(Plant plant, int seed = 1) : ITape
{
    /// <summary>The standard deviation of a mark along each axis. Assumed.</summary>
    public const double MarkErrorM = 0.003;

    /// <summary>That of a reading, which is also rounded to the millimetre. Assumed.</summary>
    public const double ReadingErrorM = 0.001;

    private readonly Normal _error = new(new Random(seed));
    private readonly Dictionary<char, (double XM, double YM)> _marks = [];

    /// <inheritdoc/>
    public void Mark(char name) =>
        _marks[name] = (plant.Pose.XM + (MarkErrorM * _error.Sample()), plant.Pose.YM + (MarkErrorM * _error.Sample()));

    /// <inheritdoc/>
    public double Measure(char first, char second, string? objection) => Math.Round(
        double.Hypot(_marks[first].XM - _marks[second].XM, _marks[first].YM - _marks[second].YM) + (ReadingErrorM * _error.Sample()), 3);
}

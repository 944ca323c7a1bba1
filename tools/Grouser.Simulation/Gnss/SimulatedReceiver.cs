using Grouser.Link;
using Grouser.Model;
using MathNet.Numerics.Distributions;

namespace Grouser.Simulation;

/// <summary>
/// A satellite receiver on a virtual rover. Five times a second it adds white noise to the true place, and reports that late. A real
/// receiver's errors also wander, which this leaves out.
/// </summary>
/// <param name="plant">Its x is east and its y is north.</param>
/// <param name="frame">Where on Earth the plant's origin lies.</param>
/// <param name="seed">Of the noise and the delays.</param>
public sealed class SimulatedReceiver(Plant plant, GeoFrame frame, int seed = 1) : IGnssReceiver
{
    private const double PeriodS = 0.2;

    // The host can learn the spread of the delay, but not its least value.
    private const double LeastDelayS = 0.05, DelaySpreadS = 0.04;

    private readonly IReadOnlyList<TruthSample> _truth = plant.Record(PeriodS);
    private readonly Random _random = new(seed);
    private readonly FixMailbox _fixes = new();
    private double _delayS = LeastDelayS;
    private int _next;

    /// <summary>The quality at each simulated second, which sets the noise; null where there is no fix.</summary>
    public Func<double, GnssQuality?> Quality { get; init; } = _ => GnssQuality.RtkFixed;

    /// <inheritdoc/>
    public string Trouble => "the simulated sky is hidden";

    /// <inheritdoc/>
    public GnssReading? Take()
    {
        for (; _next < _truth.Count && _truth[_next].TimeS + _delayS <= plant.TimeS; _next++)
        {
            TruthSample truth = _truth[_next];
            if (Quality(truth.TimeS) is { } quality)
            {
                GnssFix fix = new(TimeSpan.FromSeconds(truth.TimeS % TimeSpan.SecondsPerDay), 0, 0, quality);
                (double latitudeDeg, double longitudeDeg) =
                    frame.Locate(Normal.Sample(_random, truth.Pose.XM, fix.NoiseM), Normal.Sample(_random, truth.Pose.YM, fix.NoiseM));
                fix = fix with { LatitudeDeg = latitudeDeg, LongitudeDeg = longitudeDeg };
                _fixes.Put(fix, TimeSpan.FromSeconds(truth.TimeS + _delayS));
            }

            _delayS = LeastDelayS + (DelaySpreadS * _random.NextDouble());
        }

        return _fixes.Take(TimeSpan.FromSeconds(plant.TimeS));
    }

    /// <summary>It holds nothing.</summary>
    public void Dispose()
    {
    }
}

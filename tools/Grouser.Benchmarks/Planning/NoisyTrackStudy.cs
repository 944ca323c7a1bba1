using System.Globalization;
using Grouser.Model;
using Grouser.Planning;

namespace Grouser.Benchmarks;

/// <summary>Plans <see cref="NoisyTrack"/>s at three times their noise, and at a tighter and a looser round tolerance.</summary>
internal sealed class NoisyTrackStudy : Study
{
    private const double MostSlowdown = 1.3;

    public override string Name => "noisy-tracks";

    public override string Summary => "[COUNT] [FIRST] noisy tracks all plan, in at most 1.3 times their clean paths' time";

    public override bool Run(string[] args, TextWriter output)
    {
        int Argument(int at, int usual) => args.Length > at ? int.Parse(args[at], CultureInfo.InvariantCulture) : usual;
        (List<double> slowdowns, int refused, int slowerWhenLooser) = ([], 0, 0);
        foreach (int seed in Enumerable.Range(Argument(1, 1), Argument(0, 1000)))
        {
            NoisyTrack track = new(seed);
            try
            {
                slowdowns.Add(track.Slowdown());
                double[] timesS = [.. LayoutChoice.RoundTolerancesM.Where(valueM => valueM < (1 + (seed % 6)) * track.NoiseM)
                    .Take(2).Select(toleranceM => track.Plan(track.Fixes, toleranceM).DurationS)];
                slowerWhenLooser += timesS[0] > timesS[1] + 1e-6 ? 1 : 0;
                if (slowdowns[^1] > MostSlowdown || timesS[0] > timesS[1] + 1e-6)
                {
                    output.WriteLine($"seed {seed}: {slowdowns[^1]:F2} times; {timesS[0]:F2} s, and {timesS[1]:F2} s a step tighter");
                }
            }
            catch (Exception error) when (error is InputException or InfeasibleException)
            {
                refused++;
                output.WriteLine($"seed {seed}: {error.Message}");
            }
        }

        slowdowns.Sort();
        output.WriteLine($"{refused} refused; {slowerWhenLooser} slower at the looser of two tolerances");
        output.WriteLine($"time over the clean path's: median {slowdowns[slowdowns.Count / 2]:F3}, worst {slowdowns[^1]:F3}; "
            + $"{slowdowns.Count(each => each > MostSlowdown)} of {slowdowns.Count} above {MostSlowdown}");
        return refused + slowerWhenLooser == 0 && slowdowns[^1] <= MostSlowdown;
    }
}

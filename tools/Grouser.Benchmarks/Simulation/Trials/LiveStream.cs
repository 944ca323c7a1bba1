using Grouser.Link;
using Grouser.Model;
using Grouser.Simulation;

namespace Grouser.Trials;

/// <summary>How a rover on a stand answers steps in a stream of <c>drive</c> at 50 Hz, while it sends odometry.</summary>
/// <param name="MedianMs">From sending a step until a rim has changed its speed by a twentieth of it.</param>
/// <param name="WorstMs">The same.</param>
/// <param name="OdomHz">The lines that came, a second.</param>
/// <param name="Fault">As the board names it; null for none.</param>
internal sealed record LiveStream(double MedianMs, double WorstMs, double OdomHz, string? Fault)
{
    private const double PeriodS = 0.02, SlowMS = 0.15, FastMS = 0.35;

    public static LiveStream Run(BoardSetup setup, int odomHz, int steps, Board? board = null)
    {
        // With the usual limits, the ramp's own gentle start would hide the delay. On a stand there is no soil to adapt to.
        Installation installation = TrialRover.Demo.Installation;
        installation = installation with
        {
            Rover = installation.Rover with { Board = board ?? installation.Rover.Board },
            Overrides = new() { ["accel_limit_m_s2"] = 3, ["jerk_limit_m_s3"] = 1000, ["traction"] = 1 },
        };
        using TrialRover trial = new(installation, TrialRover.OnStand, setup);
        Random random = new(1);
        int lines = 0;
        trial.Client.OdometryReceived += _ => lines++;
        trial.Send("arm", $"odom {odomHz}");

        double startS = trial.Board.TimeS;
        double[] delaysMs =
            [.. Enumerable.Range(0, steps + 1).Select(step => Step(trial, step % 2 == 0 ? SlowMS : FastMS, random)).Skip(1)];
        Array.Sort(delaysMs);
        double linesHz = lines / (trial.Board.TimeS - startS);
        return new(delaysMs[steps / 2], delaysMs[^1], linesHz, trial.Client.Status().Fault);
    }

    /// <summary>Streams a speed for about a second, with the wobble of a real stick, and gives the delay.</summary>
    private static double Step(TrialRover trial, double speedMS, Random random)
    {
        double radiusM = trial.Installation.Rover.Wheel.RadiusM;
        double beforeMS = trial.Plant.Wheel(0).SpeedRadS * radiusM;
        double startS = trial.Board.TimeS;
        IReadOnlyList<TruthSample> truth = trial.Plant.Record(0.001);
        for (int line = 1, lines = random.Next(45, 55); line <= lines; line++)
        {
            trial.Client.Drive(new(Math.Round(speedMS + (0.002 * random.NextDouble()), 4), 0, Math.Round(0.002 * random.NextDouble(), 4)));
            trial.Client.Wait(TimeSpan.FromSeconds(startS + (line * PeriodS) - trial.Board.TimeS));
        }

        double LeftMS(TruthSample sample) => Math.Abs(speedMS - (sample.Wheels[0].SpeedRadS * radiusM));
        double thresholdMS = Math.Abs(speedMS - beforeMS) - ((FastMS - SlowMS) / 20);
        double answeredS = truth.Where(sample => LeftMS(sample) < thresholdMS).Select(sample => sample.TimeS).DefaultIfEmpty(1e9).First();
        return 1000 * (answeredS - startS);
    }
}

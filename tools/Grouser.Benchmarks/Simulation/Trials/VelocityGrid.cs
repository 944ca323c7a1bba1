using Grouser.Link;
using Grouser.Model;
using Grouser.Simulation;

namespace Grouser.Trials;

/// <summary>Drives a grid of <c>vel</c> commands, up to the reference rover's limits, each from rest.</summary>
internal static class VelocityGrid
{
    /// <summary>The most that a curve may be missed by: the angle between the velocities asked and driven, as (forward, turning).</summary>
    public const double MostErrorRad = 0.1;

    public static IReadOnlyList<string> Soils { get; } = ["dry-sand", "sandy-loam", "firm"];

    /// <summary>
    /// Each velocity, with the fault that it met, how far it was from its curve, and the share of its speed that it kept.
    /// </summary>
    public static IEnumerable<(Twist Asked, string? Fault, double ErrorRad, double SpeedShare)> Run(
        string soil, BoardSetup setup, double[] speedShares, double[] turnShares)
    {
        Rover rover = Rover.Reference;
        double armM = rover.Chassis.TrackM / 2;
        Soil ground = Model.Soils.Get(soil);
        using TrialRover trial = new(RunPlan.Live(rover, ground), new() { Soil = ground }, setup);
        foreach (Twist asked in speedShares.SelectMany(
            _ => turnShares, (speed, turn) => new Twist(speed * rover.Limits.SpeedMS, 0, turn * rover.Limits.TurnRateRadS)))
        {
            trial.Send("clear", "arm");
            string command = FormattableString.Invariant($"vel {asked.X:F6} 0 {asked.Turn:F6}");
            trial.Repeat(command, 3);
            IReadOnlyList<TruthSample> truth = trial.Plant.Record(0.02);
            trial.Repeat(command, 2);
            (double forward, double turning) =
                (truth.Average(sample => sample.Velocity.X), armM * truth.Average(sample => sample.Velocity.Turn));
            trial.Client.Halt();
            double errorRad = Math.IEEERemainder(Math.Atan2(turning, forward) - Math.Atan2(armM * asked.Turn, asked.X), Math.Tau);
            yield return (asked, trial.Client.Status().Fault, Math.Abs(errorRad),
                double.Hypot(forward, turning) / double.Hypot(asked.X, armM * asked.Turn));
        }
    }
}

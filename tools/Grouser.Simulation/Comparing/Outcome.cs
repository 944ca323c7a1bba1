using Grouser.Model;
using Grouser.Planning;

namespace Grouser.Simulation;

/// <summary>How one controller did in one scenario, judged from the simulator's truth alone.</summary>
/// <param name="EndErrorM">From the planned end to the true one.</param>
/// <param name="HeadingErrorRad">Likewise; -pi to pi.</param>
/// <param name="PeakSlip">The greatest that any wheel kept up for a fifth of a second.</param>
/// <param name="PeakSinkageM">Of any wheel.</param>
/// <param name="EnergyJ">From the battery.</param>
/// <param name="Stuck">It stopped with a fault, or covered less than half of its path.</param>
/// <param name="Fault">The fault's name, if any.</param>
internal sealed record Outcome(
    double EndErrorM, double HeadingErrorRad, double PeakSlip, double PeakSinkageM, double EnergyJ, bool Stuck, string? Fault)
{
    /// <summary>Slip is a ratio of speeds, so at a start or a stop it spikes for an instant and means nothing.</summary>
    private const int SlipSamples = 10;

    /// <param name="plan">What was to be driven.</param>
    /// <param name="truth">What happened, at 50 Hz.</param>
    /// <param name="fault">What the controller reported.</param>
    public static Outcome Of(Trajectory plan, IReadOnlyList<TruthSample> truth, string? fault = null)
    {
        (TruthSample first, TruthSample last) = (truth[0], truth[^1]);
        Pose end = plan.At(plan.DurationS).Pose;
        return new(
            last.Pose.DistanceTo(end),
            Math.IEEERemainder(last.Pose.HeadingRad - end.HeadingRad, Math.Tau),
            Enumerable.Range(0, first.Wheels.Count).Max(wheel => HeldSlip(truth, wheel)),
            truth.Max(sample => sample.Wheels.Max(wheel => wheel.SinkageM)),
            last.EnergyJ - first.EnergyJ,
            fault is not null || last.DistanceM - first.DistanceM < plan.LengthM / 2,
            fault);
    }

    /// <summary>A rover whose calibration failed, or whose mission was then refused, is still at the start.</summary>
    public static Outcome NeverStarted(Trajectory plan)
    {
        Pose end = plan.At(plan.DurationS).Pose;
        return new(end.DistanceTo(default), Math.IEEERemainder(-end.HeadingRad, Math.Tau), 0, 0, 0, true, "not-calibrated");
    }

    private static double HeldSlip(IReadOnlyList<TruthSample> truth, int wheel) =>
        Enumerable.Range(0, Math.Max(truth.Count - SlipSamples, 0) + 1).Max(start =>
            Enumerable.Range(start, Math.Min(SlipSamples, truth.Count)).Min(at => Math.Abs(truth[at].Wheels[wheel].Slip)));
}

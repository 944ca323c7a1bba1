using System.Globalization;
using Grouser.Model;
using Grouser.Planning;
using Grouser.Simulation;

namespace Grouser.Benchmarks;

/// <summary>Seeded trials of the sideways climb, through the firmware. Its argument is their number for each case.</summary>
internal sealed class WholeClimbStudy : Study
{
    private static readonly (Pose Start, double EdgeXM, double AtYM)[] Cases = [(default, 2, 0), (new(0, 0.25, Math.PI / 8), 3, 0.76)];

    public override string Name => "whole-climb";

    public override string Summary => "how often all four wheels get up a step of 3.5 cm, within the motors' limit";

    public override bool Run(string[] args, TextWriter output)
    {
        int count = args is [string given, ..] ? int.Parse(given, CultureInfo.InvariantCulture) : 40;
        bool met = true;
        foreach ((Pose start, double edgeXM, double atYM) in Cases)
        {
            ClimbRequest request = new() { Start = start, EdgeXM = edgeXM, AtYM = atYM, HeightM = 0.035 };
            ClimbJob job = new(Rovers.Get("smdw"), Soils.Get("firm"), request);
            ApproachResult result = job.Rehearse([Approach.All[0]], new(count))[0];
            ClimbTrial[] clean = [.. result.Trials.Where(trial => trial.PeakTorqueNm <= result.Plan.LiftTorqueNm)];
            output.WriteLine(
                $"edge at {edgeXM} m: {result.Successes} of {count} climbed. {clean.Length} kept within the estimate of "
                + $"{result.Plan.LiftTorqueNm:F1} N m, and took at most {clean.Max(trial => trial.PeakTorqueNm):F1}; "
                + $"the worst of all took {result.PeakTorqueNm:F1}, and the limit is {result.Plan.TorqueLimitNm:F1}.");
            met &= result.Successes >= 0.9 * count;
        }

        return met;
    }
}

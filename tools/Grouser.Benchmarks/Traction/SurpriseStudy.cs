using Grouser.Link;
using Grouser.Model;
using Grouser.Planning;
using Grouser.Simulation;
using Grouser.Terrain;

namespace Grouser.Benchmarks;

/// <summary>Drives 5 m that were planned for level dry sand, on ground that is something else.</summary>
internal sealed class SurpriseStudy : Study
{
    private static readonly Soil Sand = Soil.DrySand;

    private static readonly (string Name, PlantSetup World)[] Grounds =
    [
        ("as planned", new()),
        ("5 deg uphill", new() { SlopeDeg = 5 }),
        ("5 deg downhill", new() { SlopeDeg = -5 }),
        ("12 deg uphill", new() { SlopeDeg = 12 }),
        ("firm", new() { Soil = Soils.Get("firm") }),
        ("deeper sand", new() { Soil = Sand with { SinkageExponent = 1.1 * Sand.SinkageExponent } }),
        ("loam on the left", new() { Patches = [new(Soils.Get("sandy-loam"), MinYM: 0)] }),
        ("slick from 1 m", From1M(Sand with { CohesionPa = 0, FrictionAngleDeg = 12 })),
        ("loose from 1 m", From1M(Sand with { Kphi = 8e5, CohesionPa = 100, FrictionAngleDeg = 18 })),
        ("very soft from 1 m", From1M(Sand with { Kphi = 2e5, CohesionPa = 200, FrictionAngleDeg = 25 })),
    ];

    public override string Name => "surprises";

    public override string Summary => "each controller on slopes, other soils and patches that it cannot cross";

    public override bool Run(string[] args, TextWriter output)
    {
        Mission mission = new() { Moves = [new() { DistanceM = 5 }] };
        RunPlan plan = RunPlan.Make(Rover.Reference, Sand, mission);
        PidTuning tuning = new(Rover.Reference, Sand, new GroundBalance(Rover.Reference, Sand));
        (SpeedPid pid, Trajectory trapezoid) = (tuning.Gains(), tuning.Trapezoid(mission));
        Dictionary<string, Outcome[]> results = [];
        output.WriteLine("End error and peak sinkage: pid | off | table | adaptive");
        foreach ((string name, PlantSetup world) in Grounds)
        {
            Outcome[] outcomes = results[name] =
            [
                Outcome.Of(trapezoid, pid.Drive(Rover.Reference, trapezoid, world)),
                .. Enum.GetValues<TractionMode>().Select(mode => plan.With(mode).Simulate(world))
                    .Select(run => Outcome.Of(plan.Trajectory, run.Truth!, run.Fault)),
            ];
            output.WriteLine($"{name,-20}" + string.Join(
                " | ", outcomes.Select(run => $"{run.EndErrorM:F3} m {1000 * run.PeakSinkageM:F0} mm {run.Fault}".TrimEnd())));
        }

        Outcome[] slick = results["slick from 1 m"];
        return results["5 deg uphill"][^1].EndErrorM < 0.1 && slick[^1].PeakSinkageM < slick[0].PeakSinkageM / 2;
    }

    private static PlantSetup From1M(Soil soil) => new() { Patches = [new(soil, MinXM: 1)] };
}

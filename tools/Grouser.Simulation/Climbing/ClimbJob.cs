using Grouser.Model;
using Grouser.Planning;
using Grouser.Terrain;

namespace Grouser.Simulation;

/// <summary>A rover, its floor and a step, with the planner for them.</summary>
public sealed class ClimbJob
{
    /// <summary>A real hub's outline is a row of rollers, which is no truer than this. Assumed.</summary>
    private const double LeastSpareM = 0.004;

    /// <summary>Checks a request, and makes its planner.</summary>
    /// <exception cref="InputException">The rover cannot climb, or the request is meaningless.</exception>
    /// <exception cref="InfeasibleException">The step is too high or too far.</exception>
    public ClimbJob(Rover rover, Soil soil, ClimbRequest request, CancellationToken cancellation = default)
    {
        // A wheel that sinks faces a higher step. Less than a millimetre is the give of any hard floor.
        IWheelModel model = WheelModels.Create(WheelModels.Default, rover.Wheel, soil);
        SinkageM = Math.Floor(1000 * model.Evaluate(rover.Chassis.MassKg * Physics.GravityMS2 / 4, new(0.1, 0, 0.1)).SinkageM) / 1000;
        (Rover, Soil, Request) = (rover, soil, request with { HeightM = request.HeightM + SinkageM });
        try
        {
            Planner = new(rover, new GroundBalance(rover, model), Request, cancellation);
        }
        catch (InfeasibleException error) when (SinkageM > 0)
        {
            throw new InfeasibleException($"{error.Message} {SinkageNote}", error);
        }
    }

    /// <summary>On double wheels.</summary>
    public Rover Rover { get; }

    /// <summary>The floor below the step.</summary>
    public Soil Soil { get; }

    /// <summary>Its height includes the sinkage.</summary>
    public ClimbRequest Request { get; }

    /// <summary>Plans each approach.</summary>
    public ClimbPlanner Planner { get; }

    /// <summary>Of the wheels in the floor, in whole millimetres.</summary>
    public double SinkageM { get; }

    /// <summary>What a user should know before trusting the plan.</summary>
    public IEnumerable<string> Warnings =>
    [
        .. SinkageM > 0 ? [SinkageNote] : Array.Empty<string>(),
        .. SpareM < LeastSpareM
            ? [$"The hubs clear this step by only {1000 * SpareM:F0} mm. The simulation has no single rollers, and flatters such a climb."]
            : Array.Empty<string>(),
    ];

    private double SpareM => Math.Max(Planner.Geometry.Wheel.RadiusM - Planner.Geometry.Wheel.MinorRadiusM - Request.HeightM, 0);

    private string SinkageNote => $"On {Soil.Name} the wheels sink {1000 * SinkageM:F0} mm, which is counted in the step's height.";

    /// <summary>Plans some approaches, and simulates the trials of each feasible one. Trial n draws the same errors for each.</summary>
    public IReadOnlyList<ApproachResult> Rehearse(
        IEnumerable<Approach> approaches, TrialSet set, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        ApproachPlan[] plans = [.. approaches.Select(Planner.Plan)];
        Random random = new(set.Seed);
        int[] seeds = [.. Enumerable.Range(0, set.Count).Select(_ => random.Next())];
        (Manoeuvre Manoeuvre, int Seed)[] runs =
            [.. plans.Select(plan => plan.Manoeuvre).OfType<Manoeuvre>().SelectMany(manoeuvre => seeds.Select(seed => (manoeuvre, seed)))];
        ClimbTrial[] trials = AllCores.Map(
            runs,
            (run, token) =>
                ClimbTrial.Run(this, run.Manoeuvre, ClimbTrial.World(this, run.Manoeuvre, run.Seed, set.ErrorScale), set.Board, token),
            progress,
            cancellation);
        return [.. plans.Select(plan => new ApproachResult(plan, [.. trials.Where((_, at) => runs[at].Manoeuvre == plan.Manoeuvre)]))];
    }
}

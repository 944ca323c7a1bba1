using Grouser.Model;
using Grouser.Planning;
using MathNet.Numerics.Statistics;

namespace Grouser.Simulation;

/// <summary>One controller's record over all scenarios. Peak slip and energy are medians.</summary>
/// <param name="Name">The controller.</param>
/// <param name="MedianEndErrorM">Half of the runs end nearer than this.</param>
/// <param name="P95EndErrorM">95 % of them end no farther than this.</param>
/// <param name="WorstEndErrorM">The farthest.</param>
/// <param name="PeakSlip">See <see cref="Outcome.PeakSlip"/>.</param>
/// <param name="EnergyJ">From the battery.</param>
/// <param name="Stuck">In how many runs.</param>
/// <param name="WorseThanOff">In how many runs it ends farther than with traction off; null if that was not run.</param>
internal sealed record Standing(
    Contender Name, double MedianEndErrorM, double P95EndErrorM, double WorstEndErrorM, double PeakSlip, double EnergyJ,
    int Stuck, int? WorseThanOff)
{
    /// <summary>Half of the runs end with their heading nearer than this.</summary>
    public double MedianHeadingErrorRad { get; init; }
}

/// <summary>Some controllers, each driven through the same scenarios.</summary>
/// <param name="Scenarios">The worlds.</param>
/// <param name="Outcomes">For each controller, an outcome for each scenario.</param>
internal sealed record Contest(IReadOnlyList<Scenario> Scenarios, OrderedDictionary<Contender, Outcome[]> Outcomes)
{
    /// <summary>Drives them on every core. The results do not depend on how many there are.</summary>
    public static Contest Run(
        LoadedMission mission, IReadOnlyList<Scenario> scenarios, IEnumerable<Contender> contenders,
        IProgress<double>? progress = null, BoardSetup? board = null, CancellationToken cancellation = default)
    {
        Dictionary<Soil, Preparation> prepared = scenarios.DistinctBy(scenario => scenario.Soil)
            .ToDictionary(
                scenario => scenario.Soil, scenario => new Preparation(scenario.World.Rover, scenario.Soil, mission, cancellation));
        Contender[] field = [.. contenders.Distinct()];
        (Scenario Scenario, Contender Contender)[] runs = [.. scenarios.SelectMany(_ => field, (scenario, each) => (scenario, each))];
        Outcome[] outcomes = AllCores.Map(
            runs, (run, token) => prepared[run.Scenario.Soil].Drive(run.Contender, run.Scenario, board, token), progress, cancellation);
        return new(scenarios, new(field.Select(each =>
            KeyValuePair.Create(each, outcomes.Where((_, at) => runs[at].Contender == each).ToArray()))));
    }

    public Standing this[Contender contender]
    {
        get
        {
            Outcome[] runs = Outcomes[contender];
            double[] errorsM = [.. runs.Select(run => run.EndErrorM)];
            return new(
                contender,
                errorsM.Median(),
                errorsM.QuantileCustom(0.95, QuantileDefinition.EmpiricalInvCDF),
                errorsM.Max(),
                runs.Select(run => run.PeakSlip).Median(),
                runs.Select(run => run.EnergyJ).Median(),
                runs.Count(run => run.Stuck),
                Outcomes.GetValueOrDefault(Contender.Off)?.Zip(errorsM).Count(pair => pair.Second > pair.First.EndErrorM))
            {
                MedianHeadingErrorRad = runs.Select(run => Math.Abs(run.HeadingErrorRad)).Median(),
            };
        }
    }
}

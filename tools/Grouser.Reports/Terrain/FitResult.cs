using Grouser.Files;
using Grouser.Model;
using Grouser.Terrain;
using static Grouser.Model.NumberText;

namespace Grouser.Reports;

/// <summary>A fitted soil and how well it does, as text, JSON, a soil file and a page.</summary>
/// <param name="model">The wheel model's name.</param>
/// <param name="rover">The rover of the trials.</param>
/// <param name="start">The soil before the fit.</param>
/// <param name="soil">The soil after it.</param>
/// <param name="values">What changed.</param>
/// <param name="used">The trials that it was fitted to.</param>
/// <param name="held">Those that it was not.</param>
internal sealed class FitResult(
    string model, Rover rover, Soil start, Soil soil, IReadOnlyList<FittedValue> values, Trial[] used, Trial[] held)
{
    /// <summary>Misses of this many doubts, which is 12 % of the load in pull, are more than scatter.</summary>
    private const double PoorFit = 4;

    /// <summary>The same for a distance or an angle, where it is 15 %.</summary>
    private const double PoorTapedFit = 15;

    private static readonly (Measure Measure, string Name, string Unit, double Scale)[] Measures =
    [
        (Measure.PullN, "Pull", "N", 1), (Measure.SinkageM, "Sinkage", "mm", 1000), (Measure.TorqueNm, "Torque", "N m", 1),
        (Measure.DistanceShare, "Taped distance", "% of commanded", 100), (Measure.TurnShare, "Angle turned", "% of commanded", 100),
    ];

    private readonly SoilFit _used = new(model, rover, start, used), _held = new(model, rover, start, held);

    public static string[] ValueHeadings => ["value", "start", "fitted", "doubt left (%)", "determined"];

    public IEnumerable<string> Warnings =>
        from kind in Measures
        let misses = _used.Compare(soil).Where(each => each.Measure == kind.Measure).Select(each => Math.Pow(each.Miss / each.Doubt, 2))
        where Math.Sqrt(misses.DefaultIfEmpty().Average()) > (kind.Measure < Measure.DistanceShare ? PoorFit : PoorTapedFit)
        select $"{kind.Name} is fitted poorly. Check the units, that --rover has the trials' wheel, and that they are all "
            + "of one wheel and soil (--where). Hard braking is beyond the model (--slip-range).";

    public string Verdict => soil with { Name = start.Name } == start
        ? $"No change improves one measure without spoiling another, so {start.Name} stays as it was."
        : $"The trials cannot determine {string.Join(", ", Undetermined)}: these lean on {start.Name}. "
            + "The soil holds for this wheel, at loads and slips like the trials'.";

    public IEnumerable<string[]> ValueCells => values.Select(string[] (value) =>
        [value.Key, Rounded(value.Start), Rounded(value.Fitted), Fixed(100 * value.DoubtLeft, 0), value.Determined ? "yes" : "no"]);

    public IEnumerable<(string Label, string Value)> Errors =>
        from kind in Measures
        let after = kind.Scale * _used.Rms(soil, kind.Measure)
        where after is not null
        let before = kind.Scale * _used.Rms(start, kind.Measure)
        select ($"{kind.Name}, RMS error", $"{Rounded(after.Value, 3)} {kind.Unit}, from {Rounded(before.Value, 3)} before the fit"
            + (kind.Scale * _held.Rms(soil, kind.Measure) is { } unseen ? $"; {Rounded(unseen, 3)} on the trials held out" : ""));

    public object Json => new
    {
        RmsDrawbarN = Comparison.Rms(_used.Guide(soil), Measure.PullN),
        RmsSinkageM = _used.Rms(soil, Measure.SinkageM),
        RmsTorqueNm = _used.Rms(soil, Measure.TorqueNm),
        RmsDistanceShare = _used.Rms(soil, Measure.DistanceShare),
        RmsTurnShare = _used.Rms(soil, Measure.TurnShare),
        Trials = used.Length,
        Start = Summary(_used, start),
        HeldOut = held.Length > 0 ? Summary(_held, soil) : null,
        Values = values,
        Undetermined,
        Warnings,
    };

    /// <summary>One width of wheel feels kc and kphi only as kc/b + kphi.</summary>
    private string[] Undetermined => ["kc", .. values.Where(value => !value.Determined).Select(value => value.Key)];

    public string Toml() => TomlWriter.Write(
        soil,
        $"Fitted with the model {model} to {used.Length} trials.\nNot determined by them: {string.Join(", ", Undetermined)}.");

    public string Page()
    {
        Report report = TerrainPage.Start("Soil fit", $"{soil.Name}, with the model {model}", Warnings);
        report.Table(["error", "size"], Errors.Select(error => new[] { error.Label, error.Value }));
        (Candidate before, Candidate after) = (new(model, rover, start), new(model, rover, soil));
        foreach ((Measure measure, string name, string unit, double scale) in Measures.Where(kind => _used.Rms(soil, kind.Measure) >= 0))
        {
            Chart chart = new($"{name} of each trial", "Slip", $"{name} ({unit})");
            void Add(string series, Candidate candidate, Func<Comparison, double> read, int? colour = null)
            {
                (double X, double Y)[] points =
                [
                    .. from trial in used.Concat(held)
                       from each in trial.Compare(candidate)
                       where each.Measure == measure
                       select (trial.Slip, scale * read(each)),
                ];
                chart.Points(series, points.Select(point => point.X), points.Select(point => point.Y), colour);
            }

            Add("measured", after, each => each.Measured, Chart.Neutral);
            Add("fitted", after, each => each.Modelled);
            Add("before", before, each => each.Modelled);
            report.Add(chart);
        }

        return report.Section("Values", Verdict).Table(ValueHeadings, ValueCells).ToHtml();
    }

    private static object Summary(SoilFit trials, Soil soil) => new
    {
        RmsDrawbarN = Comparison.Rms(trials.Guide(soil), Measure.PullN),
        RmsSinkageM = trials.Rms(soil, Measure.SinkageM),
        RmsTorqueNm = trials.Rms(soil, Measure.TorqueNm),
        RmsDistanceShare = trials.Rms(soil, Measure.DistanceShare),
        RmsTurnShare = trials.Rms(soil, Measure.TurnShare),
    };
}

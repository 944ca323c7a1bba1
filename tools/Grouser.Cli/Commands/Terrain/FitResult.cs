using Grouser.Files;
using Grouser.Model;
using Grouser.Reports;
using Grouser.Terrain;
using static Grouser.Model.NumberText;

namespace Grouser.Cli;

/// <summary>A fitted soil and how well it does, as text, JSON, a soil file and a page.</summary>
/// <param name="model">The wheel model's name.</param>
/// <param name="wheel">The wheel of the trials.</param>
/// <param name="start">The soil before the fit.</param>
/// <param name="soil">The soil after it.</param>
/// <param name="values">What changed.</param>
/// <param name="used">The trials that it was fitted to.</param>
/// <param name="held">Those that it was not.</param>
internal sealed class FitResult(
    string model, Wheel wheel, Soil start, Soil soil, IReadOnlyList<FittedValue> values, Trial[] used, Trial[] held)
{
    /// <summary>Misses of this many doubts, which is 12 % of the load in pull, are more than scatter.</summary>
    private const double PoorFit = 4;

    private static readonly string[] ValueHeadings = ["value", "start", "fitted", "doubt left (%)", "determined"];

    private static readonly (Measure Measure, string Name, string Unit, double Scale)[] Measures =
        [(Measure.PullN, "Pull", "N", 1), (Measure.SinkageM, "Sinkage", "mm", 1000), (Measure.TorqueNm, "Torque", "N m", 1)];

    private readonly IWheelModel _before = WheelModels.Create(model, wheel, start);
    private readonly IWheelModel _after = WheelModels.Create(model, wheel, soil);

    public IEnumerable<string> Warnings =>
        from kind in Measures
        let misses =
            Compare(_after, used).Where(each => each.Measure == kind.Measure).Select(each => Math.Pow(each.Miss / each.Doubt, 2))
        where Math.Sqrt(misses.DefaultIfEmpty().Average()) > PoorFit
        select $"{kind.Name} is fitted poorly. Check the units, that --rover has the trials' wheel, and that they are all "
            + "of one wheel (--where). Hard braking is beyond the model (--slip-range).";

    /// <summary>One width of wheel feels kc and kphi only as kc/b + kphi.</summary>
    private string[] Undetermined => ["kc", .. values.Where(value => !value.Determined).Select(value => value.Key)];

    private IEnumerable<(Measure Measure, string Name, string Unit, double Scale)> Measured =>
        Measures.Where(kind => Rms(_after, used, kind.Measure) is not null);

    private string Verdict => $"The trials cannot determine {string.Join(", ", Undetermined)}: these lean on {start.Name}. "
        + "The soil holds for this wheel, at loads and slips like the trials'.";

    private IEnumerable<string[]> ValueCells => values.Select(string[] (value) =>
    [
        value.Key, Rounded(value.Start), Rounded(value.Fitted),
        NumberText.Fixed(100 * value.DoubtLeft, 0), value.Determined ? "yes" : "no",
    ]);

    private IEnumerable<(string Label, string Value)> Errors => Measures
        .Select(kind => Error(kind.Name, kind.Unit, (judge, trials) => kind.Scale * Rms(judge, trials, kind.Measure)))
        .Append(Error("Taped distance", "% of commanded", (judge, trials) => 100 * DistanceRms(judge, trials)))
        .OfType<(string, string)>();

    public void Print(Output output)
    {
        output.Json(new
        {
            RmsDrawbarN = Rms(_after, used, Measure.PullN),
            RmsSinkageM = Rms(_after, used, Measure.SinkageM),
            RmsTorqueNm = Rms(_after, used, Measure.TorqueNm),
            RmsDistanceShare = DistanceRms(_after, used),
            Trials = used.Length,
            Start = Summary(_before, used),
            HeldOut = held.Length > 0 ? Summary(_after, held) : null,
            Values = values,
            Undetermined,
            Warnings,
        });
        output.Table(ValueHeadings, ValueCells);
        output.Line();
        output.Facts(Errors);
        output.Line();
        output.Line(PlainText.Line(Verdict));
    }

    public string Toml() => TomlWriter.Write(
        soil,
        $"Fitted with the model {model} to {used.Length} trials.\nNot determined by them: {string.Join(", ", Undetermined)}.");

    public string Page()
    {
        Report report = TerrainOptions.Page("Soil fit", $"{soil.Name}, with the model {model}", Warnings);
        report.Table(["error", "size"], Errors.Select(error => new[] { error.Label, error.Value }));
        foreach ((Measure measure, string name, string unit, double scale) in Measured)
        {
            Chart chart = new($"{name} of each trial", "Slip", $"{name} ({unit})");
            void Add(string series, IWheelModel judge, Func<Comparison, double> read, int? colour = null)
            {
                (double X, double Y)[] points =
                [
                    .. from trial in used.Concat(held)
                       from each in trial.Compare(judge, wheel)
                       where each.Measure == measure
                       select (trial.Slip, scale * read(each)),
                ];
                chart.Points(series, points.Select(point => point.X), points.Select(point => point.Y), colour);
            }

            Add("measured", _after, each => each.Measured, Chart.Neutral);
            Add("fitted", _after, each => each.Modelled);
            Add("before", _before, each => each.Modelled);
            report.Add(chart);
        }

        return report.Section("Values", Verdict).Table(ValueHeadings, ValueCells).ToHtml();
    }

    private static double? DistanceRms(IWheelModel judge, Trial[] trials) =>
        trials.OfType<FieldTrial>().Average(trial => (double?)Math.Pow(trial.DistanceMiss(judge), 2)) is { } mean
            ? Math.Sqrt(mean)
            : null;

    /// <summary>Null for what the trials did not measure.</summary>
    private (string Label, string Value)? Error(string name, string unit, Func<IWheelModel, Trial[], double?> rms) =>
        (rms(_after, used), rms(_before, used)) is ({ } after, { } before)
            ? ($"{name}, RMS error", $"{Rounded(after, 3)} {unit}, from {Rounded(before, 3)} before the fit"
                + (rms(_after, held) is { } unseen ? $"; {Rounded(unseen, 3)} on the trials held out" : ""))
            : null;

    private object Summary(IWheelModel judge, Trial[] trials) =>
        new { RmsDrawbarN = Rms(judge, trials, Measure.PullN), RmsSinkageM = Rms(judge, trials, Measure.SinkageM) };

    private IEnumerable<Comparison> Compare(IWheelModel judge, Trial[] trials) =>
        trials.SelectMany(trial => trial.Compare(judge, wheel));

    private double? Rms(IWheelModel judge, Trial[] trials, Measure measure) => Comparison.Rms(Compare(judge, trials), measure);
}

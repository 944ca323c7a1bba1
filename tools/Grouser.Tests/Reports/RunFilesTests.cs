using System.Globalization;
using System.Xml.Linq;
using Grouser.Model;
using Grouser.Planning;
using Grouser.Reports;
using Grouser.Simulation;

namespace Grouser.Tests;

public sealed class RunFilesTests
{
    private const string Name = "<i>=dune</i> & back";

    private static readonly string[] Quantities =
        ["Path", "Speed", "Acceleration", "Jerk", "Slip", "Sinkage", "Drawbar pull", "Torque", "Power", "Duty", "Tracking error"];

    private static readonly Lazy<RunResult> Bend = new(() =>
        RunPlan.Make(Rover.Reference, Soil.DrySand, new Mission { Moves = [new() { DistanceM = 2, Curvature = [0.5] }] }).Simulate());

    [Fact]
    public void A_run_leaves_a_page_and_tables_that_agree_with_its_result()
    {
        using Sandbox box = new();
        box.Write("m.toml", $"name = '{Name}'\n[[move]]\ndistance_m = 1");

        ToolRun run = box.Run("run m.toml --traction off --out there --json").Expect();

        XDocument page = XDocument.Parse(box.Read("there/report.html"));
        Assert.Equal(Name, page.Descendants("h1").Single().Value);
        Assert.Equal($"{run.Number("end_error_m"):F3} m", page.Descendants("dd").First().Value);
        AssertCharted(page);

        // With traction off the encoders count the whole metre, and the sand takes about 5 % of it.
        Assert.Equal(run.Number("ground_distance_m"), Column(box.Read("there/truth.csv"), "x_m")[^1], 1e-3);
        Assert.InRange(run.Number("ground_distance_m"), 0.92, 0.97);
        Assert.Equal(1, Column(box.Read("there/truth.csv"), "plan_x_m")[^1], 1e-6);
        Assert.Equal(1, Column(box.Read("there/telemetry.csv"), "x_m")[^1], 0.03);

        // Torque moves load between the axles, but each side carries half of the weight.
        string truth = box.Read("there/truth.csv");
        Assert.Equal(8 * 9.81 / 2, Column(truth, "fr_load_n")[0] + Column(truth, "rr_load_n")[0], 0.1);
    }

    [Fact]
    public void A_folder_that_cannot_be_written_is_refused_before_the_drive()
    {
        using Sandbox box = new();
        box.Write("taken", "a file");

        ToolRun run = box.Run("run --out taken").Expect(2);

        Assert.Contains("cannot be written", run.Error, StringComparison.Ordinal);
        Assert.Empty(run.Out);
    }

    [Fact]
    public void A_run_that_faults_says_so_on_its_page()
    {
        using Sandbox box = new();

        ToolRun run = box.Run("run --slope-deg 35 --no-baseline --json").Expect(1);

        XElement warning =
            XDocument.Parse(box.Read("grouser-out/report.html")).Descendants("p").Single(p => p.Attribute("role") is not null);
        Assert.Contains(run.Json.GetProperty("fault").GetString()!, warning.Value, StringComparison.Ordinal);
    }

    [Fact]
    public void Without_the_truth_every_chart_is_still_drawn_and_says_what_it_rests_on()
    {
        XDocument page = XDocument.Parse(RunReport.Html(Bend.Value with { Truth = null, World = null, EnergyJ = null }));

        AssertCharted(page);
        Assert.DoesNotContain("Simulated", page.Root!.Value, StringComparison.Ordinal);
        Assert.Contains("Sinkage, as the soil model expects it", page.Root.Value, StringComparison.Ordinal);
    }

    [Fact]
    public void Odometry_gives_the_speed_and_turn_rate_of_a_steady_bend()
    {
        BodyTrace trace = BodyTrace.Of(Bend.Value with { Truth = null });

        Twist cruise = trace.Velocities[Array.FindIndex(trace.TimeS, timeS => timeS > Bend.Value.DurationS / 2)];

        Assert.Equal(0.4, cruise.X, 0.04);
        Assert.Equal(0, cruise.Y, 0.04);
        Assert.Equal(0.4 * 0.5, cruise.Turn, 0.03);
    }

    [Fact]
    public void A_run_that_ended_before_any_telemetry_still_has_a_page()
    {
        RunResult run = Bend.Value with
        {
            Truth = null,
            Drive = Bend.Value.Drive with { Telemetry = [], Interruption = new OperationCanceledException() },
        };

        Assert.Contains("cut short", XDocument.Parse(RunReport.Html(run)).Root!.Value, StringComparison.Ordinal);
    }

    private static void AssertCharted(XDocument page) => Assert.All(Quantities, quantity => Assert.Contains(
        page.Descendants()
            .Where(chart => chart.Attribute("aria-label")?.Value.StartsWith(quantity, StringComparison.Ordinal) == true)
            .Elements(),
        line => line.HasElements && line.Attribute("class")?.Value.StartsWith("solid", StringComparison.Ordinal) == true
            && line.Attribute("d")!.Value.Contains(' ', StringComparison.Ordinal)));

    private static double[] Column(string csv, string name)
    {
        string[][] rows = [.. csv.TrimEnd().Split('\n').Select(line => line.Split(','))];
        return [.. rows.Skip(1).Select(row => double.Parse(row[Array.IndexOf(rows[0], name)], CultureInfo.InvariantCulture))];
    }
}

using Grouser.Files;
using Grouser.Model;
using Grouser.Reports;
using Grouser.Terrain;

namespace Grouser.Cli;

/// <summary>Reads a table of single-wheel trials or of field trials; its header says which.</summary>
internal sealed class TrialFile
{
    /// <summary>The fit costs some thousand model runs for each trial.</summary>
    private const int MostTrials = 5000;

    private static readonly string[] Known =
    [
        "slip", "load_n", "drawbar_n", "sinkage_mm", "torque_nm", "slip_angle_deg", "speed_m_s",
        "slope_deg", "tow_n", "commanded_m", "taped_m",
    ];

    private readonly CsvTable _table;
    private readonly Rover _rover;

    private TrialFile(CsvTable table, Rover rover) => (_table, _rover) = (table, rover);

    /// <param name="source">The file.</param>
    /// <param name="rover">The wheel, and for field trials the chassis.</param>
    /// <param name="where">A column, and the text that a row must have in it to be read.</param>
    /// <exception cref="InputException">A row is malformed or impossible, or none is left.</exception>
    public static Trial[] Read(SourceText source, Rover rover, (string Column, string Text)? where)
    {
        CsvTable table = CsvTable.Read(source, Known);
        CsvRow[] rows = [.. table.Rows];
        if (where is var (name, text))
        {
            int column = table.Column(name);
            rows = [.. rows.Where(row => string.Equals(row[column], text, StringComparison.OrdinalIgnoreCase))];
            if (rows.Length == 0)
            {
                string hint = Spelling.Suggest(text, table.Rows.Select(row => row[column]).Distinct());
                throw source.Error(0, $"no row has {PlainText.Quote(text)} as its {name}. {hint}");
            }
        }

        TrialFile file = new(table, rover);
        bool field = table.Find("slip") < 0 && table.Find("commanded_m", "taped_m") >= 0;
        return rows.Length <= MostTrials
            ? [.. rows.Select(row => file.WithCommon(field ? file.Field(row) : file.Bench(row), row))]
            : throw source.Error(
                0, $"there are {rows.Length} trials, and the most is {MostTrials}. Give each steady run one row: its means.");
    }

    private Trial WithCommon(Trial trial, CsvRow row) =>
        trial with { SinkageM = Optional(row, "sinkage_mm", 0, 2000 * _rover.Wheel.RadiusM) / 1000 };

    private WheelTrial Bench(CsvRow row)
    {
        // A share typed as a percentage, and a load in kN or kg, show up as values out of these ranges.
        double slip = Required(row, "slip", -1, 1), loadN = Required(row, "load_n", 0.01, 1e6);
        _table.Column("drawbar_n");
        WheelTrial trial = new(slip, loadN)
        {
            SpeedMS = Speed(row),
            SlipAngleRad = double.DegreesToRadians(Optional(row, "slip_angle_deg", -89, 89) ?? 0),
            PullN = Optional(row, "drawbar_n", -5 * loadN, 5 * loadN),
            TorqueNm = Optional(row, "torque_nm", -5 * loadN * _rover.Wheel.RadiusM, 5 * loadN * _rover.Wheel.RadiusM),
        };
        return trial is { PullN: null, TorqueNm: null } && row[_table.Find("sinkage_mm")].Length == 0
            ? throw _table.Error(row, "the row measures nothing: give drawbar_n, sinkage_mm or torque_nm.")
            : trial;
    }

    private FieldTrial Field(CsvRow row)
    {
        double commandedM = Required(row, "commanded_m", 0.001, 1e6), tapedM = Required(row, "taped_m", 0, 5 * commandedM);
        double weightN = _rover.Chassis.MassKg * Physics.GravityMS2;
        _table.Column("slope_deg", "tow_n");
        StraightRun run = new(
            _rover.Chassis,
            double.DegreesToRadians(Optional(row, "slope_deg", -60, 60) ?? 0),
            Optional(row, "tow_n", -2 * weightN, 2 * weightN) ?? 0,
            Speed(row));
        return run.Tips
            ? throw _table.Error(
                row, $"this slope and tow would tip the rover {PlainText.Quote(_rover.Name)} over. Check them, and --rover.")
            : new(commandedM, tapedM, run);
    }

    private double Speed(CsvRow row) => Optional(row, "speed_m_s", 0.0001, 100) ?? _rover.Limits.SpeedMS;

    private double Required(CsvRow row, string name, double min, double max) =>
        Within(row, name, _table.Number(row, _table.Column(name)), min, max);

    private double? Optional(CsvRow row, string name, double min, double max) =>
        _table.OptionalNumber(row, _table.Find(name)) is { } number ? Within(row, name, number, min, max) : null;

    private double Within(CsvRow row, string name, double number, double min, double max) => number >= min && number <= max
        ? number
        : throw _table.Error(row, $"{name} = {NumberText.Exact(number)} is out of range; "
            + $"it must be {SettingInfo.DescribeRange(min, max)}. Check the row's units.");
}

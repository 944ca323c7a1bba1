using Grouser.Model;
using Grouser.Terrain;

namespace Grouser.Files;

/// <summary>Reads a table of trials: of one wheel, or of the whole rover in straights and turns. The columns say which.</summary>
internal sealed class TrialFile
{
    /// <summary>The fit costs some thousand model runs for each trial.</summary>
    private const int MostTrials = 5000;

    /// <summary>Rims that differ by less than this share of the faster run straight.</summary>
    private const double StraightShare = 0.1;

    /// <summary>Slower rims than this are standing.</summary>
    private const double LeastLoggedMS = 0.005;

    private static readonly string[] Known =
    [
        "slip", "load_n", "drawbar_n", "sinkage_mm", "torque_nm", "slip_angle_deg", "speed_m_s",
        "slope_deg", "tow_n", "commanded_m", "taped_m", "left_m", "right_m", "turned_deg", "left_m_s", "right_m_s", "yaw_rate_rad_s",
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
        if (rows.Length > MostTrials)
        {
            throw source.Error(
                0, $"there are {rows.Length} trials, and the most is {MostTrials}. Give each steady run one row: its means.");
        }

        return rows.Select(file.Row).OfType<Trial>().ToArray() is [_, ..] trials
            ? trials
            : throw source.Error(0, "no row turns, and none has a taped_m, so there is nothing to fit.");
    }

    /// <summary>A file may mix straights with turns, by leaving the other kind's cells empty.</summary>
    private Trial? Row(CsvRow row)
    {
        bool slipGiven = _table.Find("slip") >= 0;
        bool field = slipGiven
            ? _table.Find("load_n") < 0 && _table.Find("drawbar_n") < 0 && Has("slope_deg", "tow_n")
            : Has("commanded_m", "taped_m");
        int turned = _table.Find("turned_deg");
        return turned >= 0 && (row[turned].Length > 0 || !field) ? Turn(row, "left_m", "right_m", "turned_deg", Math.PI / 180)
            : Has("yaw_rate_rad_s") ? Turn(row, Named("left_m_s", "vel_l_m_s"), Named("right_m_s", "vel_r_m_s"), "yaw_rate_rad_s", 1)
            : WithCommon(field ? Field(row, slipGiven) : Bench(row), row);
    }

    private bool Has(params string[] names) => names.Any(name => _table.Find(name) >= 0);

    private string Named(string usual, string other) => Has(other) ? other : usual;

    /// <summary>Travels and an angle, or their rates. A row that runs straight says nothing without a tape, and is left out.</summary>
    private DriveTrial? Turn(CsvRow row, string left, string right, string angle, double radians)
    {
        bool rates = angle == "yaw_rate_rad_s";
        double most = rates ? 100 : 1e6;
        (double leftM, double rightM) = (Required(row, left, -most, most), Required(row, right, -most, most));
        double turnedRad = radians * Required(row, angle, -most, most), armM = _rover.Chassis.Rolling(1, new(0, 0, 1));
        double fastestM = Math.Max(Math.Abs(leftM), Math.Abs(rightM)), speedMS = rates ? fastestM : Speed(row);
        double? tapedM = rates ? null : Optional(row, "taped_m", 0.001, 2 * fastestM);
        if (Math.Abs(rightM - leftM) <= StraightShare * fastestM || speedMS < LeastLoggedMS)
        {
            return tapedM is null ? null : new(leftM, rightM, 0, armM) { TapedM = tapedM, SpeedMS = speedMS };
        }

        double rollingRad = (rightM - leftM) / (2 * armM);
        return turnedRad / rollingRad is > 0 and <= 2
            ? new(leftM, rightM, turnedRad, armM) { TapedM = tapedM, SpeedMS = speedMS }
            : throw _table.Error(row, $"{angle} = {NumberText.Rounded(turnedRad / radians)}, where wheels that only rolled would give "
                + $"{NumberText.Rounded(rollingRad / radians)}. Anticlockwise is positive. Check the row's units, and --rover.");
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

    private FieldTrial Field(CsvRow row, bool slipGiven)
    {
        double commandedM = slipGiven ? 1 : Required(row, "commanded_m", 0.001, 1e6);
        double tapedM = !slipGiven ? Required(row, "taped_m", 0, 5 * commandedM)
            : Required(row, "slip", -0.8, 1) is var slip && slip >= 0 ? 1 - slip
            : 1 / (1 + slip);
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
            : new(commandedM, tapedM) { SlopeRad = run.SlopeRad, TowN = run.TowN, SpeedMS = run.SpeedMS };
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

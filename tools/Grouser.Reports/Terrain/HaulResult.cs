using Grouser.Files;
using Grouser.Model;
using Grouser.Planning;
using Grouser.Terrain;
using MathNet.Numerics;
using static Grouser.Model.NumberText;

namespace Grouser.Reports;

/// <summary>A wheel along a move, as text, JSON, CSV and a page.</summary>
internal sealed class HaulResult
{
    private const int Steps = 1000;

    private static readonly Column<Row>[] Columns =
    [
        new("t_s", "time (s)", row => row.TimeS, 3),
        new("position_m", row => row.State.Position),
        new("speed_m_s", "speed (m/s)", row => row.State.Speed, 3),
        new("acceleration_m_s2", "acceleration (m/s²)", row => row.State.Acceleration, 3),
        new("slip", "slip", row => row.Drive.Slip, 3),
        new("sinkage_m", row => row.Drive.Forces.SinkageM),
        new("drawbar_pull_n", "pull (N)", row => row.Drive.Forces.DrawbarPullN, 2),
        new("spare_pull_n", row => row.Drive.SparePullN),
        new("wheel_torque_nm", "wheel torque (N m)", row => row.Drive.WheelTorqueNm, 3),
        new("motor_torque_nm", "motor torque (N m)", row => row.Drive.MotorTorqueNm, 4),
        new("motor_speed_rad_s", row => row.Drive.MotorSpeedRadS),
        new("power_w", "power (W)", row => row.Drive.MotorPowerW, 3),
    ];

    private readonly WheelCase _wheel;
    private readonly Rover? _rover;
    private readonly Row[] _steps, _phaseEnds;

    /// <param name="wheel">The wheel, its load and its soil.</param>
    /// <param name="move">In metres.</param>
    /// <param name="drivetrain">The same wheel, with what turns it.</param>
    /// <param name="slip">Null to find it.</param>
    /// <param name="rover">Whose motor turns the wheel; null if it is another.</param>
    public HaulResult(WheelCase wheel, Profile move, Drivetrain drivetrain, double? slip, Rover? rover)
    {
        Row At(double timeS)
        {
            AxisState state = move.At(timeS);
            return new(timeS, state, drivetrain.At(state.Speed, state.Acceleration, slip));
        }

        (_wheel, _rover) = (wheel, rover);
        _steps = [.. Generate.LinearSpaced(Steps + 1, 0, move.DurationS).Select(At)];
        _phaseEnds = [.. move.BreaksS.Select(At)];
    }

    public IEnumerable<string> Warnings =>
        All.Select(drive => TerrainChecks.Doubt(drive.Forces, _wheel.LoadN, _wheel.Wheel.RadiusM)).OfType<string>().Distinct()
            .Select(doubt => $"Along this move, {doubt}.")
            .Concat(_rover is null ? [] : MotorWarnings(_rover));

    private IEnumerable<DriveSample> All => _steps.Concat(_phaseEnds).Select(row => row.Drive);

    private double PeakTorqueNm => All.Max(drive => Math.Abs(drive.MotorTorqueNm));

    private double PeakPowerW => All.Max(drive => drive.MotorPowerW);

    /// <summary>By the trapezoid rule. Braking returns nothing.</summary>
    private double EnergyJ => _steps.Zip(_steps.Skip(1)).Sum(pair => (pair.Second.TimeS - pair.First.TimeS)
        * (Math.Max(pair.First.Drive.MotorPowerW, 0) + Math.Max(pair.Second.Drive.MotorPowerW, 0)) / 2);

    public (string Label, string Value)[] Totals =>
    [
        ("Peak motor torque", $"{Rounded(PeakTorqueNm, 3)} N m"),
        ("Peak power", $"{Rounded(PeakPowerW, 3)} W"),
        ("Energy at the shaft", $"{Rounded(EnergyJ, 3)} J"),
    ];

    public static string[] Headings => [.. Columns.Headings()];

    public IEnumerable<string[]> Cells => _phaseEnds.Select(string[] (row) => [.. Columns.Cells(row)]);

    public object Json => new
    {
        DurationS = _steps[^1].TimeS,
        PeakTorqueNm,
        PeakPowerW,
        EnergyJ,
        Rows = _phaseEnds.Select(row => Columns.Keys().Zip(Columns.Numbers(row)).ToDictionary()),
        Warnings,
    };

    public void WriteCsv(TextWriter writer) =>
        CsvOutput.Write(writer, [.. Columns.Keys()], _steps.Select(double[] (row) => [.. Columns.Numbers(row)]));

    public string Page() => TerrainPage.Start("One wheel along a move", _wheel.Description, Warnings)
        .Facts(Totals)
        .Add(Columns.Shown().Skip(1).Select(column =>
            column.Chart("Time (s)").Line("", _steps.Select(row => row.TimeS), _steps.Select(column.Scaled))))
        .ToHtml();

    private IEnumerable<string> MotorWarnings(Rover rover)
    {
        Motor motor = rover.Motor;
        if (TerrainChecks.TooWeak(motor, PeakTorqueNm) is { } weak)
        {
            yield return weak;
        }

        double volts = All.Max(drive => Math.Abs((motor.BackEmfVSRad * drive.MotorSpeedRadS) + (motor.ResistanceOhm
            * (drive.MotorTorqueNm + (motor.FrictionNm * Math.Sign(drive.MotorSpeedRadS))) / motor.TorqueConstantNmA)));
        if (volts > rover.Board.BatteryV)
        {
            yield return $"The motor needs {Rounded(volts, 3)} V, and the battery gives {Rounded(rover.Board.BatteryV)} V.";
        }
    }

    private sealed record Row(double TimeS, AxisState State, DriveSample Drive);
}

using Grouser.Files;
using Grouser.Link;
using Grouser.Model;
using Grouser.Planning;
using Grouser.Simulation;

namespace Grouser.Reports;

/// <summary>What <c>grouser run</c> leaves in its folder: the report, the board's telemetry, and the simulator's truth.</summary>
public static class RunFiles
{
    private const string ReportName = "report.html";
    private const string TelemetryName = "telemetry.csv";
    private const string TruthName = "truth.csv";

    /// <summary>Refuses a folder that cannot take the files, so that this is known before anything moves.</summary>
    public static void Check(UserFiles files, string folder)
    {
        foreach (string name in new[] { ReportName, TelemetryName, TruthName })
        {
            files.CheckOutput(Path.Combine(folder, name));
        }
    }

    /// <summary>Writes the files, the raw data first. A run that was cut short gets them too.</summary>
    /// <param name="files">The way to the disk.</param>
    /// <param name="folder">It is made if need be.</param>
    /// <param name="run">The run.</param>
    /// <param name="log">Every telemetry line, where a long run's result keeps only some.</param>
    /// <returns>The report's path, and what lies beside it.</returns>
    public static string Write(UserFiles files, string folder, RunResult run, TelemetryLog? log = null)
    {
        WriteCsv(files, folder, TelemetryName, log?.Lines() ?? run.Drive.Telemetry, TelemetryColumns(run.Plan));

        // With no truth the file is only its header, so that an earlier run's is not taken for this one's.
        if (run.Truth is not null || files.Exists(Path.Combine(folder, TruthName)))
        {
            WriteCsv(files, folder, TruthName, run.Truth ?? [], TruthColumns(run.Plan));
        }

        files.Write(Path.Combine(folder, ReportName), RunReport.Html(run));
        return $"{Path.Combine(folder, ReportName)}, with {TelemetryName}{(run.Truth is null ? "" : $" and {TruthName}")}";
    }

    /// <summary>The names of the board's outputs, which with more than two axles are fewer than the wheels.</summary>
    internal static IEnumerable<string> ToldWheels(Chassis chassis) => WheelNames.All.Take(chassis.OutputCount());

    internal static IEnumerable<string> TrueWheels(Chassis chassis) =>
        Enumerable.Range(0, chassis.DrivenWheels).Select(wheel => chassis.WheelName(wheel));

    private static void WriteCsv<T>(UserFiles files, string folder, string name, IEnumerable<T> rows, Column<T>[] columns) =>
        files.Write(Path.Combine(folder, name), writer => CsvOutput.Write(
            writer, columns.Keys(), rows.Select(row => columns.Numbers(row).Select(number => Math.Round(number, 6)))));

    private static Column<Telemetry>[] TelemetryColumns(RunPlan plan) =>
    [
        .. Place<Telemetry>(plan.Trajectory, line => line.TimeS, line => line.Pose),
        .. EachTold(plan, "speed_m_s", (line, wheel) => line.SpeedMS[wheel]),
        .. EachTold(plan, "slip", (line, wheel) => line.Slip[wheel]),
        .. EachTold(plan, "torque_nm", (line, wheel) => line.TorqueNm[wheel]),
        .. EachTold(plan, "duty", (line, wheel) => line.Duty[wheel]),
        .. EachTold(plan, "error_m", (line, wheel) => line.ErrorM[wheel]),
        new("worst_gap_s", line => line.GapUs / 1e6),
        new("overruns", line => line.Overruns),
    ];

    private static Column<TruthSample>[] TruthColumns(RunPlan plan) =>
    [
        .. Place<TruthSample>(plan.Trajectory, sample => sample.TimeS, sample => sample.Pose),
        new("forward_m_s", sample => sample.Velocity.X),
        new("left_m_s", sample => sample.Velocity.Y),
        new("turn_rad_s", sample => sample.Velocity.Turn),
        new("battery_v", sample => sample.BatteryV),
        new("power_w", sample => sample.PowerW),
        .. EachTrue(plan, "speed_rad_s", (sample, wheel) => sample.Wheels[wheel].SpeedRadS),
        .. EachTrue(plan, "slip", (sample, wheel) => sample.Wheels[wheel].Slip),
        .. EachTrue(plan, "sinkage_m", (sample, wheel) => sample.Wheels[wheel].SinkageM),
        .. EachTrue(plan, "load_n", (sample, wheel) => sample.Wheels[wheel].LoadN),
        .. EachTrue(plan, "drawbar_pull_n", (sample, wheel) => sample.Wheels[wheel].DrawbarPullN),
        .. EachTrue(plan, "torque_nm", (sample, wheel) => sample.Wheels[wheel].TorqueNm),
        .. EachTrue(plan, "duty", (sample, wheel) => sample.Wheels[wheel].Duty),
        .. EachTrue(plan, "current_a", (sample, wheel) => sample.Wheels[wheel].CurrentA),
    ];

    /// <summary>The time, the pose, and the pose that was planned for that time.</summary>
    private static Column<T>[] Place<T>(Trajectory plan, Func<T, double> timeS, Func<T, Pose> pose) =>
        [new("t_s", timeS), .. Parts("", pose), .. Parts<T>("plan_", row => plan.At(timeS(row)).Pose)];

    private static Column<T>[] Parts<T>(string prefix, Func<T, Pose> pose) =>
    [
        new($"{prefix}x_m", row => pose(row).XM),
        new($"{prefix}y_m", row => pose(row).YM),
        new($"{prefix}heading_rad", row => pose(row).HeadingRad),
    ];

    private static IEnumerable<Column<Telemetry>> EachTold(RunPlan plan, string quantity, Func<Telemetry, int, double> value) =>
        Each(ToldWheels(plan.Rover.Chassis), quantity, value);

    private static IEnumerable<Column<TruthSample>> EachTrue(RunPlan plan, string quantity, Func<TruthSample, int, double> value) =>
        Each(TrueWheels(plan.Rover.Chassis), quantity, value);

    private static IEnumerable<Column<T>> Each<T>(IEnumerable<string> wheels, string quantity, Func<T, int, double> value) =>
        wheels.Select((name, wheel) => new Column<T>($"{name}_{quantity}", row => value(row, wheel)));
}

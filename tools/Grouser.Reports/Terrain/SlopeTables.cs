using Grouser.Model;
using Grouser.Terrain;
using static Grouser.Model.NumberText;

namespace Grouser.Reports;

/// <summary>Headings, and rows of cells under them.</summary>
internal sealed record TextTable(IReadOnlyList<string> Headings, IEnumerable<string[]> Rows);

/// <summary>The results of a rover on a slope, in words, for the terminal and the page alike.</summary>
internal static class SlopeTables
{
    public const string ModelNote =
        "The firmware's tables, plan and run use wtim: grousers, and wheels that pull by their load. "
        + "The other figures here are by quasi-static: smooth wheels that all pull alike, which is the cautious view.";

    public static TextTable Wheels(Chassis chassis, SlopeResult result) => new(
        ["wheel", "load (N)", "pull (N)", "side force (N)", "sinkage (mm)", "slip", "skid", "torque (N m)", "state"],
        result.Wheels.Select((wheel, at) => new[]
        {
            chassis.WheelName(at), Fixed(wheel.NormalForceN, 2), Fixed(wheel.DrawbarPullN, 2), Fixed(wheel.LateralForceN, 2),
            Fixed(1000 * wheel.SinkageM, 2), Fixed(wheel.Slip, 3), Fixed(wheel.LateralSlip, 3),
            Fixed(wheel.TorqueNm, 3), Choices.Name(wheel.State),
        }));

    public static TextTable Models(SlopeResult result) => new(
        ["model", "slip here (%)", "steepest climb", "used by the firmware"],
        result.Models.Select(model => new[]
        {
            model.Name, model.Slip is null ? "stuck" : Fixed(100 * model.Slip, 1), Degrees(model.SteepestClimbRad),
            model.UsedByFirmware ? "yes" : "no",
        }));

    public static (string Label, string Value)[] Facts(SlopeAnalysis analysis, SlopeResult result) =>
    [
        ("Motion", result.Velocity is { } v
            ? $"{Fixed(v.X, 3)} m/s forwards, {Fixed(v.Y, 3)} m/s left, "
                + $"{Fixed(double.RadiansToDegrees(v.Turn), 2)} deg/s, with the rims at {Exact(analysis.RimSpeedMS)} m/s"
            : "none that is steady: a wheel does not hold"),
        ("Steepest climb", Degrees(result.Models[0].SteepestClimbRad)),
        ("Steepest crossing", Degrees(analysis.SteepestCrossRad)),
        ("Steepest descent", Degrees(analysis.SteepestDescentRad)),
    ];

    public static TextTable Shares(MapShares quasiStatic, MapShares firmware)
    {
        static string[] Row(string model, MapShares shares) =>
            [model, Fixed(100 * shares.Climb, 1), Fixed(100 * shares.Cross, 1), Fixed(100 * shares.Turn, 1)];
        return new(
            ["share of the map (%)", "can climb", "can cross", "can turn"],
            [Row(SlopeAnalysis.QuasiStatic, quasiStatic), Row(WheelModels.Default, firmware)]);
    }

    public static TextTable Drives(IEnumerable<StraightDrive> drives) => new(
        ["unsteered drive", "ahead (m)", "skids left (m)", "ends at x (m)", "y (m)", "outcome"],
        drives.Select(drive => new[]
        {
            Name(drive), Fixed(drive.AheadM, 2), Fixed(drive.LeftM, 2), Fixed(drive.Path[^1].XM, 2), Fixed(drive.Path[^1].YM, 2),
            Choices.Name(drive.Outcome),
        }));

    public static string Name(StraightDrive drive) => $"heading {Rounded(double.RadiansToDegrees(drive.Path[0].HeadingRad))}°";

    /// <summary>Rounded down, so that the slope shown is one that holds.</summary>
    private static string Degrees(double? rad) =>
        rad is { } slope ? $"{Fixed(Math.Floor(10 * double.RadiansToDegrees(slope)) / 10, 1)} deg" : "not even level ground";
}

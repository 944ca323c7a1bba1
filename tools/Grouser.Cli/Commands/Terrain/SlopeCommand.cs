using System.CommandLine;
using Grouser.Model;
using Grouser.Terrain;
using static Grouser.Model.NumberText;

namespace Grouser.Cli;

/// <summary>Shows each wheel's load, sinkage and slip on a slope, and the steepest slopes that the rover can take.</summary>
internal sealed class SlopeCommand : CliCommand
{
    private readonly Option<double> _slope = Options.Number("--slope-deg", "Of the ground.", 10, -89, 89);
    private readonly Option<double> _heading =
        Options.Number("--heading-deg", "0 is uphill; 90 has uphill on the right.", 0, -360, 360);
    private readonly Option<double> _mostSlip =
        Options.Number("--max-slip", "The most slip or skid allowed on the steepest slopes.", 1, 0.001, 1);

    public override string Name => "slope";

    public override string Summary =>
        "Show each wheel's load, sinkage and slip on a slope, and the steepest that the rover can take.";

    public override string Example => "grouser slope --slope-deg 8\ngrouser slope --slope-deg 12 --heading-deg 90 --max-slip 0.3";

    public override IEnumerable<Symbol> Inputs =>
        [Options.Rover, Options.Soil, _slope, _heading, _mostSlip, TerrainOptions.Speed, Options.Json];

    public override ExitStatus Run(CommandContext context)
    {
        Rover rover = context.Rover();
        WheelCase level = context.Wheel(rover) with { Model = "quasi-static" };
        SlopeRover model = SlopeRover.Of(rover, level.Soil);
        double rimMS = level.SpeedMS, mostSlip = context.Get(_mostSlip);
        if (level.UnderLoad()(level.LoadN).Overloaded)
        {
            throw TerrainChecks.TooHeavy(level);
        }

        IReadOnlyList<SlopeWheel> wheels =
            model.Wheels(double.DegreesToRadians(context.Get(_slope)), double.DegreesToRadians(context.Get(_heading)));
        Twist? velocity = model.Velocity(wheels, rimMS);
        double? climb = model.SteepestRad(0, mostSlip), cross = model.SteepestRad(Math.PI / 2, mostSlip);
        double? descend = model.SteepestRad(Math.PI, mostSlip);
        IWheelModel withGrousers = WheelModels.Create(WheelModels.Default, rover.Wheel, level.Soil);
        double? locked = StraightRun.SteepestRad(rover.Chassis, withGrousers, rimMS, mostSlip);
        context.Output.Json(new
        {
            Wheels = wheels,
            Holds = velocity is not null,
            ForwardSpeedMS = velocity?.X,
            LeftSpeedMS = velocity?.Y,
            TurnRateRadS = velocity?.Turn,
            SteepestClimbRad = climb,
            SteepestCrossRad = cross,
            SteepestDescentRad = descend,
            SteepestClimbWtimRad = locked,
        });
        context.Output.Table(
            ["wheel", "load (N)", "pull (N)", "side force (N)", "sinkage (mm)", "slip", "skid", "torque (N m)", "state"],
            wheels.Select((wheel, at) => Cells(wheel, at, rover.Chassis.Axles)));
        context.Output.Line();
        context.Output.Facts(
            ("Motion", velocity is { } v
                ? $"{Fixed(v.X, 3)} m/s forwards, {Fixed(v.Y, 3)} m/s left, "
                    + $"{Fixed(double.RadiansToDegrees(v.Turn), 2)} deg/s, with the rims at {rimMS} m/s"
                : "none that is steady: a wheel does not hold"),
            ("Steepest climb", $"{Degrees(climb)}; with grousers and all wheels at one speed (wtim), {Degrees(locked)}"),
            ("Steepest crossing", Degrees(cross)),
            ("Steepest descent", Degrees(descend)));
        if (TerrainChecks.TooWeak(rover.Motor, wheels.Max(wheel => Math.Abs(wheel.TorqueNm))) is { } tooWeak)
        {
            context.Output.Warn($"{tooWeak} The steepest slopes are the soil's limits, not the motors'.");
        }

        return ExitStatus.Done;
    }

    private static string[] Cells(SlopeWheel wheel, int at, int axles) =>
    [
        $"{(at < 2 ? "f" : at / 2 == axles - 1 ? "r" : axles == 3 ? "m" : $"m{at / 2}")}{(at % 2 == 0 ? "l" : "r")}",
        Fixed(wheel.NormalForceN, 2), Fixed(wheel.DrawbarPullN, 2), Fixed(wheel.LateralForceN, 2),
        Fixed(1000 * wheel.SinkageM, 2), Fixed(wheel.Slip, 3), Fixed(wheel.LateralSlip, 3),
        Fixed(wheel.TorqueNm, 3), Choices.Name(wheel.State),
    ];

    /// <summary>Rounded down, so that the slope shown is one that holds.</summary>
    private static string Degrees(double? rad) =>
        rad is { } slope ? $"{Fixed(Math.Floor(10 * double.RadiansToDegrees(slope)) / 10, 1)} deg" : "not even level ground";
}

using System.CommandLine;
using Grouser.Model;
using Grouser.Planning;
using Grouser.Reports;
using Grouser.Terrain;

namespace Grouser.Cli;

/// <summary>Shows what one wheel and its motor must do along a move.</summary>
internal sealed class HaulCommand : CliCommand
{
    private readonly Option<double?> _slip =
        Options.OptionalNumber("--slip", "Hold this slip; left out, the slip that gives just the pull needed.", -0.99, 0.99);

    private readonly Option<double> _ratio = Options.Number("--gear-ratio", "Motor turns for each wheel turn.", 1, 0.001, 1e5);
    private readonly Option<double> _efficiency = Options.Number("--efficiency", "The gearbox's.", 1, 0.01, 1);
    private readonly Option<double> _rotor = Options.Number("--rotor-inertia-kg-m2", "Before the gearbox.", 0, 0, 1e6);

    private readonly Option<double?> _inertia =
        Options.OptionalNumber("--wheel-inertia-kg-m2", "At the axle; left out, that of the rover's motor and wheel.", 0, 1e6);

    public override string Name => "haul";

    public override string Summary => "Show one wheel's pull, torque and power along a move, through a gearbox.";

    public override string Example => "grouser haul --xf 2 --vmax 0.4 --amax 0.3 --jmax 1 --plot haul.html";

    public override IEnumerable<Symbol> Inputs =>
    [
        .. ProfileFields.All.Values, Options.Rover, Options.Soil, TerrainOptions.Model, TerrainOptions.Load, _slip, _ratio,
        _efficiency, _rotor, _inertia, TerrainOptions.Plot, TerrainOptions.Csv, Options.Json,
    ];

    public override ExitStatus Run(CommandContext context)
    {
        Rover rover = context.Rover();
        WheelCase wheel = context.Wheel(rover);
        Profile move = ProfileFields.FromOptions(context).ToJob().Plan(ProfileJob.StraightAhead(context));
        IWheelModel model = WheelModels.Create(wheel.Model, wheel.Wheel, wheel.Soil);
        if (model.Evaluate(wheel.LoadN, wheel.Motion).Overloaded)
        {
            throw TerrainChecks.TooHeavy(wheel);
        }

        Drivetrain drivetrain = new(model, wheel.Wheel.RadiusM, wheel.LoadN / Physics.GravityMS2)
        {
            WheelInertiaKgM2 = context.Get(_inertia) ?? rover.Motor.InertiaKgM2,
            RotorInertiaKgM2 = context.Get(_rotor),
            GearRatio = context.Get(_ratio),
            Efficiency = context.Get(_efficiency),
        };
        HaulResult result = new(wheel, move, drivetrain, context.Get(_slip), context.Has(_ratio) ? null : rover);
        context.Warn(result.Warnings);
        context.WriteAsked((TerrainOptions.Csv, result.WriteCsv), (TerrainOptions.Plot, page => page.Write(result.Page())));
        context.Output.Json(result.Json);
        context.Output.Line(PlainText.Line(wheel.Description));
        context.Output.Table(HaulResult.Headings, result.Cells);
        context.Output.Facts(result.Totals);
        return ExitStatus.Done;
    }
}

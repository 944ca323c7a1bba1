using System.CommandLine;
using Grouser.Model;
using Grouser.Reports;
using Grouser.Terrain;

namespace Grouser.Cli;

/// <summary>Shows what one wheel does on a soil, as one number varies.</summary>
internal sealed class WheelCommand : CliCommand
{
    private const int PlotSteps = 121;

    private readonly Option<double[]?> _slip =
        Options.Numbers(
            "--slip", "A,B,..", "Slips, from -1 (locked) to 1 (spinning). Default: -0.3 to 0.9, or 0.2 in a sweep.", -1, 1);

    private readonly Option<double> _slipAngle = Options.Number("--slip-angle-deg", "Positive slides to the left.", 0, -90, 90);
    private readonly Option<double> _camber =
        Options.Number("--camber-deg", "Positive leans to the right; wtim only.", 0, -80, 80);
    private readonly Option<double> _yawRate =
        Options.Number("--yaw-rate-deg-s", "Positive turns left; wtim only.", 0, -3600, 3600);
    private readonly Option<bool> _noWall =
        Options.Flag("--no-side-wall", "Leave out the side wall's bulldozing, as for a spoked wheel.");
    private readonly Option<bool> _wallFriction =
        Options.Flag("--side-wall-friction", "Add the soil's friction on the side wall.");

    private readonly Option<WheelSweep?> _sweep = Options.Make<WheelSweep?>(
        "--sweep", "NAME", "Vary diameter, width, load, grousers, cohesion, or any number of wheel or soil.", WheelSweep.Named);

    private readonly Option<double[]?> _values =
        Options.Numbers(
            "--values", "A,B,..", "The values to sweep, in the units of the files. Default: half to twice the present one.");

    public override string Name => "wheel";

    public override string Summary => "Show one wheel's sinkage, pull, side force and torque, over slip or any other parameter.";

    public override string Example => """
        grouser wheel --soil lunar-simulant --slip 0.1,0.3 --slip-angle-deg 8
        grouser wheel --sweep diameter --slip 0.1,0.3 --plot diameter.html
        """;

    public override IEnumerable<Symbol> Inputs =>
    [
        Options.Rover, Options.Soil, TerrainOptions.Model, TerrainOptions.Load, _slip, _slipAngle, _camber, _yawRate,
        TerrainOptions.Speed, _noWall, _wallFriction, _sweep, _values, TerrainOptions.Plot, TerrainOptions.Csv, Options.Json,
    ];

    public override ExitStatus Run(CommandContext context)
    {
        WheelCase basis = ReadCase(context);
        WheelSweep sweep = context.Get(_sweep) ?? WheelSweep.Named("slip");
        if (context.Has(_values) && (!context.Has(_sweep) || (sweep.IsSlip && context.Has(_slip))))
        {
            throw new InputException($"{_values.Name} needs {_sweep.Name}, to name a number that no other option lists.");
        }

        Option<double[]?> listed = sweep.IsSlip && context.Has(_slip) ? _slip : _values;
        double[] values = context.Has(listed) ? context.Get(listed)! : sweep.Usual(basis);
        double[] slips = context.Has(_slip) ? context.Get(_slip)! : [0.2];
        WheelRow[] rows = WheelRow.Sweep(basis, sweep, values, slips);
        if (rows.All(row => row.Forces.Overloaded))
        {
            throw TerrainChecks.TooHeavy(rows[0].Case);
        }

        WheelResult result = new(basis, sweep, rows);
        context.Warn(result.Warnings);
        double[] smooth = sweep.Between(values.Min(), values.Max(), PlotSteps);
        context.WriteAsked(
            (TerrainOptions.Csv, result.WriteCsv),
            (TerrainOptions.Plot, page => page.Write(result.Page(WheelRow.Sweep(basis, sweep, smooth, slips)))));
        context.Output.Json(result.Json);
        context.Output.Line(PlainText.Line(result.Description));
        context.Output.Table(result.Headings, result.Cells);
        return ExitStatus.Done;
    }

    private WheelCase ReadCase(CommandContext context) =>
        context.Wheel(context.Rover()) with
        {
            SlipAngleDeg = context.Get(_slipAngle),
            CamberDeg = context.Get(_camber),
            YawRateDegS = context.Get(_yawRate),
            SideWall = (context.Get(_noWall), context.Get(_wallFriction)) switch
            {
                (true, true) => throw new InputException($"Give {_noWall.Name} or {_wallFriction.Name}, not both."),
                (true, _) => SideWall.None,
                (_, true) => SideWall.Friction,
                _ => SideWall.Pressure,
            },
        };
}

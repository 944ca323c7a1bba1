using System.CommandLine;
using Grouser.Model;
using Grouser.Reports;
using Grouser.Terrain;

namespace Grouser.Cli;

/// <summary>Shows each wheel's load, sinkage and slip on a slope or a map, and where the rover can go.</summary>
internal sealed class SlopeCommand : CliCommand
{
    private readonly Option<double> _slope = Options.Number("--slope-deg", "Of the ground, without a map.", 10, -89, 89);
    private readonly Option<double> _heading =
        Options.Number("--heading-deg", "0 is uphill; 90 has uphill on the right. On a map, anticlockwise from x.", 0, -360, 360);
    private readonly Option<double> _mostSlip =
        Options.Number("--max-slip", "The most slip or skid allowed on the steepest slopes, and on a map.", 1, 0.001, 1);
    private readonly Option<double> _distance =
        Options.Number("--distance-m", "On a map: how far to drive unsteered, in each of four directions.", 10, 0.01, 10_000);

    public override string Name => "slope";

    public override string Summary => "Show each wheel's load, sinkage and slip on a slope or a map, and where the rover can go.";

    public override string Example => "grouser slope --slope-deg 8\ngrouser slope --terrain dune.asc --max-slip 0.6";

    public override IEnumerable<Symbol> Inputs =>
    [
        Options.Rover, Options.Soil, _slope, _heading, _mostSlip, TerrainOptions.Speed, .. MapOptions.Known, _distance,
        Options.OutFolder, Options.Json,
    ];

    public override ExitStatus Run(CommandContext context)
    {
        if (context.Has(_slope) && context.Has(MapOptions.Terrain))
        {
            throw new InputException($"Give either {_slope.Name} or {MapOptions.Terrain.Name}.");
        }

        Rover rover = context.Rover();
        WheelCase level = context.Wheel(rover) with { Model = SlopeAnalysis.QuasiStatic };
        SlopeAnalysis analysis = new(rover, level.Soil, level.SpeedMS, context.Get(_mostSlip));
        if (level.UnderLoad()(level.LoadN).Overloaded)
        {
            throw TerrainChecks.TooHeavy(level);
        }

        Pose start = new(0, 0, double.DegreesToRadians(context.Get(_heading)));
        ElevationMap? map = context.KnownMap();
        SlopeResult here =
            map is null ? analysis.OnPlane(double.DegreesToRadians(context.Get(_slope)), start.HeadingRad) : analysis.OnMap(map, start);
        Print(context.Output, SlopeTables.Wheels(rover.Chassis, here));
        context.Output.Facts(SlopeTables.Facts(analysis, here));
        context.Output.Line();
        Print(context.Output, SlopeTables.Models(here));
        object? surveyed = map is null ? null : Survey(context, analysis, new(analysis, map), here, start);
        context.Output.Line(SlopeTables.ModelNote);
        context.Output.Json(new
        {
            here.Wheels,
            Holds = here.Velocity is not null,
            ForwardSpeedMS = here.Velocity?.X,
            LeftSpeedMS = here.Velocity?.Y,
            TurnRateRadS = here.Velocity?.Turn,
            here.Models[0].SteepestClimbRad,
            analysis.SteepestCrossRad,
            analysis.SteepestDescentRad,
            SteepestClimbWtimRad = here.Models[1].SteepestClimbRad,
            here.Models,
            Map = surveyed,
        });
        if (TerrainChecks.TooWeak(rover.Motor, here.Wheels.Max(wheel => Math.Abs(wheel.TorqueNm))) is { } tooWeak)
        {
            context.Output.Warn($"{tooWeak} The steepest slopes are the soil's limits, not the motors'.");
        }

        return ExitStatus.Done;
    }

    private static void Print(Output output, TextTable table)
    {
        output.Table(table.Headings, table.Rows);
        output.Line();
    }

    private object Survey(CommandContext context, SlopeAnalysis analysis, SlopeSurvey survey, SlopeResult here, Pose start)
    {
        string path = Path.Combine(context.Get(Options.OutFolder), "slope.html");
        IReadOnlyList<StraightDrive> drives = StraightDrive.FourWays(analysis, survey.Map, start, context.Get(_distance));
        (MapShares quasiStatic, MapShares wtim) = (survey.QuasiStaticShares(), survey.FirmwareShares());
        Print(context.Output, SlopeTables.Shares(quasiStatic, wtim));
        Print(context.Output, SlopeTables.Drives(drives));
        context.Files.Write(path, SlopeReport.Html(analysis, survey, here, drives));
        context.Output.Info($"Wrote {path}");
        return new
        {
            QuasiStatic = quasiStatic,
            Wtim = wtim,
            Drives = drives.Select(drive =>
                new { drive.Path[0].HeadingRad, drive.AheadM, drive.LeftM, End = drive.Path[^1], drive.Outcome }),
        };
    }
}

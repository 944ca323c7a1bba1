using System.CommandLine;
using Grouser.Files;
using Grouser.Model;
using Grouser.Planning;
using Grouser.Simulation;

namespace Grouser.Cli;

/// <summary>Traces the path that lists of left and right wheel speeds lead along, without slip or on a soil.</summary>
internal sealed class UnicycleCommand : CliCommand
{
    private readonly Argument<string> _speeds =
        Options.Argument("SPEEDS.csv", "Columns t_s, left_m_s and right_m_s (or left_rad_s and right_rad_s), positive forwards.");

    private readonly Option<double?> _track =
        Options.OptionalNumber("--track-m", "Between the left and right wheels; left out, the rover's.", 0.02, 10);

    private readonly Option<string?> _soil = Options.Text("--soil", "FILE|NAME", "Simulate the rover on this soil; left out, no slip.");

    public override string Name => "unicycle";

    public override string Summary => "Trace the path that left and right wheel speeds lead along, without slip or on a soil.";

    public override string Example =>
        "grouser unicycle wheel-speeds.csv --track-m 0.5 --samples trace.csv\ngrouser unicycle wheel-speeds.csv --soil dry-sand";

    public override IEnumerable<Symbol> Inputs => [_speeds, _track, Options.Rover, _soil, SampleFile.Option, Options.Json];

    public override ExitStatus Run(CommandContext context)
    {
        Rover rover = context.Rover();
        rover = rover with { Chassis = rover.Chassis with { TrackM = context.Get(_track) ?? rover.Chassis.TrackM } };
        Trajectory rolling = WheelSpeedFile.Load(context.Files, context.Get(_speeds), rover);
        PlantSetup? world = context.Get(_soil) is { } soil ? new() { Rover = rover, Soil = context.Load<Soil>(soil) } : null;
        SoilDrive? driven = world is null
            ? null
            : context.Output.Progress("Simulating", progress => new SoilDrive(world, rolling, progress, context.Cancellation));

        Trajectory trace = driven ?? rolling;
        (Pose end, Pose rolled) = (trace.At(trace.DurationS).Pose, rolling.At(rolling.DurationS).Pose);
        SampleFile.WriteIfAsked(context, trace, rover.Chassis with { Drive = Drive.Differential });
        context.Output.Json(new
        {
            trace.DurationS,
            trace.LengthM,
            End = end,
            OnSoil = driven is null ? null : new { EndWithoutSlip = rolled, driven.PeakTorqueNm, driven.PeakSinkageM, driven.KeptSpeeds },
        });
        context.Output.Facts(
        [
            ("duration", $"{trace.DurationS:F3} s"), ("length", $"{NumberText.Rounded(trace.LengthM, 6)} m"),
            ("ends at", PoseText.Describe(end)),
            .. driven is null ? [] : new[]
            {
                ("without slip", PoseText.Describe(rolled)),
                ("simulated", $"{rover.Name} on {world!.Soil.Name}"),
                ("at most", $"{NumberText.Rounded(driven.PeakTorqueNm, 3)} N m, and {1000 * driven.PeakSinkageM:F1} mm of sinkage"),
            },
        ]);
        if (driven is { KeptSpeeds: false })
        {
            context.Output.Warn("The motors could not keep these speeds, so the wheels turned less than the file says.");
        }

        return ExitStatus.Done;
    }
}

using System.CommandLine;
using Grouser.Files;
using Grouser.Model;
using Grouser.Planning;

namespace Grouser.Cli;

/// <summary>Traces the path that lists of left and right wheel speeds lead along.</summary>
internal sealed class UnicycleCommand : CliCommand
{
    private static readonly string[] Time = ["t_s", "t", "time", "time_s"];
    private static readonly string[] Left = ["left_m_s", "left", "vl", "fl_m_s"];
    private static readonly string[] Right = ["right_m_s", "right", "vr", "fr_m_s"];

    private readonly Argument<string> _speeds = Options.Argument("SPEEDS.csv", "Columns t_s, left_m_s and right_m_s, positive forwards.");

    private readonly Option<double?> _track =
        Options.OptionalNumber("--track-m", "Between the left and right wheels; left out, the rover's.", 0.02, 10);

    public override string Name => "unicycle";

    public override string Summary => "Trace the path that left and right wheel speeds lead along, rolling without slip.";

    public override string Example => "grouser unicycle wheel-speeds.csv --track-m 0.5 --samples trace.csv";

    public override IEnumerable<Symbol> Inputs => [_speeds, _track, Options.Rover, SampleFile.Option, Options.Json];

    public override ExitStatus Run(CommandContext context)
    {
        Chassis chassis = context.Rover().Chassis;
        chassis = chassis with { Drive = Drive.Differential, TrackM = context.Get(_track) ?? chassis.TrackM };
        SourceText source = context.Files.Read(context.Get(_speeds));
        CsvTable table = CsvTable.Read(source, [.. Time, .. Left, .. Right]);
        (int time, int left, int right) = (table.Column(Time), table.Column(Left), table.Column(Right));
        WheelSpeeds[] speeds =
            [.. table.Rows.Select(row => new WheelSpeeds(table.Number(row, time), table.Number(row, left), table.Number(row, right)))];

        Trajectory trace;
        try
        {
            trace = Unicycle.Trace(speeds, chassis.TrackM);
        }
        catch (InputException error)
        {
            throw source.Error(int.TryParse(error.Key, out int row) ? table.Rows[row].Line : 0, error.Message, error);
        }

        SampleFile.WriteIfAsked(context, trace, chassis);
        Pose end = trace.At(trace.DurationS).Pose;
        context.Output.Json(new { trace.DurationS, trace.LengthM, End = end });
        context.Output.Facts(
            ("duration", $"{trace.DurationS:F3} s"), ("length", $"{NumberText.Rounded(trace.LengthM, 6)} m"),
            ("ends at", PoseText.Describe(end)));
        return ExitStatus.Done;
    }
}

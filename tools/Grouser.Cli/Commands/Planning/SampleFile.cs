using System.CommandLine;
using Grouser.Files;
using Grouser.Model;
using Grouser.Planning;

namespace Grouser.Cli;

/// <summary>Writes a trajectory as CSV, a row each millisecond.</summary>
internal static class SampleFile
{
    private const int RowsPerS = 1000;

    /// <summary>Some 6 GB of text.</summary>
    private const int MostHours = 12;

    public static Option<string?> Option { get; } =
        Options.Text("--samples", "FILE.csv", "Write the pose, the speed and each wheel's rolling speed for every millisecond.");

    /// <summary>The last row is the first whole millisecond at or after the end, so the rows are evenly spaced.</summary>
    public static void WriteIfAsked(CommandContext context, Trajectory trajectory, Chassis chassis)
    {
        if (context.Get(Option) is not { } path)
        {
            return;
        }

        if (trajectory.DurationS > MostHours * 3600)
        {
            throw new InputException(
                $"{Option.Name} takes at most {MostHours} hours, and this motion lasts {trajectory.DurationS / 3600:F1}.");
        }

        string[] header = ["t_s", "x_m", "y_m", "heading_rad", "speed_m_s", .. Wheels(chassis).Select(wheel => $"{wheel}_m_s")];
        context.Files.Write(path, writer => context.Output.Progress("Writing samples", progress =>
        {
            CsvOutput.Write(writer, header, Rows(trajectory, chassis, progress, context.Cancellation));
            return true;
        }));
        context.Output.Info($"Wrote {path}");
    }

    private static IEnumerable<string> Wheels(Chassis chassis) => chassis.DrivenWheels switch
    {
        2 => ["left", "right"],
        4 => WheelNames.All,
        int count => Enumerable.Range(0, count).Select(wheel => $"{(wheel % 2 == 0 ? "left" : "right")}{(wheel / 2) + 1}"),
    };

    private static IEnumerable<double[]> Rows(
        Trajectory trajectory, Chassis chassis, IProgress<double> progress, CancellationToken cancellation)
    {
        double last = Math.Ceiling(trajectory.DurationS * RowsPerS);
        for (double index = 0; index <= last; index++)
        {
            if (index % (10 * RowsPerS) == 1)
            {
                cancellation.ThrowIfCancellationRequested();
                progress.Report(index / last);
            }

            (Pose pose, _, Twist velocity, _) = trajectory.At(index / RowsPerS);
            double speedMS = chassis.Drive == Drive.Mecanum ? double.Hypot(velocity.X, velocity.Y) : velocity.X;
            double[] row = new double[5 + chassis.DrivenWheels];
            (row[0], row[1], row[2], row[3], row[4]) = (index / RowsPerS, pose.XM, pose.YM, pose.HeadingRad, speedMS);
            for (int wheel = 0; wheel < chassis.DrivenWheels; wheel++)
            {
                row[5 + wheel] = chassis.Rolling(wheel, velocity);
            }

            yield return row;
        }
    }
}

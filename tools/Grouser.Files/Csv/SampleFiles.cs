using Grouser.Model;
using Grouser.Planning;

namespace Grouser.Files;

/// <summary>Writes a motion as CSV, a row each millisecond. The last is the first whole one at or after the end.</summary>
public static class SampleFiles
{
    private const double RowsPerS = 1000;

    /// <summary>Some 6 GB of text.</summary>
    private const int MostHours = 12;

    private const double LongestProfileS = 10_000;

    /// <summary>Writes the position, speed, acceleration and jerk of one axis.</summary>
    /// <exception cref="InputException">The move lasts over 10,000 s, or the file cannot be written.</exception>
    public static void Write(UserFiles files, string path, Profile profile)
    {
        if (profile.DurationS > LongestProfileS)
        {
            throw new InputException(
                $"The move lasts {NumberText.Rounded(profile.DurationS)} s; --samples writes at most {LongestProfileS} s.");
        }

        IEnumerable<double[]> rows =
            from tick in Enumerable.Range(0, (int)Math.Ceiling((profile.DurationS * RowsPerS) - 1e-9) + 1)
            let timeS = tick / RowsPerS
            let state = profile.At(timeS)
            select new[] { timeS, state.Position, state.Speed, state.Acceleration, profile.JerkAt(timeS) };
        files.Write(path, writer => CsvOutput.Write(writer, ["t_s", "position", "speed", "acceleration", "jerk"], rows));
    }

    /// <summary>Writes the pose, the speed and each wheel's rolling speed.</summary>
    /// <exception cref="InputException">The motion lasts over 12 hours, or the file cannot be written.</exception>
    public static void Write(
        UserFiles files, string path, Trajectory trajectory, Chassis chassis, IProgress<double>? progress, CancellationToken cancellation)
    {
        if (trajectory.DurationS > MostHours * 3600)
        {
            throw new InputException(FormattableString.Invariant(
                $"--samples takes at most {MostHours} hours, and this motion lasts {trajectory.DurationS / 3600:F1}."));
        }

        string[] header = ["t_s", "x_m", "y_m", "heading_rad", "speed_m_s", .. Wheels(chassis).Select(wheel => $"{wheel}_m_s")];
        files.Write(path, writer => CsvOutput.Write(writer, header, Rows(trajectory, chassis, progress, cancellation)));
    }

    private static IEnumerable<string> Wheels(Chassis chassis) => chassis.DrivenWheels switch
    {
        2 => ["left", "right"],
        4 => WheelNames.All,
        int count => Enumerable.Range(0, count).Select(wheel => $"{(wheel % 2 == 0 ? "left" : "right")}{(wheel / 2) + 1}"),
    };

    private static IEnumerable<double[]> Rows(
        Trajectory trajectory, Chassis chassis, IProgress<double>? progress, CancellationToken cancellation)
    {
        double last = Math.Ceiling(trajectory.DurationS * RowsPerS);
        for (double index = 0; index <= last; index++)
        {
            if (index % (10 * RowsPerS) == 1)
            {
                cancellation.ThrowIfCancellationRequested();
                progress?.Report(index / last);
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

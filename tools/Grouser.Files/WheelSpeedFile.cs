using Grouser.Model;
using Grouser.Planning;

namespace Grouser.Files;

/// <summary>Reads a CSV list of left and right wheel speeds: t_s with left_m_s and right_m_s, or left_rad_s and right_rad_s.</summary>
public static class WheelSpeedFile
{
    private static readonly string[] Time = ["t_s", "t", "time", "time_s"];
    private static readonly string[] Left = ["left_m_s", "left", "vl", "fl_m_s"];
    private static readonly string[] Right = ["right_m_s", "right", "vr", "fr_m_s"];
    private static readonly string[] LeftTurning = ["left_rad_s"];
    private static readonly string[] RightTurning = ["right_rad_s"];

    /// <summary>The motion that a file's speeds give a rover that rolls without slip.</summary>
    /// <exception cref="InputException">The file is unreadable or malformed; the message names its line.</exception>
    public static Trajectory Load(UserFiles files, string path, Rover rover)
    {
        SourceText source = files.Read(path);
        CsvTable table = CsvTable.Read(source, [.. Time, .. Left, .. Right, .. LeftTurning, .. RightTurning]);
        bool turning = table.Find(Left) < 0 && table.Find(LeftTurning) >= 0;
        (int time, int left, int right) =
            (table.Column(Time), table.Column(turning ? LeftTurning : Left), table.Column(turning ? RightTurning : Right));
        double scale = turning ? rover.Wheel.RadiusM : 1;
        WheelSpeeds[] speeds =
        [
            .. table.Rows.Select(row =>
                new WheelSpeeds(table.Number(row, time), scale * table.Number(row, left), scale * table.Number(row, right))),
        ];
        try
        {
            return Unicycle.Trace(speeds, rover.Chassis.TrackM);
        }
        catch (InputException error)
        {
            throw source.Error(int.TryParse(error.Key, out int row) ? table.Rows[row].Line : 0, error.Message, error);
        }
    }
}

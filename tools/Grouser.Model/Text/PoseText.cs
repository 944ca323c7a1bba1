namespace Grouser.Model;

/// <summary>Poses for people to read.</summary>
internal static class PoseText
{
    public static string Describe(Pose pose) =>
        $"x {Math.Round(pose.XM, 3) + 0.0:F3} m, y {Math.Round(pose.YM, 3) + 0.0:F3} m, "
        + $"heading {Math.Round(double.RadiansToDegrees(pose.HeadingRad), 1) + 0.0:F1} deg";
}

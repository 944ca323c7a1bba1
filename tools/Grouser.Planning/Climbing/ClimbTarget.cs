using Grouser.Model;

namespace Grouser.Planning;

/// <summary>The state at rest from which the climb itself starts.</summary>
/// <param name="Pose">A short run-up away from the edge.</param>
/// <param name="Leading">The two wheels whose angles are set. No path can set more.</param>
/// <param name="Climbing">The wheels that go up, in order: all four in a sideways climb, and one in a forward one.</param>
public sealed record ClimbTarget(Pose Pose, IReadOnlyList<WheelTarget> Leading, IReadOnlyList<int> Climbing)
{
    /// <summary>The largest miss of a leading wheel, whole turns aside.</summary>
    /// <param name="anglesRad">Of all four wheels.</param>
    public double WheelErrorRad(IReadOnlyList<double> anglesRad) => Leading.Max(target => target.MissRad(anglesRad[target.Wheel]));
}

/// <summary>The angle that one wheel is to have.</summary>
/// <param name="Wheel">Its place in <see cref="WheelNames.All"/>.</param>
/// <param name="AngleRad">As <see cref="DoubleWheel"/> measures it.</param>
public readonly record struct WheelTarget(int Wheel, double AngleRad)
{
    internal double MissRad(double angleRad) => Math.Abs(Math.IEEERemainder(angleRad - AngleRad, Math.Tau));
}

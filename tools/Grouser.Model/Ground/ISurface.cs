namespace Grouser.Model;

/// <summary>The shape of uneven ground, in the mission's frame. Threads may share one.</summary>
public interface ISurface
{
    /// <summary>The ground at a place, seen from above. It is finite everywhere, and its height has no jumps.</summary>
    SurfacePoint At(double xM, double yM);
}

/// <summary>The ground at one place.</summary>
/// <param name="HeightM">Above any fixed level.</param>
/// <param name="GradientX">Rise over run along x.</param>
/// <param name="GradientY">Rise over run along y.</param>
public readonly record struct SurfacePoint(double HeightM, double GradientX, double GradientY);

using Grouser.Model;

namespace Grouser.Planning;

/// <summary>The poses that the body passes through, without their timing. Its unit is the metre, or the radian in a spot turn.</summary>
internal abstract class Course
{
    /// <summary>A length or an angle below this is rounding, not a motion.</summary>
    public const double Negligible = 1e-9;

    /// <summary>From zero to the length, so close that the limits vary almost linearly between them.</summary>
    public abstract double[] Stations { get; }

    public double Length => Stations[^1];

    /// <summary>Metres of the centre's path for each unit of the course.</summary>
    public virtual double GroundShare => 1;

    public abstract CoursePoint At(double along);

    /// <summary>The top speed that the waypoints set at a place.</summary>
    public virtual double SpeedLimitMS(double along) => double.PositiveInfinity;

    /// <inheritdoc cref="Curve.BendLengthM"/>
    public virtual double BendLengthM(double along) => double.PositiveInfinity;
}

/// <summary>One place on a course. At speed v and acceleration a, the body has Rate v and Rate a + Bend v².</summary>
/// <param name="Pose">Where the body is.</param>
/// <param name="Travel">The integral of <paramref name="Rate"/> from the start of the course.</param>
/// <param name="Rate">The body's motion, in its own frame, for each unit of the course.</param>
/// <param name="Bend">The change of <paramref name="Rate"/> for each unit of the course.</param>
internal readonly record struct CoursePoint(Pose Pose, Twist Travel, Twist Rate, Twist Bend);

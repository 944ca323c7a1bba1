namespace Grouser.Simulation;

/// <summary>Whoever marks the ground and holds the tape in a calibration drive. The motors are off during every call.</summary>
public interface ITape
{
    /// <summary>Marks the ground under the middle of the rover, and returns once everyone is clear of it.</summary>
    /// <param name="name">A letter, from A.</param>
    void Mark(char name);

    /// <summary>The straight distance between two marks, in metres.</summary>
    /// <param name="first">One mark.</param>
    /// <param name="second">The other.</param>
    /// <param name="objection">Why the last answer for this pair cannot be right; null the first time.</param>
    double Measure(char first, char second, string? objection);
}

namespace Grouser.Planning;

/// <summary>A place to pass, in the mission's frame. Files write it as <c>[x, y]</c>.</summary>
/// <param name="XM">Along the mission's starting heading.</param>
/// <param name="YM">To the left of it.</param>
public readonly record struct Waypoint(double XM, double YM)
{
    /// <summary>The top speed on the way here, at least 0.001; null for the rover's own.</summary>
    public double? SpeedMS { get; init; }

    /// <summary>How long to stand here; at 0 the rover need not stop.</summary>
    public double HoldS { get; init; }

    /// <summary>Whether the rover reverses on the way here. A mecanum rover that is given its heading ignores it.</summary>
    public bool Backwards { get; init; }

    /// <summary>The straight-line distance to another waypoint.</summary>
    public double DistanceTo(Waypoint other) => double.Hypot(other.XM - XM, other.YM - YM);
}

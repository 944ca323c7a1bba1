namespace Grouser.Files;

/// <summary>How to read a mission file.</summary>
public sealed record MissionReading
{
    /// <summary>How far a path may stray from its waypoints, unless its move says; 0 to 1000. Null takes the planner's default.</summary>
    public double? ToleranceM { get; init; }

    /// <summary>Told how the file was understood, such as where its origin was put.</summary>
    public Action<string>? Note { get; init; }
}

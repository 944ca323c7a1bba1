using Grouser.Model;

namespace Grouser.Files;

/// <summary>How to read a mission file.</summary>
public sealed record MissionReading
{
    /// <summary>How far a path may stray from its waypoints, unless its move says; 0 to 1000. Null takes the planner's default.</summary>
    [Setting("tolerance_m", "how far a path may stray from its waypoints", Min = 0, Max = 1000)]
    public double? ToleranceM { get; init; }

    /// <summary>Which columns of a table hold the place, by heading or by number: <c>x=2,y=3</c> or <c>lat=Y,lon=X</c>.</summary>
    public string? Columns { get; init; }

    /// <summary>How often to drive the loop of a jump that never ends; 1 to a million. Null refuses such a jump.</summary>
    [Setting("laps", "how often to drive the loop of an endless jump", Min = 1, Max = InputLimits.Rows)]
    public int? Laps { get; init; }

    /// <summary>Whether to leave out a ground station's home position, and start at the first waypoint.</summary>
    public bool SkipHome { get; init; }

    /// <summary>Told how the file was understood, such as where its origin was put.</summary>
    public Action<string>? Note { get; init; }
}

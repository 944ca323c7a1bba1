using Grouser.Model;
using Grouser.Planning;

namespace Grouser.Files;

/// <summary>A mission as a TOML file has it.</summary>
internal sealed record MissionFile
{
    [Setting("name", "shown in reports")]
    public string Name { get; init; } = "";

    [Setting("move", "one step of the mission")]
    public IReadOnlyList<MoveEntry> Moves { get; init; } = [];
}

/// <summary>A move, which in a file may take its waypoints from another file.</summary>
internal sealed record MoveEntry : Move
{
    [Setting("waypoints_file", "a file of waypoints, relative to this one")]
    public string? WaypointsFile { get; init; }

    [Setting("columns", "which of its columns hold the place, as in x=2,y=3 or lat=Y,lon=X")]
    public string? Columns { get; init; }

    [Setting("laps", "how often to drive the loop of an endless jump in it", Min = 1, Max = InputLimits.Rows)]
    public int? Laps { get; init; }

    [Setting("skip_home", "true to leave out its home position")]
    public bool? SkipHome { get; init; }
}

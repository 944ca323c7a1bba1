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
    [Setting("waypoints_file", "a CSV, .waypoints or GPX file, relative to this one")]
    public string? WaypointsFile { get; init; }
}

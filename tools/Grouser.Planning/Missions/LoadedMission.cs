using Grouser.Model;

namespace Grouser.Planning;

/// <summary>A mission, with what is needed to blame a line of its file when it cannot be planned.</summary>
/// <param name="Name">For reports.</param>
/// <param name="Mission">The moves.</param>
/// <param name="Locate">Gives the file and line of a key such as <c>move[2].time_s</c>.</param>
public sealed record LoadedMission(string Name, Mission Mission, Func<string, string> Locate)
{
    /// <summary>The items of its files that are not driven, each with its line and the reason.</summary>
    public IReadOnlyList<string> Skipped { get; init; } = [];

    /// <summary>The waypoints of every move, in order.</summary>
    public IReadOnlyList<Waypoint> Waypoints => [.. Mission.Moves.SelectMany(move => move.Waypoints ?? [])];

    /// <inheritdoc cref="MissionPlanner.Plan"/>
    public MissionPlan Plan(
        Rover rover, IGround ground, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        try
        {
            return MissionPlanner.Plan(rover, ground, Mission, progress, cancellation);
        }
        catch (InputException error)
        {
            throw new InputException($"{Locate(error.Key ?? "")}: {error.Message}", error);
        }
        catch (InfeasibleMoveException error)
        {
            throw new InfeasibleException($"{Locate(SettingInfo.Item("move", error.Move))}: {error.Message}", error);
        }
    }
}

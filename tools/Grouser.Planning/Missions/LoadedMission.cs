using Grouser.Model;

namespace Grouser.Planning;

/// <summary>A mission, with what is needed to blame a line of its file when it cannot be planned.</summary>
/// <param name="Name">For reports.</param>
/// <param name="Mission">The moves.</param>
/// <param name="Locate">Gives the file and line of a key such as <c>move[2].time_s</c>.</param>
public sealed record LoadedMission(string Name, Mission Mission, Func<string, string> Locate)
{
    /// <summary>A rover that is set down this near the start of a path is on it, and need not turn back for its first points.</summary>
    public const double NearM = 1.5;

    /// <summary>The items of its files that are not driven, each with its line and the reason.</summary>
    public IReadOnlyList<string> Skipped { get; init; } = [];

    /// <summary>What is driven but may not be meant, such as a far-fetched leg or a track's noise; each with its place.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Where its latitudes and longitudes were laid, with x east and y north; null if it is all in metres.</summary>
    public GeoFrame? Frame { get; init; }

    /// <summary>How to set the rover down, where a file's coordinates had to be moved; else null.</summary>
    public string? Placement { get; init; }

    /// <summary>The waypoints of every move, in order.</summary>
    public IReadOnlyList<Waypoint> Waypoints => [.. Mission.Moves.SelectMany(move => move.Waypoints ?? [])];

    /// <summary>
    /// The same mission for a rover that stands somewhere in its frame, with that pose as the new origin. The rover drives to the
    /// first waypoint, or past any at the start that are within <see cref="NearM"/> or the tolerance. <see cref="Frame"/> is unchanged.
    /// </summary>
    public LoadedMission From(Pose start)
    {
        (double sin, double cos) = Math.SinCos(start.HeadingRad);
        Waypoint Seen(Waypoint point)
        {
            (double x, double y) = (point.XM - start.XM, point.YM - start.YM);
            return point with { XM = (x * cos) + (y * sin), YM = (y * cos) - (x * sin) };
        }

        Move Moved(Move move, int index)
        {
            Waypoint[] points = [.. move.Waypoints?.Select(Seen) ?? []];
            double nearM = index == 0 ? Math.Max(NearM, move.ToleranceM ?? 0) : 0;
            int passed = points.SkipLast(1).TakeWhile(point => point.HoldS == 0 && point.DistanceTo(default) < nearM).Count();
            return move.Waypoints is null ? move : move with { Waypoints = points[passed..] };
        }

        return this with { Mission = new() { Moves = [.. Mission.Moves.Select(Moved)] }, Placement = null };
    }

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

using Grouser.Model;
using Grouser.Planning;

namespace Grouser.Files;

/// <summary>One item of a MAVLink mission.</summary>
/// <param name="Line">In its file.</param>
/// <param name="Id">The number by which a jump names it.</param>
/// <param name="Command">Its MAV_CMD.</param>
/// <param name="Frame">Its MAV_FRAME.</param>
/// <param name="Parameter">Gives one of 1 to 7; 5 and 6 are the latitude and the longitude. Only those in use must be numbers.</param>
internal sealed record MavlinkItem(int Line, double Id, double Command, double Frame, Func<int, double> Parameter);

/// <summary>Follows a MAVLink mission as ArduPilot Rover does, and lists the places that it visits.</summary>
/// <param name="list">Receives them.</param>
/// <param name="items">In order, without the home position.</param>
internal sealed class MavlinkMission(WaypointList list, IReadOnlyList<MavlinkItem> items)
{
    public const int NavWaypoint = 16;

    private const int NavLoiterUnlimited = 17, NavLoiterTime = 19, NavReturnToLaunch = 20, NavSplineWaypoint = 82, NavDelay = 93;
    private const int DoJump = 177, DoChangeSpeed = 178, DoSetReverse = 194, JumpTag = 600, DoJumpTag = 601;

    /// <summary>The items followed, so that loops of no waypoints end too.</summary>
    private const int MostSteps = 4 * Mission.MostWaypoints;

    /// <summary>The MAV_FRAME values whose coordinates are a latitude and a longitude.</summary>
    private static readonly double[] GlobalFrames = [0, 3, 5, 6, 10, 11];

    private static readonly Dictionary<double, string> Names = new()
    {
        [18] = "loiter in circles",
        [21] = "land",
        [22] = "take off",
        [183] = "set a servo",
        [5001] = "fence",
        [5002] = "fence",
        [5100] = "rally point",
    };

    private readonly bool[] _reached = new bool[items.Count];

    /// <summary>For each jump, where it leads and how often it is still to be taken. As in ArduPilot, a count never starts again.</summary>
    private readonly Dictionary<int, (int Target, double Left)> _jumps = [];

    private double? _speedMS;
    private bool _backwards, _isRepeat;

    /// <param name="home">Where the rover starts and returns to, if the file says.</param>
    public void Follow(MavlinkItem? home)
    {
        if (home is not null && !list.Reading.SkipHome)
        {
            list.FirstLegAdvice = " The first point is the home position, which may be stale; --skip-home leaves it out.";
            Visit(home, holdS: 0);
        }

        for (int at = 0, steps = 0; at < items.Count; steps++)
        {
            (_isRepeat, _reached[at]) = (_reached[at], true);
            at = steps < MostSteps ? Take(at) : throw list.Source.Error(items[at].Line, $"with its jumps, {WaypointFile.TooMany}");
        }

        _isRepeat = false;
        foreach (MavlinkItem item in items.Where((_, at) => !_reached[at]))
        {
            Skip(item, "the mission never reaches it");
        }
    }

    /// <summary>Carries out an item, and gives the place of the next.</summary>
    private int Take(int at)
    {
        MavlinkItem item = items[at];
        switch (item.Command)
        {
            case NavWaypoint or NavSplineWaypoint or NavLoiterTime:
                Visit(item, item.Parameter(1));
                break;
            case NavLoiterUnlimited:
                Visit(item, holdS: 0);
                return items.Count;
            case NavDelay when list.Points.Count > 0 && item.Parameter(1) >= 0:
                Hold(item, item.Parameter(1));
                break;
            case NavReturnToLaunch when list.Points.Count > 0:
                Add(item, new(list.Points[0].XM, list.Points[0].YM));
                break;
            case DoChangeSpeed:
                ChangeSpeed(item);
                break;
            case DoSetReverse:
                _backwards = item.Parameter(1) != 0;
                break;
            case DoJump or DoJumpTag:
                (int target, double left) = _jumps.TryGetValue(at, out (int, double) jump) ? jump : StartJump(at);
                _jumps[at] = (target, left - 1);
                return left >= 1 ? target : at + 1;
            case not JumpTag:
                string known = Names.TryGetValue(item.Command, out string? name) ? $" ({name})" : "";
                Skip(item, $"command {NumberText.Exact(item.Command)}{known} is not driven");
                break;
        }

        return at + 1;
    }

    private (int Target, double Left) StartJump(int at)
    {
        (MavlinkItem jump, double name, double repeats) = (items[at], items[at].Parameter(1), items[at].Parameter(2));
        bool IsTarget(MavlinkItem item) => jump.Command == DoJump ? item.Id == name : item.Command == JumpTag && item.Parameter(1) == name;

        // Items are mostly numbered in order, which saves a search for each jump of a long mission.
        int target = name >= 1 && name <= items.Count && IsTarget(items[(int)name - 1])
            ? (int)name - 1
            : items.Index().Where(each => IsTarget(each.Item)).Select(each => each.Index).FirstOrDefault(-1);
        string goal = $"{(jump.Command == DoJump ? "item" : "tag")} {NumberText.Exact(name)}";
        return target < 0 ? throw list.Source.Error(jump.Line, $"the jump is to {goal}, which is not among the items after home.")
            : repeats >= 0 ? (target, repeats)
            : target > at ? (target, double.PositiveInfinity)
            : (target, list.Reading.Laps - 1 ?? throw list.Source.Error(
                jump.Line, $"the jump to {goal} repeats for ever, and a plan must end. Give the number of laps, as in --laps 3."));
    }

    private void ChangeSpeed(MavlinkItem item)
    {
        // MAVLink: the first parameter is the kind of speed. In the second, -1 keeps the speed and -2 returns to the rover's own.
        double speedMS = item.Parameter(2);
        _speedMS = speedMS switch { > 0 => Math.Max(speedMS, 0.001), -2 => null, _ => _speedMS };
        if (speedMS is <= 0 and not -2 && (speedMS != -1 || item.Parameter(1) is not (0 or 1) || item.Parameter(3) > 0))
        {
            Skip(item, $"it sets no speed. The speed in m/s belongs in the second parameter, which is {NumberText.Exact(speedMS)}; "
                + $"the first is {NumberText.Exact(item.Parameter(1))}");
        }
    }

    /// <summary>Goes to an item's place, if it has one, and holds there.</summary>
    private void Visit(MavlinkItem item, double holdS)
    {
        (double latitudeDeg, double longitudeDeg) = (item.Parameter(5), item.Parameter(6));
        if (latitudeDeg != 0 || longitudeDeg != 0)
        {
            Add(item, GlobalFrames.Contains(item.Frame)
                ? list.Place(item.Line, latitudeDeg, longitudeDeg)
                : throw list.Source.Error(
                    item.Line, $"frame {NumberText.Exact(item.Frame)} is not a latitude and longitude; use frame 0 or 3."));
        }
        else if (list.Points.Count == 0 || (holdS <= 0 && item.Command != NavLoiterUnlimited))
        {
            Skip(item, "it has no position");
            return;
        }

        Hold(item, holdS);
    }

    private void Add(MavlinkItem item, Waypoint place) => list.Add(item.Line, place with { SpeedMS = _speedMS, Backwards = _backwards });

    private void Hold(MavlinkItem item, double holdS) => list.Points[^1] = holdS is >= 0 and <= Mission.LongestS
        ? list.Points[^1] with { HoldS = list.Points[^1].HoldS + holdS }
        : throw list.Source.Error(item.Line, $"a hold of {NumberText.Exact(holdS)} s is out of range; it must be 0 to a week.");

    private void Skip(MavlinkItem item, string reason)
    {
        if (!_isRepeat)
        {
            list.Skip(item.Line, $"item {NumberText.Exact(item.Id)} is skipped: {reason}.");
        }
    }
}

using Grouser.Model;
using static System.FormattableString;

namespace Grouser.Planning;

/// <summary>Plans missions: as fast as the rover's limits, its motors and the soil allow, unless a move asks otherwise.</summary>
public static class MissionPlanner
{
    /// <summary>The share of the current limit and of the supply voltage that a plan leaves to the feedback loop.</summary>
    public const double FeedbackHeadroom = 0.1;

    /// <summary>The segments that the slowest chip takes each second from a streamed mission.</summary>
    public const double SegmentsPerSecond = 3;

    /// <summary>Plans a mission.</summary>
    /// <param name="rover">Its drive, motors and limits.</param>
    /// <param name="ground">The same rover on a soil. A tricycle rolls without slip, so it never asks.</param>
    /// <param name="mission">The moves.</param>
    /// <param name="progress">Hears the share of the work that is done.</param>
    /// <param name="cancellation">Ends a long plan early.</param>
    /// <exception cref="InputException">A value is out of range or out of place; its key is such as <c>move[2].time_s</c>.</exception>
    /// <exception cref="InfeasibleMoveException">The message names the limit and the nearest value that would work.</exception>
    public static MissionPlan Plan(
        Rover rover, IGround ground, Mission mission, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        SettingRules.Check(rover);
        if (mission.Moves.Count == 0)
        {
            throw new InputException("a mission needs at least one [[move]].");
        }

        ForEachMove(mission, (_, move) => MoveRules.Check(move, rover.Chassis.Drive));

        IDynamics dynamics = rover.Chassis.Drive == Drive.Tricycle ? new TricycleDynamics(rover) : new GroundDynamics(rover, ground);
        dynamics = SlopeDynamics.Over(dynamics, rover, ground);
        MissionPlan plan = new();
        static double Work(Move move) => move.Waypoints?.Count ?? 1;
        (double total, double done) = (mission.Moves.Sum(Work), 0);
        ForEachMove(mission, (index, move) =>
        {
            ProgressScope scope = new(progress, done / total, (done + Work(move)) / total, cancellation);
            done += Work(move);
            foreach (TimedCourse timed in new MovePlanner(new(rover, ground, dynamics, move), move).Plan(plan.End, index == 0, scope))
            {
                plan.Add(index, timed);
                CheckDuration(plan.DurationS);
            }
        });
        return plan;
    }

    /// <summary>Refuses a mission that is known to last at least this long.</summary>
    internal static void CheckDuration(double atLeastS)
    {
        if (!(atLeastS <= Mission.LongestS))
        {
            throw new InputException(Invariant($"the mission would last {atLeastS / 86400:G3} days or more, and the limit is 7. ")
                + "Are its lengths in metres?");
        }
    }

    private static void ForEachMove(Mission mission, Action<int, Move> work)
    {
        foreach ((int index, Move move) in mission.Moves.Index())
        {
            try
            {
                work(index, move);
            }
            catch (InputException error)
            {
                throw new InputException(Invariant($"move {index + 1}: {error.Message}"), error)
                {
                    Key = Invariant($"move[{index + 1}].{error.Key}").TrimEnd('.'),
                };
            }
            catch (InfeasibleException error)
            {
                throw new InfeasibleMoveException(index, error);
            }
        }
    }
}

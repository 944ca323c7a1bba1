using Grouser.Link;
using Grouser.Model;
using Grouser.Reports;

namespace Grouser.Ros;

/// <summary>Joins a board to a ROS 2 system: velocities and orders go in, and odometry and health come out.</summary>
/// <param name="Installation">The rover and its tables. A board that comes back after a loss is given them again.</param>
/// <param name="Topics">Makes the messages that go out.</param>
public sealed record RosBridge(Installation Installation, RoverTopics Topics)
{
    private static readonly TimeSpan RetryTime = TimeSpan.FromSeconds(1);

    /// <summary>Whether <c>cmd_vel</c> is a TwistStamped, and not a Twist.</summary>
    public bool IsStamped { get; init; }

    /// <summary>Whether to arm once, at the start. After a fault or a lost link, only a message arms.</summary>
    public bool ArmsAtStart { get; init; }

    /// <summary>How long a velocity stays in force.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(0.5);

    /// <summary>Odometry lines a second, 1 to 50. A slow chip gives fewer.</summary>
    public int OdomHz { get; init; } = 25;

    /// <summary>Given every message that comes in or goes out.</summary>
    public Action<RosMessage>? Log { get; init; }

    /// <summary>Told each change that a person would want to know of.</summary>
    public Action<string>? Note { get; init; }

    /// <summary>The clock of the stamps.</summary>
    public Func<DateTimeOffset> Clock { get; init; } = () => DateTimeOffset.UtcNow;

    /// <summary>The topic of velocities.</summary>
    public Topic Velocity => new(Topics.Names.Resolve("cmd_vel"), IsStamped ? MessageTypes.TwistStamped : MessageTypes.Twist);

    /// <summary>The topic that lets the motors drive.</summary>
    public Topic Arm => new(Topics.Names.Resolve("~/arm"), MessageTypes.Empty);

    /// <summary>The topic that switches them off.</summary>
    public Topic Disarm => new(Topics.Names.Resolve("~/disarm"), MessageTypes.Empty);

    /// <summary>The topic that clears a fault.</summary>
    public Topic Clear => new(Topics.Names.Resolve("~/clear"), MessageTypes.Empty);

    /// <summary>Makes the node that <see cref="Run"/> needs, with all of its topics.</summary>
    /// <exception cref="InputException">Cyclone DDS refuses its configuration.</exception>
    /// <exception cref="LinkException">Cyclone DDS is missing or of an unknown release.</exception>
    public DdsNode Join(DdsSettings settings, RosDistro distro) =>
        new(settings, distro, Topics.Names, [Velocity, Arm, Disarm, Clear], Topics.Published);

    /// <summary>Serves until cancelled, and then brings the rover to rest and disarms it.</summary>
    /// <param name="node">The way to ROS.</param>
    /// <param name="client">A disarmed board that has the installation. The bridge closes it.</param>
    /// <param name="reopen">Tries once to reach the board again after a loss. It is called on another thread.</param>
    /// <param name="cancellation">Ends it.</param>
    /// <exception cref="LinkException">The first board's firmware is too old.</exception>
    public void Run(IRosNode node, BoardClient client, Func<CancellationToken, BoardClient> reopen, CancellationToken cancellation)
    {
        client.Require("ROS");
        for ((BoardClient? board, bool arms) = (client, ArmsAtStart); board is not null; arms = false)
        {
            try
            {
                using (board)
                {
                    new BoardSession(this, node, board).Serve(arms, cancellation);
                    return;
                }
            }
            catch (LinkException error)
            {
                Note?.Invoke($"{error.Message} Waiting for the board; it will come back disarmed.");
                board = Await(node, error.Message, reopen, cancellation);
            }
        }
    }

    internal void Publish(IRosNode node, RosMessage message)
    {
        node.Publish(message);
        Log?.Invoke(message);
    }

    /// <summary>Goes on telling ROS of the loss until the board is ready again. Null if cancelled first.</summary>
    private BoardClient? Await(IRosNode node, string why, Func<CancellationToken, BoardClient> reopen, CancellationToken cancellation)
    {
        while (!cancellation.IsCancellationRequested)
        {
            Task<BoardClient> attempt = Task.Factory.StartNew(
                () => Restore(reopen(cancellation), cancellation),
                CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            do
            {
                Publish(node, Topics.Lost(Clock(), why));
            }
            while (Task.WaitAny([attempt], RetryTime) < 0);

            try
            {
                BoardClient board = attempt.GetAwaiter().GetResult();
                Note?.Invoke("The board is back.");
                return board;
            }
            catch (Exception error) when (error is LinkException or InputException or OperationCanceledException)
            {
                why = error.Message;
                cancellation.WaitHandle.WaitOne(RetryTime);
            }
        }

        return null;
    }

    /// <summary>A board that only lost its cable is still armed, and one that lost its power has forgotten the tables.</summary>
    private BoardClient Restore(BoardClient board, CancellationToken cancellation)
    {
        try
        {
            board.Require("ROS");
            board.Halt();
            board.StreamOdometry(0);

            // With two boards on one computer, a port's name can pass to the other. Nobody is there to ask, so it is not rewired.
            if (Installation.WiringChanges(board) is [string change, ..])
            {
                throw new LinkException($"The board on the port is wired for another rover ({change}).");
            }

            Installation.Install(board, null, cancellation);
            return board;
        }
        catch
        {
            board.Dispose();
            throw;
        }
    }
}

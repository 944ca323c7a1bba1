using Grouser.Link;
using Grouser.Model;
using Grouser.Reports;
using Grouser.Ros;
using Grouser.Simulation;

namespace Grouser.Tests.Ros;

/// <summary>
/// The bridge and a virtual board in simulated time, with a script in the place of ROS and no DDS at all. The script runs whenever the
/// bridge looks for a message, and yields the seconds for which it then waits.
/// </summary>
internal sealed class BridgeRig(PlantSetup world, BoardSetup? chip = null) : IRosNode, IDisposable
{
    private readonly Dictionary<string, byte[]> _inbox = [];
    private readonly CancellationTokenSource _done = new(TimeSpan.FromMinutes(5));
    private IEnumerator<double>? _script;
    private double _resumeS;
    private bool _finished;

    public VirtualBoard Board { get; } = new(world, chip);

    /// <summary>While set, no byte crosses the cable.</summary>
    public bool Unplugged { get; set; }

    /// <summary>Called once the bridge has noticed a loss, before it tries the board again.</summary>
    public Action? Mend { get; set; }

    public List<RosMessage> Sent { get; } = [];

    public Twist TrueVelocity => Board.Plant.Sample().Velocity;

    public (Pose Pose, double[] Covariance, Twist Velocity) Odometry => Seen.Odometry(On("/odom")[^1].Cdr);

    public Dictionary<string, string> Health => Seen.Diagnostics(On("/diagnostics")[^1].Cdr);

    public List<RosMessage> On(string topic) => Sent.FindAll(message => message.Topic.Name == topic);

    public void Order(string name) => _inbox[$"/grouser/{name}"] = Wire.Empty;

    /// <summary>Publishes a velocity for some time, wobbling a little as a controller's does.</summary>
    public IEnumerable<double> Drive(double seconds, double x, double turn, double y = 0, double hz = 20)
    {
        for (double endS = Board.TimeS + seconds, dueS = Board.TimeS; dueS < endS; dueS += 1 / hz)
        {
            _inbox["/cmd_vel"] = Wire.Twist(x * (1 + (0.01 * Math.Sin(7 * dueS))), y, turn);
            yield return dueS + (1 / hz) - Board.TimeS;
        }
    }

    /// <summary>Runs the bridge until the script ends. The board is told that the soil is dry sand.</summary>
    public void Play(IEnumerable<IEnumerable<double>> script, bool armed = true)
    {
        _script = script.SelectMany(waits => waits).GetEnumerator();
        RosBridge bridge = new(RunPlan.Live(world.Rover, Soil.DrySand), new RoverTopics(world.Rover, new RosNames()))
        {
            ArmsAtStart = armed,
            Clock = () => DateTimeOffset.UnixEpoch.AddYears(50).AddSeconds(Board.TimeS),
        };
        BoardClient client = Connect(_done.Token);
        bridge.Installation.Install(client);
        bridge.Run(this, client, Connect, _done.Token);
        Assert.True(_finished, "The bridge ended before its script.");
    }

    public void Publish(RosMessage message) => Sent.Add(message);

    public byte[]? Take(Topic topic)
    {
        if (!_finished && Board.TimeS >= _resumeS)
        {
            _finished = !_script!.MoveNext();
            _resumeS = Board.TimeS + _script.Current;
        }

        if (_finished)
        {
            _done.Cancel();
        }

        return _inbox.Remove(topic.Name, out byte[]? cdr) ? cdr : null;
    }

    public void Dispose()
    {
        Board.Dispose();
        _done.Dispose();
    }

    private BoardClient Connect(CancellationToken cancellation)
    {
        if (Sent.Count > 0)
        {
            Mend?.Invoke();
        }

        return BoardClient.Connect(new Cable(this), BoardClient.LongestBoot, cancellation);
    }

    /// <summary>Closing it leaves the board running.</summary>
    private sealed class Cable(BridgeRig rig) : ITransport
    {
        private readonly SimulatedTransport _line = new(rig.Board);

        public TimeSpan Now => _line.Now;

        public void Write(ReadOnlySpan<byte> bytes) => _line.Write(rig.Unplugged ? [] : bytes);

        public int Read(Span<byte> buffer, TimeSpan timeout) => _line.Read(buffer, timeout) * (rig.Unplugged ? 0 : 1);

        public void Dispose()
        {
        }
    }
}

using System.CommandLine;
using Grouser.Link;
using Grouser.Model;
using Grouser.Reports;
using Grouser.Ros;
using Grouser.Simulation;

namespace Grouser.Cli;

/// <summary>Makes a real or a virtual board a ROS 2 node.</summary>
internal sealed class RosCommand : CliCommand
{
    private static readonly RosNames Usual = new();

    private readonly Option<bool> _arm = Options.Flag("--arm", "Arm at the start. Left out: a message on /grouser/arm does.");
    private readonly Option<bool> _nav2 = Options.Flag("--nav2", "Print the rover's limits as Nav2 parameters, and stop.");
    private readonly Option<RosDistro?> _distro = Options.OptionalChoice<RosDistro>("--distro", "Left out: ROS_DISTRO, or jazzy.");

    private readonly Option<VelocityType?> _velocity =
        Options.OptionalChoice<VelocityType>("--cmd-vel", "The type of cmd_vel. Left out: twist-stamped from kilted on.");

    private readonly Option<double> _timeout = Options.Number("--timeout", "Seconds without cmd_vel before it stops.", 0.5, 0.05, 5);
    private readonly Option<int> _odomHz = Options.Integer("--odom-hz", "Odometry messages a second.", 25, 1, 50);
    private readonly Option<string> _node = Options.Text("--node", "NAME", "The node's name.", Usual.Node);
    private readonly Option<string> _namespace = Options.Text("--namespace", "NAME", "Of the node and its topics.", Usual.Namespace);
    private readonly Option<string?> _remap = Options.Text("--remap", "FROM:=TO,...", "Other names for topics.");
    private readonly Option<string> _odomFrame = Options.Text("--odom-frame", "NAME", "The frame on the ground.", Usual.OdomFrame);
    private readonly Option<string> _baseFrame = Options.Text("--base-frame", "NAME", "The frame on the rover.", Usual.BaseFrame);
    private readonly Option<string?> _joints = Options.Text("--joints", "FL,FR,RL,RR", "The wheels' joints, as your URDF has them.");
    private readonly Option<bool> _noTf = Options.Flag("--no-tf", "Leave the transform to a filter such as robot_localization.");
    private readonly Option<StampSource> _stamps = Options.Choice("--stamps", "Which moment a stamp gives.", StampSource.Board);

    private enum VelocityType
    {
        Twist,
        TwistStamped,
    }

    public override string Name => "ros";

    public override string Summary => "Run a ROS 2 node for a real or a virtual board, until Ctrl-C.";

    public override string Example => "grouser ros --arm\ngrouser ros --nav2 --rover rover.toml";

    public override IEnumerable<Symbol> Inputs =>
    [
        BoardOptions.PortName, Options.Rover, Options.Soil, BoardOptions.Traction, _arm, BoardOptions.Clear, FieldOptions.Mcap, _nav2,
        _distro, _velocity, _timeout, _odomHz, _node, _namespace, _remap, _odomFrame, _baseFrame, _joints, _noTf, _stamps,
        BoardOptions.TrueSoil, BoardOptions.TrueRover, BoardOptions.SlopeDeg, .. BoardOptions.Virtual, Options.Yes, Options.Json,
    ];

    public override ExitStatus Run(CommandContext context)
    {
        if (context.Get(_nav2))
        {
            Nav2Limits limits = Nav2Limits.For(context.Rover());
            context.Output.Json(limits);
            context.Output.Line(limits.ToYaml());
            return ExitStatus.Done;
        }

        (Port port, Rover rover, Soil soil) = (context.PortForRover(), context.Rover(), context.Soil());
        PlantSetup world = context.World(rover, soil);
        RoverTopics topics = new(rover, Names(context)) { SendsTransform = !context.Get(_noTf), Stamps = context.Get(_stamps) };
        RosDistro distro = context.Get(_distro) ?? RosDistros.Named(Environment.GetEnvironmentVariable("ROS_DISTRO"));
        DdsSettings network = DdsSettings.From(Environment.GetEnvironmentVariable);
        using McapLog? log = context.Log();
        RosBridge bridge = new(RunPlan.Live(rover, soil) with { Traction = context.Get(BoardOptions.Traction) }, topics)
        {
            IsStamped = context.Get(_velocity) is { } type ? type == VelocityType.TwistStamped : distro >= RosDistro.Kilted,
            ArmsAtStart = context.Get(_arm),
            Timeout = TimeSpan.FromSeconds(context.Get(_timeout)),
            OdomHz = context.Get(_odomHz),
            Log = log is null ? null : log.Write,
            Note = context.Output.Info,
        };

        using DdsNode node = bridge.Join(network, distro);
        context.Output.Info($"Joined ROS domain {network.Domain}, as for {Choices.Name(distro)}.");
        if (!network.IsLocal && !port.IsSimulated)
        {
            context.Output.Warn("Anyone on this DDS network can arm and drive the rover. ROS_LOCALHOST_ONLY=1 keeps it on this computer.");
        }

        using Connection connection = context.Connect(port, world);
        connection.Client.Require("ROS");
        context.Install(connection, bridge.Installation);
        connection.KeepRealTime();
        bridge.Run(node, connection.Client, _ => Reopen(context, port, world), context.Cancellation);

        context.Output.Json(new { connection.Client.Runtime, Odometry = topics.Pose, Truth = connection.Virtual?.Plant.Pose });
        context.Output.Info($"Stopped. Odometry gives {PoseText.Describe(topics.Pose)}.");
        return ExitStatus.Done;
    }

    private static BoardClient Reopen(CommandContext context, Port port, PlantSetup world)
    {
        Connection connection = context.Connect(port, world);
        connection.KeepRealTime();
        return connection.Client;
    }

    private RosNames Names(CommandContext context) => new()
    {
        Node = context.Get(_node),
        Namespace = context.Get(_namespace),
        OdomFrame = context.Get(_odomFrame),
        BaseFrame = context.Get(_baseFrame),
        Joints = context.Get(_joints)?.Split(',', StringSplitOptions.TrimEntries),
        Remaps = context.Get(_remap)?.Split(',', StringSplitOptions.TrimEntries) ?? [],
    };
}

using System.Text.RegularExpressions;
using Grouser.Model;

namespace Grouser.Reports;

/// <summary>The names of a rover's node, topics, frames and joints. The defaults are those of REP 105 and Nav2.</summary>
public sealed partial record RosNames
{
    // DDS allows a topic's name 255 characters, with ROS's prefix.
    private const int LongestName = 120;

    /// <summary>Every topic, by the name that <see cref="Remaps"/> knows it by. <c>~</c> stands for the node.</summary>
    public static IReadOnlyList<string> Topics { get; } =
        ["cmd_vel", "~/arm", "~/disarm", "~/clear", "odom", "/tf", "joint_states", "imu", "battery_state", "/diagnostics", "fix"];

    /// <summary>Letters, digits and underscores.</summary>
    public string Node { get; init; } = "grouser";

    /// <summary>Put before the node, and before each topic that does not start with a slash.</summary>
    public string Namespace { get; init; } = "/";

    /// <summary>The frame that stays on the ground.</summary>
    public string OdomFrame { get; init; } = "odom";

    /// <summary>The frame that rides at the centre of the wheels.</summary>
    public string BaseFrame { get; init; } = "base_link";

    /// <summary>One for each driven wheel, in the order fl, fr, rl, rr. Null names them as <c>front_left_wheel_joint</c>.</summary>
    public IReadOnlyList<string>? Joints { get; init; }

    /// <summary>Other names for <see cref="Topics"/>, each as <c>FROM:=TO</c>.</summary>
    public IReadOnlyList<string> Remaps { get; init; } = [];

    /// <summary>The namespace with one slash before it and none after: <c>/</c> or <c>/fleet/rover</c>.</summary>
    public string FullNamespace => "/" + Namespace.Trim('/');

    /// <summary>The full name of one of <see cref="Topics"/>, after remapping.</summary>
    public string Resolve(string topic) =>
        Expand(Remaps.Select(remap => remap.Split(":=")).FirstOrDefault(pair => Matches(pair[0], topic))?[1] ?? topic);

    /// <summary>The name of each driven wheel's joint.</summary>
    public IReadOnlyList<string> JointsOf(Chassis chassis) => Joints ?? (chassis.DrivenWheels == 2
        ? ["left_wheel_joint", "right_wheel_joint"]
        : ["front_left_wheel_joint", "front_right_wheel_joint", "rear_left_wheel_joint", "rear_right_wheel_joint"]);

    /// <summary>Checks every name against ROS's rules.</summary>
    /// <exception cref="InputException">With the name, and the rule that it breaks.</exception>
    public void Check(Chassis chassis)
    {
        const string Rule = "use letters, digits and underscores, and do not start with a digit";
        Require(Word().IsMatch(Node), $"\"{Node}\" is not a node's name: {Rule}.");
        Require(FullNamespace == "/" || IsFullName(FullNamespace), $"\"{Namespace}\" is not a namespace: between slashes, {Rule}.");
        foreach (string remap in Remaps)
        {
            Require(
                remap.Split(":=") is [string from, _] && Topics.Any(topic => Matches(from, topic)),
                $"\"{remap}\" is not FROM:=TO, where FROM is one of {string.Join(", ", Topics)}.");
        }

        foreach (IGrouping<string, string> topics in Topics.GroupBy(Resolve))
        {
            Require(IsFullName(topics.Key), $"\"{topics.Key}\" is not a topic's name of up to {LongestName} characters: {Rule}.");
            Require(topics.Count() == 1, $"{string.Join(" and ", topics)} would both be {topics.Key}.");
        }

        foreach (string name in JointsOf(chassis).Append(OdomFrame).Append(BaseFrame))
        {
            Require(Label().IsMatch(name), $"\"{name}\" cannot name a frame or a joint: use no spaces, and do not start with a slash.");
        }

        Require(OdomFrame != BaseFrame, $"The two frames cannot both be \"{BaseFrame}\".");
        Require(
            JointsOf(chassis).Count == chassis.DrivenWheels && JointsOf(chassis).Distinct().Count() == chassis.DrivenWheels,
            $"The rover has {chassis.DrivenWheels} driven wheels, so it needs that many different joints.");
    }

    private static void Require(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new InputException(otherwise);
        }
    }

    private static bool IsFullName(string name) => name.Length <= LongestName && name[1..].Split('/').All(Word().IsMatch);

    [GeneratedRegex(@"\A[A-Za-z_][A-Za-z0-9_]*\z")]
    private static partial Regex Word();

    [GeneratedRegex(@"\A(?!/)[!-~]{1,255}\z")]
    private static partial Regex Label();

    /// <summary>A topic answers to its full name, as in ROS, and also to its last word.</summary>
    private bool Matches(string from, string topic) => Expand(from) == Expand(topic) || from == topic.Split('/')[^1];

    private string Expand(string name) =>
        name.StartsWith('/') ? name
        : $"{FullNamespace.TrimEnd('/')}/{(name.StartsWith("~/", StringComparison.Ordinal) ? Node + name[1..] : name)}";
}

namespace Grouser.Ros;

/// <summary>The releases of ROS 2 that differ in a way that matters to this node.</summary>
public enum RosDistro
{
    /// <summary>Humble and before: the graph's ids have 24 bytes.</summary>
    Humble,

    /// <summary>Iron and Jazzy: they have 16, and endpoints carry a type hash.</summary>
    Jazzy,

    /// <summary>Kilted and after: as Jazzy, but Nav2 sends <c>TwistStamped</c>.</summary>
    Kilted,
}

/// <summary>Knows the releases by name.</summary>
public static class RosDistros
{
    /// <summary>By the value of <c>ROS_DISTRO</c>. With none it is Jazzy, and an unknown one is taken to be newer.</summary>
    public static RosDistro Named(string? name) => name?.Trim().ToLowerInvariant() switch
    {
        "foxy" or "galactic" or "humble" => RosDistro.Humble,
        null or "" or "iron" or "jazzy" => RosDistro.Jazzy,
        _ => RosDistro.Kilted,
    };
}

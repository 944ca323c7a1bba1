namespace Grouser.Reports;

/// <summary>The standard ROS 2 message types that Grouser speaks. Their fields are the same from Humble to Kilted.</summary>
public static class MessageTypes
{
    private static readonly MessageType Time = new("builtin_interfaces/Time", "int32 sec, uint32 nanosec");
    private static readonly MessageType Header = new("std_msgs/Header", "builtin_interfaces/Time stamp, string frame_id", Time);
    private static readonly MessageType Vector3 = new("geometry_msgs/Vector3", "float64 x, float64 y, float64 z");
    private static readonly MessageType Quaternion = new("geometry_msgs/Quaternion", "float64 x, float64 y, float64 z, float64 w");

    /// <summary>A message with no content: its arrival is the news.</summary>
    public static MessageType Empty { get; } = new("std_msgs/Empty", "");

    /// <summary>A velocity.</summary>
    public static MessageType Twist { get; } =
        new("geometry_msgs/Twist", "geometry_msgs/Vector3 linear, geometry_msgs/Vector3 angular", Vector3);

    /// <summary>A velocity, with the time at which it was asked for.</summary>
    public static MessageType TwistStamped { get; } =
        new("geometry_msgs/TwistStamped", "std_msgs/Header header, geometry_msgs/Twist twist", Header, Twist);

    /// <summary>A pose and a velocity, each with its covariance.</summary>
    public static MessageType Odometry { get; } = new(
        "nav_msgs/Odometry",
        "std_msgs/Header header, string child_frame_id, geometry_msgs/PoseWithCovariance pose, geometry_msgs/TwistWithCovariance twist",
        Header,
        new(
            "geometry_msgs/PoseWithCovariance", "geometry_msgs/Pose pose, float64[36] covariance",
            new MessageType(
                "geometry_msgs/Pose", "geometry_msgs/Point position, geometry_msgs/Quaternion orientation",
                new("geometry_msgs/Point", "float64 x, float64 y, float64 z"), Quaternion)),
        new("geometry_msgs/TwistWithCovariance", "geometry_msgs/Twist twist, float64[36] covariance", Twist));

    /// <summary>Where frames lie in other frames.</summary>
    public static MessageType Transforms { get; } = new(
        "tf2_msgs/TFMessage", "geometry_msgs/TransformStamped[] transforms",
        new MessageType(
            "geometry_msgs/TransformStamped", "std_msgs/Header header, string child_frame_id, geometry_msgs/Transform transform",
            Header,
            new("geometry_msgs/Transform", "geometry_msgs/Vector3 translation, geometry_msgs/Quaternion rotation", Vector3, Quaternion)));

    /// <summary>The angles and speeds of joints.</summary>
    public static MessageType JointState { get; } = new(
        "sensor_msgs/JointState", "std_msgs/Header header, string[] name, float64[] position, float64[] velocity, float64[] effort",
        Header);

    /// <summary>What an inertial sensor reads.</summary>
    public static MessageType Imu { get; } = new(
        "sensor_msgs/Imu",
        "std_msgs/Header header, geometry_msgs/Quaternion orientation, float64[9] orientation_covariance, "
        + "geometry_msgs/Vector3 angular_velocity, float64[9] angular_velocity_covariance, "
        + "geometry_msgs/Vector3 linear_acceleration, float64[9] linear_acceleration_covariance",
        Header, Quaternion, Vector3);

    /// <summary>The state of a battery.</summary>
    public static MessageType BatteryState { get; } = new(
        "sensor_msgs/BatteryState",
        "std_msgs/Header header, float32 voltage, float32 temperature, float32 current, float32 charge, float32 capacity, "
        + "float32 design_capacity, float32 percentage, uint8 power_supply_status, uint8 power_supply_health, "
        + "uint8 power_supply_technology, bool present, float32[] cell_voltage, float32[] cell_temperature, string location, "
        + "string serial_number",
        Header);

    /// <summary>A satellite receiver's fix.</summary>
    public static MessageType NavSatFix { get; } = new(
        "sensor_msgs/NavSatFix",
        "std_msgs/Header header, sensor_msgs/NavSatStatus status, float64 latitude, float64 longitude, float64 altitude, "
        + "float64[9] position_covariance, uint8 position_covariance_type",
        Header, new("sensor_msgs/NavSatStatus", "int8 status, uint16 service"));

    /// <summary>The health of a robot's parts.</summary>
    public static MessageType Diagnostics { get; } = new(
        "diagnostic_msgs/DiagnosticArray", "std_msgs/Header header, diagnostic_msgs/DiagnosticStatus[] status",
        Header,
        new(
            "diagnostic_msgs/DiagnosticStatus",
            "byte OK=0, byte WARN=1, byte ERROR=2, byte STALE=3, "
            + "byte level, string name, string message, string hardware_id, diagnostic_msgs/KeyValue[] values",
            new MessageType("diagnostic_msgs/KeyValue", "string key, string value")));
}

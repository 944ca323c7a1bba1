using Grouser.Link;
using Grouser.Model;

namespace Grouser.Reports;

/// <summary>Turns what a board reports into the standard messages of a mobile robot, for a ROS network or for a log.</summary>
public sealed class RoverTopics
{
    private static readonly TimeSpan SlowPeriod = TimeSpan.FromSeconds(1);

    private readonly Rover _rover;
    private readonly OdometryTrack _track;
    private readonly RoverHealth _health;
    private readonly Topic _odom, _tf, _joints, _imu, _battery, _diagnostics, _fix;
    private TimeSpan _slowSent;
    private long _lines;

    /// <summary>Starts with the pose at the origin.</summary>
    /// <exception cref="InputException">A name breaks ROS's rules.</exception>
    public RoverTopics(Rover rover, RosNames names)
    {
        names.Check(rover.Chassis);
        (_rover, Names, _track) = (rover, names, new(rover));
        _health = new(rover, _track);
        _odom = new(names.Resolve("odom"), MessageTypes.Odometry);
        _tf = new(names.Resolve("/tf"), MessageTypes.Transforms);
        _joints = new(names.Resolve("joint_states"), MessageTypes.JointState);
        _imu = new(names.Resolve("imu"), MessageTypes.Imu);
        _battery = new(names.Resolve("battery_state"), MessageTypes.BatteryState);
        _diagnostics = new(names.Resolve("/diagnostics"), MessageTypes.Diagnostics);
        _fix = new(names.Resolve("fix"), MessageTypes.NavSatFix);
    }

    /// <summary>What the topics, frames and joints are called.</summary>
    public RosNames Names { get; }

    /// <summary>Whether to give the transform from the odometry's frame to the base. Not where a filter gives its own.</summary>
    public bool SendsTransform { get; init; } = true;

    /// <summary>Which moment the stamps give.</summary>
    public StampSource Stamps { get; init; }

    /// <summary>The newest status, which names a fault and the gyro's state.</summary>
    public BoardStatus? Status { get; set; }

    /// <summary>The topics that <see cref="Messages"/> and <see cref="Lost"/> may use.</summary>
    public IEnumerable<Topic> Published =>
        new[] { _odom, SendsTransform ? _tf : null, _joints, HasGyro ? _imu : null, _battery, _diagnostics }.OfType<Topic>();

    /// <summary>The pose in <c>odom</c>.</summary>
    public Pose Pose => _track.Pose;

    private bool HasGyro => _rover.Board.Gyro != GyroPart.None;

    /// <summary>The messages for one odometry line. The battery and the diagnostics are among them once a second.</summary>
    /// <param name="sample">The line.</param>
    /// <param name="arrived">When it came.</param>
    /// <param name="more">Gives the caller's own diagnostics, when they are due.</param>
    public IReadOnlyList<RosMessage> Messages(OdometrySample sample, DateTimeOffset arrived, Func<IEnumerable<Diagnosis>>? more = null)
    {
        _track.Add(sample, arrived, Stamps);
        (DateTimeOffset stamp, string ground, string body) = (_track.Stamp, Names.OdomFrame, Names.BaseFrame);
        PlanarCovariance velocityError = _track.Drift.Velocity(sample.Velocity, sample.HasGyro);
        List<RosMessage> messages = [];
        void Add(Topic topic, byte[] cdr) => messages.Add(new(topic, stamp, cdr));

        // The transform goes first, so that whoever is woken by the odometry can already look it up.
        if (SendsTransform)
        {
            Add(_tf, Encode.Transform(stamp, ground, body, Pose));
        }

        Add(_odom, Encode.Odometry(stamp, ground, body, Pose, _track.Drift.Pose, sample.Velocity, velocityError));
        Add(_joints, Encode.Joints(stamp, Names.JointsOf(_rover.Chassis), _track.AnglesRad, _track.SpeedsRadS));
        if (HasGyro && sample.HasGyro)
        {
            Add(_imu, Encode.Imu(stamp, body, sample.Velocity.Turn, velocityError.TurnTurn));
        }

        if (_lines++ == 0 || (sample.Uptime - _slowSent).Duration() >= SlowPeriod)
        {
            _slowSent = sample.Uptime;
            Add(_battery, Encode.Battery(stamp, body, sample.BatteryV, _health.SensesBattery ? "" : "not sensed"));
            messages.Add(Diagnostics(stamp, [.. _health.Report(sample, Status, _lines), .. more?.Invoke() ?? []]));
        }

        return messages;
    }

    /// <summary>The diagnostics of the last line again, for a log that ends before they are next due. Null before the first line.</summary>
    public RosMessage? Closing() => _track.Last is not { } last ? null : Diagnostics(
        _track.Stamp, [.. _health.Report(Status?.Fault is null ? last : last with { State = BoardState.Fault }, Status, _lines)]);

    /// <summary>The diagnostics of a board that does not answer. When it does again, the pose goes on from where it was.</summary>
    public RosMessage Lost(DateTimeOffset now, string why)
    {
        _track.Interrupt();
        return Diagnostics(now, [new("board", DiagnosisLevel.Error, why, ("state", "lost"))]);
    }

    /// <summary>A satellite fix, dated.</summary>
    public RosMessage Fix(GnssReading reading, DateTimeOffset now) =>
        new(_fix, now - reading.Age, Encode.Fix(now - reading.Age, Names.BaseFrame, reading.Fix));

    private RosMessage Diagnostics(DateTimeOffset stamp, IReadOnlyList<Diagnosis> parts) =>
        new(_diagnostics, stamp, Encode.Diagnostics(stamp, $"{Names.FullNamespace}/{Names.Node}".TrimStart('/'), _rover.Name, parts));
}

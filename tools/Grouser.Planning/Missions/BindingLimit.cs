namespace Grouser.Planning;

/// <summary>What keeps a plan from going faster.</summary>
public enum BindingLimit
{
    /// <summary>The rover's, the move's or the waypoint's top speed.</summary>
    Speed,

    /// <summary>The top turn rate.</summary>
    TurnRate,

    /// <summary>The acceleration limit, along the path.</summary>
    Acceleration,

    /// <summary>The acceleration limit, on the part of the wheels' speed that turns the rover.</summary>
    TurnAcceleration,

    /// <summary>The acceleration limit, across the path of a mecanum rover.</summary>
    SideAcceleration,

    /// <summary>The soil's grip, less the margin.</summary>
    Traction,

    /// <summary>A motor's current limit, less the headroom for feedback.</summary>
    Current,

    /// <summary>A wheel's speed: back-EMF and the winding use up the supply, less the headroom for feedback.</summary>
    Voltage,

    /// <summary>The jerk limit.</summary>
    Jerk,

    /// <summary>The slew rate of the motor current.</summary>
    CurrentSlew,

    /// <summary>The time or the wait that the move asked for.</summary>
    Time,

    /// <summary>The shape of the profile that the move asked for.</summary>
    Profile,

    /// <summary>The slip beyond which a wheel digs itself in, or the rover drifts out of a curve.</summary>
    Slip,

    /// <summary>The rate at which the slowest board takes segments, which must not be outrun by the bends of a path.</summary>
    SegmentRate,
}

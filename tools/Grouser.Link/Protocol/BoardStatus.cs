using Grouser.Model;

namespace Grouser.Link;

/// <summary>The reply to <c>status</c>.</summary>
public sealed class BoardStatus
{
    internal BoardStatus(Reply reply)
    {
        IsArmed = reply["state"] == "armed";
        Mode = reply["mode"];
        Gyro = reply.Has("gyro") ? reply["gyro"] : "none";
        Fault = NullIfNone(reply["fault"]);
        FaultWheel = NullIfNone(reply["wheel"]);
        Duty = reply.Numbers("duty");
        Pose = new Pose(reply.Number("x"), reply.Number("y"), reply.Number("heading"));
        BatteryV = reply.Number("battery_v");
        EstopPressed = reply.Number("estop") != 0;
        TimeS = reply.Number("t");
        SegmentsGiven = (int)reply.Number("segment");
        SegmentsFree = (int)reply.Number("free");
    }

    /// <summary>Whether the motors may drive. False while a fault is latched.</summary>
    public bool IsArmed { get; }

    /// <summary>Whether it is at rest: not playing a mission, not driven live, and not slowing down.</summary>
    public bool IsIdle => Mode == "idle";

    /// <summary>Whether a mission is held, or slowing down to be held.</summary>
    public bool IsPaused => Mode == "paused";

    /// <summary><c>idle</c>, <c>mission</c>, <c>paused</c>, <c>vel</c>, <c>duty</c> or <c>stopping</c>.</summary>
    public string Mode { get; }

    /// <summary>As <see cref="GyroReading.State"/>.</summary>
    public string Gyro { get; }

    /// <summary>Whether a mission is being played, or is paused.</summary>
    internal bool IsOnMission => IsArmed && Mode is "mission" or "paused";

    /// <summary>The latched fault's name, such as <c>stall</c>; null if there is none.</summary>
    public string? Fault { get; }

    /// <summary>The wheel that caused the fault; null if none did.</summary>
    public string? FaultWheel { get; }

    /// <summary>For each wheel, -1 to 1.</summary>
    public IReadOnlyList<double> Duty { get; }

    /// <summary>Where the board believes that it is.</summary>
    public Pose Pose { get; }

    /// <summary>Sensed, or else assumed.</summary>
    public double BatteryV { get; }

    /// <summary>Whether the emergency stop is pressed, or its wire is open.</summary>
    public bool EstopPressed { get; }

    /// <summary>The time into the mission.</summary>
    public double TimeS { get; }

    /// <summary>How many segments of the mission the board has been given.</summary>
    public int SegmentsGiven { get; }

    /// <summary>How many more it has room for.</summary>
    public int SegmentsFree { get; }

    /// <summary>The fault and its wheel, for a message: "stall on fl".</summary>
    public string FaultText => FaultWheel is null ? Fault ?? "none" : $"{Fault} on {FaultWheel}";

    private static string? NullIfNone(string name) => name == "none" ? null : name;
}

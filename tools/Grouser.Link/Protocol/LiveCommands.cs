namespace Grouser.Link;

/// <summary>The console's commands for a rover that is under way. <see cref="BoardClient.Drive"/> steers it.</summary>
/// <remarks>Each throws <see cref="LinkException"/> if the board refuses it, its firmware is too old, or the link is lost.</remarks>
public static class LiveCommands
{
    /// <summary>Starts <see cref="BoardClient.OdometryReceived"/> at 1 to 50 lines a second, or with 0 ends it.</summary>
    public static void StreamOdometry(this BoardClient client, int hz)
    {
        if (hz != 0 || !client.IsLegacy)
        {
            client.Require("odometry lines");
            client.Send("odom", hz);
        }
    }

    /// <summary>Ramps a mission to rest on its path.</summary>
    public static void Pause(this BoardClient client)
    {
        client.Require("pausing");
        client.Send("pause");
    }

    /// <summary>Lets a paused mission go on, to the same end.</summary>
    public static void Resume(this BoardClient client)
    {
        client.Require("pausing");
        client.Send("resume");
    }

    /// <summary>Tells the board where the rover was. Its age is worked out as it is sent.</summary>
    public static void Fix(this BoardClient client, PositionFix fix) => client.Send(fix.Command(client));

    /// <summary>Reads the gyro. Firmware that knows of none reports none.</summary>
    public static GyroReading Gyro(this BoardClient client)
    {
        if (client.IsLegacy)
        {
            return new("none", "none", 0, 0, 0);
        }

        Reply reply = client.Send("gyro");
        return new(reply["part"], reply["state"], reply.Number("rate"), reply.Number("offset"), reply.Number("angle"));
    }
}

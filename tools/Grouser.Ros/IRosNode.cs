using Grouser.Reports;

namespace Grouser.Ros;

/// <summary>A node's way to the rest of a ROS system. Neither call waits.</summary>
public interface IRosNode
{
    /// <summary>Sends a message to whoever subscribes to its topic.</summary>
    void Publish(RosMessage message);

    /// <summary>The newest message on a topic since the last call, in CDR; null if none has come.</summary>
    byte[]? Take(Topic topic);
}

using Grouser.Link;
using Grouser.Model;
using Grouser.Reports;

namespace Grouser.Ros;

/// <summary>A ROS 2 node on Cyclone DDS. It follows the conventions of ROS's own DDS layers, so they list it as one of theirs.</summary>
public sealed class DdsNode : IRosNode, IDisposable
{
    private readonly DdsParticipant _participant;
    private readonly Dictionary<Topic, Endpoint> _readers = [], _writers = [];

    /// <summary>Joins the network, and opens every topic.</summary>
    /// <exception cref="InputException">Cyclone refuses its configuration.</exception>
    /// <exception cref="LinkException">Cyclone is missing or of an unknown release; the message says how to install it.</exception>
    public DdsNode(DdsSettings settings, RosDistro distro, RosNames names, IEnumerable<Topic> subscribed, IEnumerable<Topic> published)
    {
        // ROS leaves a participant without an enclave out of its graph.
        _participant = new(settings, "enclave=/;");
        try
        {
            string Hash(Topic topic) => distro == RosDistro.Humble ? "" : $"typehash={topic.Type.Hash};";
            foreach (Topic topic in subscribed)
            {
                // A reliable reader holds back new velocities until a lost one has been sent again, by when all are stale.
                Delivery delivery = new(IsReliable: topic.Type == MessageTypes.Empty, Depth: 1, UserData: Hash(topic));
                _readers.Add(topic, _participant.Reader($"rt{topic.Name}", topic.Type, delivery));
            }

            foreach (Topic topic in published)
            {
                // ROS's default, which matches both reliable and best-effort subscribers.
                _writers.Add(topic, _participant.Writer($"rt{topic.Name}", topic.Type, new(IsReliable: true, 10, UserData: Hash(topic))));
            }

            Announce(names, idBytes: distro == RosDistro.Humble ? 24 : 16);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <inheritdoc/>
    public void Publish(RosMessage message) => DdsParticipant.Write(_writers[message.Topic], message.Cdr);

    /// <inheritdoc/>
    public byte[]? Take(Topic topic) => DdsParticipant.Take(_readers[topic]);

    /// <summary>Leaves the network.</summary>
    public void Dispose() => _participant.Dispose();

    /// <summary>DDS knows nothing of nodes, so each participant says on a topic of its own which endpoints are whose.</summary>
    private void Announce(RosNames names, int idBytes)
    {
        MessageType id = new("rmw_dds_common/Gid", $"uint8[{idBytes}] data");
        MessageType node = new(
            "rmw_dds_common/NodeEntitiesInfo",
            "string node_namespace, string node_name, rmw_dds_common/Gid[] reader_gid_seq, rmw_dds_common/Gid[] writer_gid_seq", id);
        MessageType info = new(
            "rmw_dds_common/ParticipantEntitiesInfo", "rmw_dds_common/Gid gid, rmw_dds_common/NodeEntitiesInfo[] node_entities_info_seq",
            id, node);

        CdrWriter cdr = new();
        CdrWriter Id(int entity) => cdr.Bytes(DdsParticipant.Guid(entity)).Bytes(new byte[idBytes - 16]);
        Id(_participant.Handle).Int32(1).Text(names.FullNamespace).Text(names.Node)
            .Sequence(_readers.Values, reader => Id(reader.Handle))
            .Sequence(_writers.Values, writer => Id(writer.Handle));
        DdsParticipant.Write(_participant.Writer("ros_discovery_info", info, new(IsReliable: true, 1, IsLatched: true)), cdr.ToArray());
    }
}

using System.Runtime.InteropServices;
using System.Text;
using Grouser.Link;
using Grouser.Model;
using Grouser.Reports;

namespace Grouser.Ros;

/// <summary>How a DDS reader or writer delivers. Both keep only the newest <paramref name="Depth"/> messages.</summary>
/// <param name="IsReliable">Whether a lost message is sent again. A reliable reader matches only reliable writers.</param>
/// <param name="Depth">At least 1.</param>
/// <param name="IsLatched">Whether a reader that comes late is given what was written before.</param>
/// <param name="UserData">Text that other participants learn with the endpoint.</param>
internal sealed record Delivery(bool IsReliable, int Depth, bool IsLatched = false, string UserData = "");

/// <summary>A reader or a writer.</summary>
internal sealed record Endpoint(int Handle, NativeLayout Layout);

/// <summary>A member of a DDS domain, which reads and writes ROS messages. Use it from one thread; it never waits.</summary>
internal sealed unsafe class DdsParticipant : IDisposable
{
    private readonly int _domain;

    /// <exception cref="InputException">Cyclone refuses the configuration. It prints the cause itself.</exception>
    /// <exception cref="LinkException">The library is missing, or fails.</exception>
    public DdsParticipant(DdsSettings settings, string userData)
    {
        CycloneLibrary.Load(settings.LibraryFile);
        _domain = Cyclone.CreateDomain((uint)settings.Domain, settings.Configuration);
        if (_domain < 0)
        {
            throw new InputException($"Cyclone DDS cannot join domain {settings.Domain}. Check CYCLONEDDS_URI, and that a network is up.");
        }

        Handle = WithQos(userData, qos => Cyclone.CreateParticipant((uint)settings.Domain, qos, 0));
        if (Handle < 0)
        {
            Dispose();
            Cyclone.Check(Handle, "join the domain");
        }
    }

    public int Handle { get; }

    /// <summary>The 16 bytes by which the whole domain knows a participant or an endpoint.</summary>
    public static byte[] Guid(int entity)
    {
        byte[] guid = new byte[16];
        Cyclone.Check(Cyclone.GetGuid(entity, guid), "name an endpoint");
        return guid;
    }

    /// <summary>Sends a message. False if DDS has no room for it just now.</summary>
    public static bool Write(Endpoint writer, ReadOnlyMemory<byte> cdr)
    {
        List<nint> blocks = [];
        try
        {
            byte* sample = (byte*)Allocate(writer.Layout.Size);
            writer.Layout.Fill(sample, new CdrReader(cdr), Allocate);
            return Cyclone.Write(writer.Handle, sample) >= 0;
        }
        finally
        {
            blocks.ForEach(block => NativeMemory.Free((void*)block));
        }

        nint Allocate(int size)
        {
            blocks.Add((nint)NativeMemory.AllocZeroed((nuint)size));
            return blocks[^1];
        }
    }

    /// <summary>Takes the oldest message that a reader holds; null if it holds none.</summary>
    public static byte[]? Take(Endpoint reader)
    {
        byte* sample = null;
        if (Cyclone.Check(Cyclone.Take(reader.Handle, &sample, out Cyclone.SampleInfo info, 1, 1), "read") == 0)
        {
            return null;
        }

        try
        {
            return info.HasData != 0 ? reader.Layout.Read(sample) : null;
        }
        finally
        {
            Cyclone.Check(Cyclone.ReturnLoan(reader.Handle, &sample, 1), "read");
        }
    }

    public Endpoint Reader(string topic, MessageType type, Delivery delivery) => Open(topic, type, delivery, Cyclone.CreateReader);

    public Endpoint Writer(string topic, MessageType type, Delivery delivery) => Open(topic, type, delivery, Cyclone.CreateWriter);

    /// <summary>Leaves the domain, and says so to the others.</summary>
    public void Dispose() => _ = Cyclone.Delete(_domain);

    private static int WithQos(string userData, Func<nint, int> create)
    {
        nint qos = Cyclone.CreateQos();
        try
        {
            byte[] bytes = Encoding.UTF8.GetBytes(userData);
            Cyclone.SetUserData(qos, bytes, (nuint)bytes.Length);
            return create(qos);
        }
        finally
        {
            Cyclone.DeleteQos(qos);
        }
    }

    private Endpoint Open(string name, MessageType type, Delivery delivery, Func<int, int, nint, nint, int> create)
    {
        NativeLayout layout = new(type);
        int topic = CreateTopic(name, type, layout);
        int endpoint = WithQos(delivery.UserData, qos =>
        {
            // A slow subscriber must never hold up the thread that also stops the rover.
            Cyclone.SetReliability(qos, delivery.IsReliable ? Cyclone.Reliable : Cyclone.BestEffort, longestBlockNs: 0);
            Cyclone.SetDurability(qos, delivery.IsLatched ? Cyclone.TransientLocal : Cyclone.Volatile);
            Cyclone.SetHistory(qos, Cyclone.KeepLast, delivery.Depth);
            return create(Handle, topic, qos, 0);
        });
        return new(Cyclone.Check(endpoint, $"open {name}"), layout);
    }

    /// <summary>In DDS, <c>pkg/msg/T</c> is <c>pkg::msg::dds_::T_</c>. Cyclone copies what the descriptor points to.</summary>
    private int CreateTopic(string name, MessageType type, NativeLayout layout)
    {
        const uint NeverCopyWhole = 1;
        uint[] ops = layout.Ops;
        fixed (byte* typeName = Encoding.UTF8.GetBytes(type.Name.Replace("/msg/", "::msg::dds_::", StringComparison.Ordinal) + "_\0"))
        fixed (byte* meta = "\0"u8)
        fixed (uint* firstOp = ops)
        {
            Cyclone.TopicDescriptor descriptor = new()
            {
                Size = (uint)layout.Size,
                Alignment = NativeLayout.Alignment,
                Flags = NeverCopyWhole,
                TypeName = typeName,
                OpCount = (uint)ops.Length,
                Ops = firstOp,
                Meta = meta,
            };
            return Cyclone.Check(Cyclone.CreateTopic(Handle, descriptor, name, 0, 0), $"create {name}");
        }
    }
}

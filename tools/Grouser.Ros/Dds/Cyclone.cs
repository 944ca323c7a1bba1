using System.Runtime.InteropServices;
using Grouser.Link;

namespace Grouser.Ros;

/// <summary>The part of Eclipse Cyclone DDS 0.10's public C interface (dds/dds.h) that a node needs. An entity is a handle.</summary>
internal static unsafe partial class Cyclone
{
    public const string Library = "ddsc";

    public const int BestEffort = 0, Reliable = 1;
    public const int Volatile = 0, TransientLocal = 1;
    public const int KeepLast = 0;

    /// <summary>Gives back a result that is not an error code.</summary>
    /// <exception cref="LinkException">It is one.</exception>
    public static int Check(int result, string doing) =>
        result >= 0 ? result : throw new LinkException($"Cyclone DDS could not {doing}: {Marshal.PtrToStringUTF8(Describe(result))}.");

    [LibraryImport(Library, EntryPoint = "dds_create_domain", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int CreateDomain(uint domain, string configuration);

    [LibraryImport(Library, EntryPoint = "dds_create_participant")]
    public static partial int CreateParticipant(uint domain, nint qos, nint listener);

    [LibraryImport(Library, EntryPoint = "dds_create_topic", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int CreateTopic(int participant, in TopicDescriptor descriptor, string name, nint qos, nint listener);

    [LibraryImport(Library, EntryPoint = "dds_create_reader")]
    public static partial int CreateReader(int participant, int topic, nint qos, nint listener);

    [LibraryImport(Library, EntryPoint = "dds_create_writer")]
    public static partial int CreateWriter(int participant, int topic, nint qos, nint listener);

    /// <summary>Deletes an entity and all that was made from it.</summary>
    [LibraryImport(Library, EntryPoint = "dds_delete")]
    public static partial int Delete(int entity);

    /// <summary>Fills in 16 bytes.</summary>
    [LibraryImport(Library, EntryPoint = "dds_get_guid")]
    public static partial int GetGuid(int entity, Span<byte> guid);

    [LibraryImport(Library, EntryPoint = "dds_write")]
    public static partial int Write(int writer, byte* sample);

    /// <summary>Given null for the sample, it lends memory of its own until <see cref="ReturnLoan"/>.</summary>
    [LibraryImport(Library, EntryPoint = "dds_take")]
    public static partial int Take(int reader, byte** samples, out SampleInfo info, nuint room, uint most);

    [LibraryImport(Library, EntryPoint = "dds_return_loan")]
    public static partial int ReturnLoan(int reader, byte** samples, int count);

    [LibraryImport(Library, EntryPoint = "dds_create_qos")]
    public static partial nint CreateQos();

    [LibraryImport(Library, EntryPoint = "dds_delete_qos")]
    public static partial void DeleteQos(nint qos);

    [LibraryImport(Library, EntryPoint = "dds_qset_reliability")]
    public static partial void SetReliability(nint qos, int kind, long longestBlockNs);

    [LibraryImport(Library, EntryPoint = "dds_qset_durability")]
    public static partial void SetDurability(nint qos, int kind);

    [LibraryImport(Library, EntryPoint = "dds_qset_history")]
    public static partial void SetHistory(nint qos, int kind, int depth);

    [LibraryImport(Library, EntryPoint = "dds_qset_userdata")]
    public static partial void SetUserData(nint qos, ReadOnlySpan<byte> data, nuint size);

    [LibraryImport(Library, EntryPoint = "dds_strretcode")]
    private static partial nint Describe(int result);

    /// <summary><c>dds_topic_descriptor_t</c>. Its last fields are read only under flags that are never set here.</summary>
    [StructLayout(LayoutKind.Sequential, Size = 96)]
    public struct TopicDescriptor
    {
        public uint Size, Alignment, Flags, KeyCount;
        public byte* TypeName;
        public nint Keys;
        public uint OpCount;
        public uint* Ops;
        public byte* Meta;
    }

    /// <summary><c>dds_sample_info_t</c>, of which only the start is of use.</summary>
    [StructLayout(LayoutKind.Sequential, Size = 64)]
    public struct SampleInfo
    {
        public int SampleState, ViewState, InstanceState;

        /// <summary>Zero where the sample only says that the last writer has gone.</summary>
        public byte HasData;
    }

    /// <summary><c>dds_sequence_t</c>.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct Sequence
    {
        public int Capacity, Count;
        public byte* Items;
        public byte IsOwned;
    }
}

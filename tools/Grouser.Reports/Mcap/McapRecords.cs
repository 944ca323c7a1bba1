using System.Runtime.InteropServices;
using System.Text;

namespace Grouser.Reports;

/// <summary>The kinds of record in an MCAP file, with the codes of https://mcap.dev/spec.</summary>
internal enum McapOp : byte
{
    Header = 0x01,
    Footer = 0x02,
    Schema = 0x03,
    Channel = 0x04,
    Message = 0x05,
    Chunk = 0x06,
    MessageIndex = 0x07,
    ChunkIndex = 0x08,
    Statistics = 0x0B,
    SummaryOffset = 0x0E,
    DataEnd = 0x0F,
}

/// <summary>Builds a stretch of an MCAP file in memory. Numbers are little-endian, and nothing is padded.</summary>
internal sealed class McapRecords
{
    private readonly List<byte> _bytes = [];

    public int Length => _bytes.Count;

    public ReadOnlySpan<byte> Written => CollectionsMarshal.AsSpan(_bytes);

    public McapRecords U8(int value) => Number(value, 1);

    public McapRecords U16(int value) => Number(value, 2);

    public McapRecords U32(long value) => Number(value, 4);

    public McapRecords U64(long value) => Number(value, 8);

    public McapRecords Raw(ReadOnlySpan<byte> bytes)
    {
        _bytes.AddRange(bytes);
        return this;
    }

    public McapRecords Text(string text) => U32(Encoding.UTF8.GetByteCount(text)).Raw(Encoding.UTF8.GetBytes(text));

    /// <summary>Adds an array or a map, which starts with its length in bytes.</summary>
    public McapRecords List<T>(IEnumerable<T> items, Action<McapRecords, T> write)
    {
        McapRecords list = new();
        foreach (T item in items)
        {
            write(list, item);
        }

        return U32(list.Length).Raw(list.Written);
    }

    /// <summary>Adds a record: its kind, its length and its content.</summary>
    public McapRecords Record(McapOp op, Action<McapRecords> write)
    {
        McapRecords content = new();
        write(content);
        return U8((int)op).U64(content.Length).Raw(content.Written);
    }

    private McapRecords Number(long value, int size)
    {
        for (int i = 0; i < size; i++)
        {
            _bytes.Add((byte)(value >> (8 * i)));
        }

        return this;
    }
}

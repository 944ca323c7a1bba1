using System.Buffers;
using System.Buffers.Binary;
using System.Text;

namespace Grouser.Reports;

/// <summary>
/// Writes a message in little-endian CDR, the encoding of ROS 2: a header of four bytes, and then each field in turn, padded so that
/// it starts at a multiple of its own size.
/// </summary>
internal sealed class CdrWriter
{
    private readonly ArrayBufferWriter<byte> _body = new();

    public static ReadOnlySpan<byte> Header => [0, 1, 0, 0];

    /// <summary>Writes the little-endian bytes of any number.</summary>
    public CdrWriter Number(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(Next(bytes.Length));
        return this;
    }

    public CdrWriter Bytes(params ReadOnlySpan<byte> values)
    {
        _body.Write(values);
        return this;
    }

    public CdrWriter UInt16(ushort value)
    {
        BinaryPrimitives.WriteUInt16LittleEndian(Next(sizeof(ushort)), value);
        return this;
    }

    public CdrWriter Int32(int value)
    {
        BinaryPrimitives.WriteInt32LittleEndian(Next(sizeof(int)), value);
        return this;
    }

    public CdrWriter Float32(params ReadOnlySpan<float> values)
    {
        foreach (float value in values)
        {
            BinaryPrimitives.WriteSingleLittleEndian(Next(sizeof(float)), value);
        }

        return this;
    }

    public CdrWriter Float64(params ReadOnlySpan<double> values)
    {
        foreach (double value in values)
        {
            BinaryPrimitives.WriteDoubleLittleEndian(Next(sizeof(double)), value);
        }

        return this;
    }

    /// <summary>Writes a string. Its length counts the zero that ends it.</summary>
    public CdrWriter Text(string value) => Int32(Encoding.UTF8.GetByteCount(value) + 1).Bytes(Encoding.UTF8.GetBytes(value)).Bytes(0);

    /// <summary>Writes a list of any length: its count, and then each item.</summary>
    public CdrWriter Sequence<T>(IReadOnlyCollection<T> items, Func<T, CdrWriter> write)
    {
        Int32(items.Count);
        foreach (T item in items)
        {
            write(item);
        }

        return this;
    }

    public byte[] ToArray() => [.. Header, .. _body.WrittenSpan];

    private Span<byte> Next(int size)
    {
        int padding = -_body.WrittenCount & (size - 1);
        Span<byte> room = _body.GetSpan(padding + size)[..(padding + size)];
        room.Clear();
        _body.Advance(room.Length);
        return room[padding..];
    }
}

using System.Buffers.Binary;
using System.Text;

namespace Grouser.Reports;

/// <summary>Reads back, field by field, what a <see cref="CdrWriter"/> wrote. Bytes from the network are checked by DDS first.</summary>
internal sealed class CdrReader(ReadOnlyMemory<byte> message)
{
    private readonly ReadOnlyMemory<byte> _body = message[CdrWriter.Header.Length..];
    private int _at;

    /// <summary>The little-endian bytes of a number of some size, or of several in a row.</summary>
    public ReadOnlySpan<byte> Numbers(int size, int count = 1)
    {
        int start = _at + (-_at & (size - 1));
        _at = start + (size * count);
        return _body.Span[start.._at];
    }

    public int Int32() => BinaryPrimitives.ReadInt32LittleEndian(Numbers(sizeof(int)));

    public double Float64() => BinaryPrimitives.ReadDoubleLittleEndian(Numbers(sizeof(double)));

    public string Text() => Encoding.UTF8.GetString(Numbers(1, Int32())[..^1]);
}

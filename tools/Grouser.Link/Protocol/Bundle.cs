using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text;

namespace Grouser.Link;

/// <summary>What one upload gives a board. A part that is null keeps what the board has; one that is empty removes it.</summary>
public sealed record Bundle
{
    /// <summary>The most segments that a board holds. The rest of a longer mission are streamed.</summary>
    public const int MostSegments = 96;

    private const int HeaderBytes = 24;
    private const int Keep = -1;

    /// <summary>Parameters that are not named here keep their values.</summary>
    public ParameterSet? Parameters { get; init; }

    /// <summary>The soil tables, in the board's format.</summary>
    public ReadOnlyMemory<byte>? Tables { get; init; }

    /// <summary>Up to <see cref="MostSegments"/> segments, in the board's format.</summary>
    public ReadOnlyMemory<byte>? Mission { get; init; }

    /// <summary>The bytes of the upload, as docs/protocol.md lays them out.</summary>
    public byte[] ToBytes()
    {
        byte[]?[] sections =
        [
            Parameters is null ? null : Encoding.ASCII.GetBytes(Parameters.ToString()),
            Tables?.ToArray(),
            Mission?.ToArray(),
        ];
        byte[] bytes = new byte[HeaderBytes + sections.Sum(Padded) + sizeof(uint)];
        "GRSR"u8.CopyTo(bytes);
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(4), IsScaled(sections[2]) ? 2 : 1);
        int at = HeaderBytes;
        foreach ((int index, byte[]? section) in sections.Index())
        {
            BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(12 + (4 * index)), section?.Length ?? Keep);
            section?.CopyTo(bytes, at);
            at += Padded(section);
        }

        BinaryPrimitives.WriteUInt32LittleEndian(bytes.AsSpan(at), Crc32.HashToUInt32(bytes.AsSpan(0, at)));
        return bytes;
    }

    /// <summary>Whether any of these segments has an exponent, in bits 8 to 11 of its flags. Only then is a bundle of format 2.</summary>
    internal static bool IsScaled(ReadOnlySpan<byte> segments)
    {
        const int FlagsOffset = 2;
        const int EndBit = 0x0001;
        const int ExponentBits = 0x0F00;
        for (int at = 0; at + Segment.Bytes <= segments.Length; at += Segment.Bytes)
        {
            // Flags with any other bit belong to neither format, and are left for the board to judge.
            int flags = BinaryPrimitives.ReadUInt16LittleEndian(segments[(at + FlagsOffset)..]) & ~EndBit;
            if (flags != 0 && (flags & ~ExponentBits) == 0)
            {
                return true;
            }
        }

        return false;
    }

    private static int Padded(byte[]? section) => ((section?.Length ?? 0) + 3) & ~3;
}

using System.Buffers.Binary;
using System.IO.Hashing;
using Grouser.Model;

namespace Grouser.Link;

/// <summary>Tables on disk: the board's words, with the load axis that the host needs to read them. See docs/tables.md.</summary>
public static class TableFile
{
    private const int Version = 1;
    private const int HeaderBytes = 24;
    private const int CrcBytes = 4;

    private static ReadOnlySpan<byte> Magic => "GRST"u8;

    /// <summary>The bytes of a file.</summary>
    public static byte[] Write(SoilTables tables)
    {
        byte[] file = [.. Magic, .. new byte[HeaderBytes - Magic.Length], .. tables.ToBytes(), .. new byte[CrcBytes]];
        BinaryPrimitives.WriteInt32LittleEndian(file.AsSpan(4), Version);
        BinaryPrimitives.WriteDoubleLittleEndian(file.AsSpan(8), tables.Axes.MinLoadN);
        BinaryPrimitives.WriteDoubleLittleEndian(file.AsSpan(16), tables.Axes.MaxLoadN);
        BinaryPrimitives.WriteUInt32LittleEndian(file.AsSpan(^CrcBytes), Crc32.HashToUInt32(file.AsSpan(..^CrcBytes)));
        return file;
    }

    /// <summary>The tables in a file's bytes.</summary>
    /// <exception cref="InputException">It is no table file, is damaged, or is of a later version.</exception>
    public static SoilTables Read(ReadOnlySpan<byte> file)
    {
        if (!file.StartsWith(Magic) || file.Length < HeaderBytes + (2 * SoilTables.HeaderWords) + CrcBytes)
        {
            throw new InputException("This is not a file from `grouser tables`.");
        }

        if (BinaryPrimitives.ReadInt32LittleEndian(file[4..]) is not Version and int version)
        {
            throw new InputException($"The tables are in format {version}, and this release reads format {Version}.");
        }

        ReadOnlySpan<byte> body = file[HeaderBytes..^CrcBytes];
        short[] words = new short[body.Length / 2];
        for (int word = 0; word < words.Length; word++)
        {
            words[word] = BinaryPrimitives.ReadInt16LittleEndian(body[(2 * word)..]);
        }

        SoilTables tables = new(
            words, new(BinaryPrimitives.ReadDoubleLittleEndian(file[8..]), BinaryPrimitives.ReadDoubleLittleEndian(file[16..])));
        bool whole = Crc32.HashToUInt32(file[..^CrcBytes]) == BinaryPrimitives.ReadUInt32LittleEndian(file[^CrcBytes..]);
        return whole && words[0] == SoilTables.Version && MakesSense(tables, body.Length)
            ? tables
            : throw new InputException("The tables are damaged or cut short. Make them again with `grouser tables`.");
    }

    private static bool MakesSense(SoilTables tables, int bytes) =>
        tables.Shape is { Pulls: >= 2 and < 1024, Loads: >= 2 and < 1024, Angles: >= 2 and < 1024, Turns: >= 0 }
        && bytes <= SoilTables.MaxBytes && 2L * tables.Shape.Words == bytes
        && tables.Words[7] is >= 0 and < 16 && tables.Axes.MinLoadN > 0 && tables.Axes.MaxLoadN > tables.Axes.MinLoadN;
}

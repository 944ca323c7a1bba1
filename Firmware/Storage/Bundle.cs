using System;

namespace Grouser.Firmware.Storage;

/// <summary>
/// The container of an upload and of a flash slot: parameters, tables and a mission. docs/protocol.md has the layout. It is read
/// and written a chunk at a time, because the heap has no room for a second copy of the tables.
/// </summary>
internal sealed class Bundle(ByteStore bytes)
{
    public const int ParameterSection = 0, TableSection = 1, MissionSection = 2;

    /// <summary>The length of a section that the board is to keep as it is.</summary>
    public const int Keep = -1;

    public const int ChunkBytes = 256;
    public const int MaxParameterBytes = 4096;
    public const int MinBytes = HeaderBytes + CrcBytes;
    public const int MaxBytes = MinBytes + MaxParameterBytes + SoilTable.MaxBytes + (SegmentQueue.Capacity * Segment.Bytes);

    private const int Magic = 'G' | ('R' << 8) | ('S' << 16) | ('R' << 24);

    // Version 2 differs only in that segments and tables may have exponents, which older firmware would pass over.
    private const int FirstVersion = 1, ScaledVersion = 2;
    private const int VersionAt = 4, SequenceAt = 8, LengthsAt = 12, HeaderBytes = 24, CrcBytes = 4;
    private const int Sections = 3;

    private readonly byte[] _header = bytes.Length < MinBytes ? new byte[HeaderBytes] : bytes.Read(0, HeaderBytes);

    public ByteStore Bytes => bytes;

    public int Sequence => BitConverter.ToInt32(_header, SequenceAt);

    /// <summary>Writes what the board holds, in the oldest version that can hold it.</summary>
    public static void Write(ByteStore to, int sequence, byte[] parameters, short[] tables, short[] mission, int missionWords)
    {
        bool isScaled = tables.Length > 0 && tables[SoilTable.ExponentAt] != 0;
        for (int at = Segment.Flags; at < missionWords; at += Segment.Words)
        {
            isScaled |= Segment.Exponent(mission[at]) != 0;
        }

        int crc = Crc32.Start;
        int[] header = [Magic, isScaled ? ScaledVersion : FirstVersion, sequence, parameters.Length, 2 * tables.Length, 2 * missionWords];
        foreach (int word in header)
        {
            crc = Put(to, crc, BitConverter.GetBytes(word), 4);
        }

        crc = Pad(to, Put(to, crc, parameters, parameters.Length));
        crc = Pad(to, Put(to, crc, tables, tables.Length));
        crc = Pad(to, Put(to, crc, mission, missionWords));
        to.Write(BitConverter.GetBytes(~crc), 0, CrcBytes);
    }

    /// <summary>A section's length in bytes, or <see cref="Keep"/>.</summary>
    public int Length(int section) => BitConverter.ToInt32(_header, LengthsAt + (4 * section));

    /// <summary>Where a section starts.</summary>
    public int Start(int section) => section == 0 ? HeaderBytes : Start(section - 1) + ((Length(section - 1) + 3) & ~3);

    /// <summary>Null if it is whole, or else what is wrong.</summary>
    public string? Check()
    {
        if (bytes.Length > MaxBytes || BitConverter.ToInt32(_header, 0) != Magic)
        {
            return "not a bundle";
        }

        int end = bytes.Length - CrcBytes;
        int crc = Crc32.Start;
        for (int at = 0; at < end; at += ChunkBytes)
        {
            byte[] chunk = bytes.Read(at, end - at < ChunkBytes ? end - at : ChunkBytes);
            crc = Crc32.AddAll(crc, chunk, chunk.Length);
        }

        if (~crc != BitConverter.ToInt32(bytes.Read(end, CrcBytes), 0))
        {
            return "the bundle fails its CRC";
        }

        if (BitConverter.ToInt32(_header, VersionAt) is not (FirstVersion or ScaledVersion))
        {
            return "this firmware reads only bundle versions 1 and 2";
        }

        bool sane = Length(ParameterSection) <= MaxParameterBytes;
        for (int section = 0; section < Sections; section++)
        {
            sane &= Length(section) is >= Keep and <= MaxBytes;
        }

        return sane && Start(Sections) == end ? null : "the bundle's lengths do not add up";
    }

    private static int Pad(ByteStore to, int crc) => Put(to, crc, new byte[3], -to.Length & 3);

    private static int Put(ByteStore to, int crc, byte[] chunk, int count)
    {
        if (count > 0)
        {
            to.Write(chunk, 0, count);
        }

        return Crc32.AddAll(crc, chunk, count);
    }

    private static int Put(ByteStore to, int crc, short[] words, int count)
    {
        byte[] chunk = new byte[ChunkBytes];
        for (int done = 0; done < count;)
        {
            int length = 0;
            for (; length < ChunkBytes && done < count; done++)
            {
                chunk[length++] = (byte)words[done];
                chunk[length++] = (byte)(words[done] >> 8);
            }

            crc = Put(to, crc, chunk, length);
        }

        return crc;
    }
}

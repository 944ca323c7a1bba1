namespace Grouser.Firmware.Motion;

/// <summary>The mission: a ring of segments, which a host refills if the mission is longer.</summary>
internal sealed class SegmentQueue
{
    public const int Capacity = 96;

    public readonly short[] Words = new short[Capacity * Segment.Words];

    /// <summary>How many segments have been given, and how many of those have been played.</summary>
    public int Count, Taken;

    /// <summary>The last segment has been given.</summary>
    public bool IsComplete;

    /// <summary>Streaming has overwritten the start, so it cannot be played again.</summary>
    public bool IsSpent => Count > Capacity;

    public int Free => Capacity - (Count - Taken);

    /// <summary>Null if some bytes are a mission, or else what is wrong.</summary>
    public static string? Check(ByteStore bytes, int start, int length)
    {
        if (length > Capacity * Segment.Bytes || (length > 0 && length % Segment.Bytes != 0))
        {
            return "a mission is up to 96 segments of 68 bytes";
        }

        for (int at = 0; at < length; at += Segment.Bytes)
        {
            byte[] segment = bytes.Read(start + at, Segment.Bytes);
            if (!Segment.IsValid(segment, 0) || (Segment.IsLast(segment, 0) && at + Segment.Bytes < length))
            {
                return "segment " + (at / Segment.Bytes).ToString() + " has a bad duration or end";
            }
        }

        return null;
    }

    /// <summary>Replaces the mission with bytes that have passed <see cref="Check"/>.</summary>
    public void Load(ByteStore bytes, int start, int length)
    {
        bytes.Read(start, Words, length / 2);
        Count = length / Segment.Bytes;
        Taken = 0;
        IsComplete = length > 0 && (Words[((Count - 1) * Segment.Words) + Segment.Flags] & Segment.EndFlag) != 0;
    }

    /// <summary>Copies in one half of a valid segment, 0 and then 1. The second half adds it to the mission.</summary>
    public void Append(byte[] bytes, int at, int half)
    {
        const int Half = Storage.Words.Block;
        Storage.Words.CopyBlock(bytes, at + (2 * Half * half), Words, (Count % Capacity * Segment.Words) + (Half * half), Half);
        if (half == 1)
        {
            IsComplete = Segment.IsLast(bytes, at);
            Count++;
        }
    }

    /// <summary>
    /// Where the next segment is in <see cref="Words"/>. Staging outranks the console, so it is read before it is reused.
    /// </summary>
    public int Take() => Taken++ % Capacity * Segment.Words;
}

namespace Grouser.Firmware.Storage;

/// <summary>Turns little-endian bytes into 16-bit words, which the interpreter can read without a call.</summary>
internal static class Words
{
    /// <summary>The most that <see cref="CopyBlock"/> takes at once: half a segment.</summary>
    public const int Block = Segment.Words / 2;

    public static void CopyBlock(byte[] bytes, int at, short[] words, int to, int count)
    {
        for (int i = 0; i < Block && i < count; i++)
        {
            words[to + i] = (short)((bytes[at + 1] << 8) + bytes[at]);
            at += 2;
        }
    }
}

namespace Grouser.Firmware.Text;

/// <summary>CRC-32 (IEEE 802.3). It is kept in an int, as the interpreter's unsigned arithmetic differs from .NET's.</summary>
internal static class Crc32
{
    /// <summary>The state before any byte. The CRC is the complement of the state after the last.</summary>
    public const int Start = -1;

    /// <summary>The most bytes that <see cref="Add"/> takes at once.</summary>
    public const int BlockBytes = 32;

    private static readonly int[] Table = MakeTable();

    /// <summary>Advances a state over up to <see cref="BlockBytes"/> bytes.</summary>
    public static int Add(int state, byte[] bytes, int at, int end)
    {
        // Four bytes a turn, as the loop would otherwise cost almost as much as the sum.
        int[] table = Table;
        int count = end - at < BlockBytes ? end - at : BlockBytes;
        for (int i = 3; i < BlockBytes && i < count; i += 4)
        {
            state = table[(state ^ bytes[at]) & 0xFF] ^ (state >>> 8);
            state = table[(state ^ bytes[at + 1]) & 0xFF] ^ (state >>> 8);
            state = table[(state ^ bytes[at + 2]) & 0xFF] ^ (state >>> 8);
            state = table[(state ^ bytes[at + 3]) & 0xFF] ^ (state >>> 8);
            at += 4;
        }

        for (int i = 0; i < 3 && i < (count & 3); i++)
        {
            state = table[(state ^ bytes[at + i]) & 0xFF] ^ (state >>> 8);
        }

        return state;
    }

    /// <summary>Advances a state over the first bytes of an array, however many.</summary>
    public static int AddAll(int state, byte[] bytes, int length)
    {
        for (int at = 0; at < length; at += BlockBytes)
        {
            state = Add(state, bytes, at, length);
        }

        return state;
    }

    private static int[] MakeTable()
    {
        const int Polynomial = unchecked((int)0xEDB88320);
        int[] table = new int[256];
        for (int i = 0; i < table.Length; i++)
        {
            int entry = i;
            for (int bit = 0; bit < 8; bit++)
            {
                entry = (entry >>> 1) ^ (-(entry & 1) & Polynomial);
            }

            table[i] = entry;
        }

        return table;
    }
}

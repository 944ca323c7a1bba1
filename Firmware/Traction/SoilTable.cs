using Grouser.Hardware;

namespace Grouser.Firmware.Traction;

/// <summary>The soil tables' words and header. docs/protocol.md has the layout.</summary>
internal sealed class SoilTable
{
    public const int MaxBytes = 12288;
    public const int HeaderWords = 8, RangeWords = 2, NodeWords = 2, TurnWords = 6;

    /// <summary>The header's word by whose power of two the full-scale torque is multiplied.</summary>
    public const int ExponentAt = 7;

    /// <summary>Empty if there are no tables.</summary>
    public short[] Words = new short[0];

    public int Pulls, Loads, Angles, Turns, RestLoad;
    public double FullScaleNm;

    /// <summary>There are tables, and traction is not off.</summary>
    public bool IsUsed;

    private const int Version = 1;

    /// <summary>Null if some bytes are tables, or else what is wrong.</summary>
    public static string? Check(ByteStore bytes, int start, int length)
    {
        if (length <= 0)
        {
            return null;
        }

        short[] header = new short[HeaderWords];
        bytes.Read(start, header, length is < 2 * HeaderWords or > MaxBytes ? 0 : HeaderWords);
        if (header[0] != Version)
        {
            return "tables are version 1, of at most 12288 bytes";
        }

        var table = new SoilTable();
        table.ReadHeader(header);
        int rowWords = RangeWords + (NodeWords * table.Pulls);
        long rows = (long)table.Loads * table.Angles;
        if (table.Pulls < 2 || table.Loads < 1 || table.Angles < 1 || table.Turns is < 0 or 1 || table.RestLoad < 0
            || table.FullScaleNm == 0 || 2 * (HeaderWords + (rows * rowWords) + (table.Turns * TurnWords)) != length)
        {
            return "the tables do not match their header";
        }

        for (int row = 0; row < rows; row++)
        {
            bytes.Read(start + (2 * (HeaderWords + (row * rowWords))), header, RangeWords);
            if (header[0] >= header[1])
            {
                return "table row " + row.ToString() + " has no range of pull";
            }
        }

        return null;
    }

    /// <summary>Replaces the tables with bytes that have passed <see cref="Check"/>.</summary>
    public void Load(ByteStore bytes, int start, int length)
    {
        IsUsed = false;
        if (2 * Words.Length != length)
        {
            // Let go of the old ones first, so that the heap need not hold both. The runtime does not compact before it gives up.
            Words = new short[0];
            _ = Chip.Collect(compact: true);
            Words = new short[length / 2];
        }

        bytes.Read(start, Words, Words.Length);
        ReadHeader(length == 0 ? new short[HeaderWords] : Words);
    }

    public void Configure(Parameters parameters) => IsUsed = Words.Length > 0 && parameters.Whole(Parameter.Traction) != 0;

    private void ReadHeader(short[] header)
    {
        Pulls = header[1];
        Loads = header[2];
        Angles = header[3];
        Turns = header[4];
        RestLoad = header[5];
        FullScaleNm = ((long)(header[6] & 0xFFFF) << (header[ExponentAt] & 0x1F)) / 1000.0;
    }
}

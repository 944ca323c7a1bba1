namespace Grouser.Firmware.Traction;

/// <summary>Packs into a piece's tag what the estimators need to know of it when it plays.</summary>
internal static class PieceTag
{
    /// <summary>The feed-forward that is friction and inertia, and not soil, is the tag shifted by this; mV.</summary>
    public const int BiasShift = 44;

    /// <param name="load">The table's row, as a segment gives it.</param>
    /// <param name="angle">The same.</param>
    /// <param name="firstNode">At which the piece's cells start.</param>
    /// <param name="biasMv">See <see cref="BiasShift"/>.</param>
    public static long Of(int load, int angle, long firstNode, long biasMv) =>
        (biasMv << BiasShift) + (firstNode << 32) + ((long)(load & 0xFFFF) << 16) + (angle & 0xFFFF);

    public static int Load(long tag) => (short)(tag >> 16);

    public static int Angle(long tag) => (short)tag;

    public static int FirstNode(long tag) => (int)(tag >> 32) & 0xFFF;
}

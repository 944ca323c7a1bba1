namespace Grouser.Firmware.Traction;

/// <summary>Converts between slip and stretch, which is the share of the hub's speed by which the rim is faster.</summary>
internal static class Slip
{
    /// <summary>The slip in a piece's packed pair.</summary>
    public static double Of(long soil) => ((int)soil >> Piece.SlipShift) / (double)Numbers.Q14;

    public static double StretchOf(long soil) => ToStretch(Of(soil));

    /// <summary>s / (1 - s) when driving, and s when braking.</summary>
    public static double ToStretch(double slip) => slip > 0 ? slip / (1 - slip) : slip;

    public static double FromStretch(double stretch) => stretch > 0 ? stretch / (1 + stretch) : stretch;
}

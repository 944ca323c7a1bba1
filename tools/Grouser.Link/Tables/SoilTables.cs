using System.Buffers.Binary;
using Grouser.Model;
using Grouser.Terrain;

namespace Grouser.Link;

/// <summary>
/// A wheel model turned inside out for the firmware: slip and torque from the pull that a wheel must deliver, over load and
/// slip angle, in fixed point. docs/protocol.md gives the layout.
/// </summary>
public sealed class SoilTables
{
    /// <summary>The most that a board holds.</summary>
    public const int MaxBytes = 12288;

    internal const short Version = 1;
    internal const int HeaderWords = 8;
    internal const int TurnWords = 6;
    internal const int OneQ12 = 1 << 12;
    internal const int OneQ14 = 1 << 14;

    private readonly short[] _words;

    internal SoilTables(short[] words, TableAxes axes) => (_words, Axes) = (words, axes);

    /// <summary>The size on the board.</summary>
    public int Bytes => 2 * _words.Length;

    /// <summary>The greatest torque in the tables, of either sign.</summary>
    public double FullScaleTorqueNm => Math.ScaleB((ushort)_words[6], _words[7]) / 1000;

    /// <summary>The lightest wheel load that they cover.</summary>
    public double MinLoadN => Axes.MinLoadN;

    /// <summary>The heaviest.</summary>
    public double MaxLoadN => Axes.MaxLoadN;

    internal TableAxes Axes { get; }

    internal TableShape Shape => new(_words[1], _words[2], _words[3], _words[4]);

    internal ReadOnlySpan<short> Words => _words;

    /// <summary>Inverts a wheel model for a rover, on every core.</summary>
    /// <param name="rover">Gives the range of loads, and the turns.</param>
    /// <param name="model">The rover's wheel on a soil.</param>
    /// <exception cref="InputException">
    /// The model does not balance the load, or the firmware cannot drive such a rover.
    /// </exception>
    /// <exception cref="InfeasibleException">The soil cannot carry the rover, or gives it no pull.</exception>
    public static SoilTables Build(Rover rover, IWheelModel model) => new TableBuilder(rover, model).Build();

    /// <summary>The tables section of a bundle.</summary>
    public byte[] ToBytes()
    {
        byte[] bytes = new byte[Bytes];
        for (int word = 0; word < _words.Length; word++)
        {
            BinaryPrimitives.WriteInt16LittleEndian(bytes.AsSpan(2 * word), _words[word]);
        }

        return bytes;
    }

    /// <summary>Looks a forward-running wheel up in the board's integer arithmetic. Values beyond an axis take its end.</summary>
    public (double Slip, double TorqueNm) Read(double loadN, double slipAngleRad, double pullN) =>
        Row(Axes.LoadQ15(loadN), TableAxes.AngleQ15(slipAngleRad)).Read(Fixed(pullN / loadN, OneQ12));

    /// <summary>
    /// A demand whose pull is nudged, by at most a cell, to where the board reads the slip that the balance found. A gentle bend
    /// rests on a difference in slip between the sides that is no larger than the tables' own error, so a mission cannot bear that.
    /// </summary>
    internal WheelDemand Aim(WheelDemand demand)
    {
        if (!(demand.HubSpeedMS > 0) || demand.SlipAngleRad > TractionCurve.MaxAngleRad)
        {
            return demand;
        }

        int sense = demand.Backwards ? -1 : 1;
        double stretch = sense * demand.SlipSpeedMS / demand.HubSpeedMS, slip = stretch > 0 ? stretch / (1 + stretch) : stretch;
        TableRow row = Row(Axes.LoadQ15(demand.LoadN), TableAxes.AngleQ15(demand.SlipAngleRad));
        int pullQ12 = Fixed(sense * demand.PullN / demand.LoadN, OneQ12), reach = (int)Math.Ceiling(row.CellQ12);
        (int low, int high) = (pullQ12 - reach, pullQ12 + reach);
        if (slip <= row.Read(low).Slip || slip >= row.Read(high).Slip)
        {
            return demand;
        }

        while (high - low > 1)
        {
            int middle = (low + high) >> 1;
            (low, high) = row.Read(middle).Slip < slip ? (middle, high) : (low, middle);
        }

        int nearest = slip - row.Read(low).Slip < row.Read(high).Slip - slip ? low : high;
        return demand with { PullN = sense * demand.LoadN * nearest / OneQ12 };
    }

    internal TableRow Row(int loadQ15, int angleQ15) => new(this, loadQ15, angleQ15);

    /// <summary>The nearest 16-bit value on a scale.</summary>
    internal static short Fixed(double value, int one) =>
        (short)Math.Clamp(Math.Round(value * one), -short.MaxValue, short.MaxValue);
}

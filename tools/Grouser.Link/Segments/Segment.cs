using System.Buffers.Binary;
using Grouser.Model;

namespace Grouser.Link;

/// <summary>One wheel's part of a <see cref="Segment"/>, in the board's units. A count is scaled by the segment's exponent.</summary>
/// <param name="TravelQ8">As if rolling without slip, in 1/256 counts.</param>
/// <param name="EndSpeed">That speed at the end, in counts/s.</param>
/// <param name="EndHubSpeed">The hub's whole speed over the ground at the end, in counts/s; never negative.</param>
/// <param name="StartPullQ12">Pull over load at the start, positive forwards.</param>
/// <param name="EndPullQ12">Pull over load at the end.</param>
/// <param name="LoadQ15">As a share of the tables' axis.</param>
/// <param name="AngleQ15">The slip angle as a share of its axis; the bitwise complement where the wheel runs backwards.</param>
public readonly record struct WheelSegment(
    int TravelQ8, short EndSpeed, short EndHubSpeed, short StartPullQ12, short EndPullQ12, short LoadQ15, short AngleQ15);

/// <summary>
/// A stretch of a mission as the board plays it: a cubic in time for each wheel. docs/protocol.md gives the layout.
/// </summary>
/// <param name="DurationMs"><see cref="MinDurationMs"/> to <see cref="MaxDurationMs"/>.</param>
/// <param name="IsLast">Whether the mission ends with it.</param>
/// <param name="Wheels">Always four; those that a rover lacks are zero.</param>
public sealed record Segment(int DurationMs, bool IsLast, IReadOnlyList<WheelSegment> Wheels)
{
    /// <summary>The size on the wire.</summary>
    public const int Bytes = 68;

    /// <summary>The board needs this long to prepare the next one.</summary>
    public const int MinDurationMs = 50;

    /// <summary>The longest that the board's arithmetic holds.</summary>
    public const int MaxDurationMs = 16000;

    /// <summary>The least <see cref="Exponent"/>.</summary>
    public const int MinExponent = -8;

    /// <summary>The greatest <see cref="Exponent"/>.</summary>
    public const int MaxExponent = 7;

    internal const int WheelCount = 4;

    /// <summary>
    /// Each wheel's travel and speeds are in units of 2 to this power counts: above 0 for a fine encoder whose speed would not
    /// fit, and below for a coarse one. Firmware that does not name its runtime knows only 0.
    /// </summary>
    public int Exponent { get; init; }

    /// <summary>A whole mission in plain counts, for firmware that knows no <see cref="Exponent"/>.</summary>
    /// <exception cref="InfeasibleException">Its speeds do not fit.</exception>
    public static IReadOnlyList<Segment> WithoutExponent(IReadOnlyList<Segment> mission)
    {
        if (mission.Any(segment => segment.Exponent > 0))
        {
            throw new InfeasibleException(
                "This board's firmware follows at most 32767 encoder counts a second. Update it with `grouser flash`, or drive slower.");
        }

        // Travel is rounded from the start of the mission, so that rounding never adds up.
        double[] totalsQ8 = new double[WheelCount];
        WheelSegment Plain(WheelSegment part, int wheel, double unit)
        {
            double beforeQ8 = Math.Round(totalsQ8[wheel]);
            totalsQ8[wheel] += part.TravelQ8 * unit;
            return part with
            {
                TravelQ8 = (int)(Math.Round(totalsQ8[wheel]) - beforeQ8),
                EndSpeed = (short)Math.Round(part.EndSpeed * unit),
                EndHubSpeed = (short)Math.Round(part.EndHubSpeed * unit),
            };
        }

        return
        [
            .. mission.Select(segment => segment.Exponent == 0 ? segment : new Segment(
                segment.DurationMs, segment.IsLast,
                [.. segment.Wheels.Select((part, wheel) => Plain(part, wheel, Math.ScaleB(1, segment.Exponent)))])),
        ];
    }

    /// <summary>The form in a bundle, or in a <c>seg</c> command.</summary>
    public byte[] ToBytes()
    {
        byte[] bytes = new byte[Bytes];
        int at = 0;
        void Put(params ReadOnlySpan<int> words)
        {
            foreach (int word in words)
            {
                BinaryPrimitives.WriteInt16LittleEndian(bytes.AsSpan(at), (short)word);
                at += 2;
            }
        }

        Put(DurationMs, (IsLast ? 1 : 0) | ((Exponent & 0xF) << 8));
        foreach (WheelSegment wheel in Wheels)
        {
            Put(wheel.TravelQ8, wheel.TravelQ8 >> 16, wheel.EndSpeed, wheel.EndHubSpeed);
            Put(wheel.StartPullQ12, wheel.EndPullQ12, wheel.LoadQ15, wheel.AngleQ15);
        }

        return bytes;
    }
}

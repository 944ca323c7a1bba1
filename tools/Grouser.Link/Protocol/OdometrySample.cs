using System.Globalization;
using Grouser.Model;

namespace Grouser.Link;

/// <summary>Whether a board's motors may drive.</summary>
public enum BoardState
{
    /// <summary>They are off.</summary>
    Disarmed,

    /// <summary>They drive, or hold their position.</summary>
    Armed,

    /// <summary>A fault is latched.</summary>
    Fault,
}

/// <summary>One <c>od</c> line: where the board believes that it is, and how it moves.</summary>
/// <param name="Uptime">When it was true, on the board's clock.</param>
/// <param name="Pose">To a millimetre and a milliradian; the heading is -pi to pi.</param>
/// <param name="Velocity">In the body's frame.</param>
/// <param name="WheelAnglesRad">For fl, fr, rl and rr; 0 to 2 pi.</param>
/// <param name="BatteryV">Sensed, or else assumed.</param>
/// <param name="State">Whether the motors may drive.</param>
/// <param name="HasGyro">Whether a gyro gives the heading and the turn rate.</param>
public sealed record OdometrySample(
    TimeSpan Uptime, Pose Pose, Twist Velocity, IReadOnlyList<double> WheelAnglesRad, double BatteryV, BoardState State, bool HasGyro)
{
    private const int Fields = 13;
    private const int Modulus = 997;
    private const int StateBits = 3;
    private const int GyroBit = 4;
    private const double Milli = 1e-3;

    /// <summary>The line as it came.</summary>
    public string Text { get; init; } = "";

    /// <summary>Null if the line is damaged.</summary>
    internal static OdometrySample? Parse(string line)
    {
        // No field has more digits, so that neither the sum nor the time can overflow.
        const long Largest = 100_000_000_000_000;
        string[] words = line.Split(' ');
        long[] n = new long[Fields + 1];
        for (int at = 0; at < n.Length; at++)
        {
            if (words.Length != n.Length + 1
                || !long.TryParse(words[at + 1], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out n[at])
                || n[at] is < -Largest or > Largest)
            {
                return null;
            }
        }

        long flags = n[12];
        bool whole = ((n[..Fields].Sum() % Modulus) + Modulus) % Modulus == n[Fields] && (flags & StateBits) != StateBits;
        return !whole ? null : new(
            TimeSpan.FromMilliseconds(n[0]), new Pose(n[1] * Milli, n[2] * Milli, n[3] * Milli), new Twist(n[4], n[5], n[6]) * Milli,
            [.. n[7..11].Select(angle => angle * Milli)], n[11] / 100.0, (BoardState)(flags & StateBits), (flags & GyroBit) != 0)
        {
            Text = line,
        };
    }
}

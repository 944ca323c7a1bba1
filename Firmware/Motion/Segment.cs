namespace Grouser.Firmware.Motion;

/// <summary>Where things are in a segment's 16-bit words. docs/protocol.md gives their meaning and scale.</summary>
internal static class Segment
{
    public const int DurationMs = 0, Flags = 1, FirstWheel = 2;

    /// <summary>Within a wheel's words.</summary>
    public const int TravelLow = 0, TravelHigh = 1, EndSpeed = 2, EndHubSpeed = 3, StartPull = 4, EndPull = 5, Load = 6, Angle = 7;

    public const int WheelWords = 8;
    public const int Words = FirstWheel + (Wheels.Count * WheelWords);
    public const int Bytes = 2 * Words;
    public const int EndFlag = 1;
    public const int MinMs = 50, MaxMs = 16000;

    /// <summary>Travel is in these parts of a count.</summary>
    public const int TravelScale = 256;

    /// <summary>Travel and speeds are multiplied by two to the power of an exponent, which is in bits 8 to 11 of the flags.</summary>
    public const int LeastExponent = -8, MostExponent = 7;

    public static int Exponent(int flags) => (flags << 20) >> 28;

    public static short FlagsOf(int exponent) => (short)((exponent & 0xF) << 8);

    /// <summary>Whether a segment's bytes have a duration in range and, if they end a mission, end it at rest.</summary>
    public static bool IsValid(byte[] bytes, int at)
    {
        int durationMs = (bytes[at + 1] << 8) + bytes[at];
        int speeds = 0;
        for (int i = 0; i < Wheels.Count; i++)
        {
            int speedAt = at + (2 * (FirstWheel + EndSpeed)) + (2 * WheelWords * i);
            speeds |= bytes[speedAt] | bytes[speedAt + 1];
        }

        return durationMs is >= MinMs and <= MaxMs && (speeds == 0 || !IsLast(bytes, at));
    }

    public static bool IsLast(byte[] bytes, int at) => (bytes[at + (2 * Flags)] & EndFlag) != 0;
}

namespace Grouser.Firmware.Text;

/// <summary>Reads and writes decimal numbers, without allocating.</summary>
internal static class Decimals
{
    public const int MaxPlaces = 6;

    /// <summary>The most characters in a number that is written: a sign, a point and the digits.</summary>
    public const int MaxWritten = MaxDigits + 2;

    /// <summary>What <see cref="Parse"/> returns for anything else. No text that it accepts is this large.</summary>
    public const double NotANumber = 1e99;

    /// <summary>The most characters in a number that is read.</summary>
    public const int MaxRead = 24;

    private const int MaxDigits = 14;
    private const int ExponentDigits = 3;

    // Far beyond any range, and far from overflowing whatever it is multiplied by.
    private const double Huge = 1e30;
    private const double Largest = 99_999_999_999_999;

    private static readonly long[] Scales = [1, 10, 100, 1000, 10_000, 100_000, 1_000_000];

    /// <summary>Reads an optional sign, digits with at most one point, and an optional exponent such as <c>e-05</c>.</summary>
    public static double Parse(byte[] text, int at, int length)
    {
        if (length is <= 0 or > MaxRead)
        {
            return NotANumber;
        }

        int end = at + length;
        int first = text[at];
        at += first is '-' or '+' ? 1 : 0;

        // Where the text would end if it had no digit.
        int start = at;
        double value = 0;

        // Zero until the point, and then ten to the power of the digits since.
        double scale = 0;
        for (int i = 0; i < MaxRead && at < end; i++)
        {
            int digit = text[at++] - '0';
            if (digit is >= 0 and <= 9)
            {
                value = (value * 10) + digit;
                scale *= 10;
            }
            else if (digit == '.' - '0' && scale == 0)
            {
                scale = 1;
                start++;
            }
            else
            {
                return digit is 'e' - '0' or 'E' - '0' && at - 1 > start
                    ? Scale((first == '-' ? -value : value) / (scale == 0 ? 1 : scale), text, at, end)
                    : NotANumber;
            }
        }

        return at > start ? (first == '-' ? -value : value) / (scale == 0 ? 1 : scale) : NotANumber;
    }

    /// <summary>Writes a number to at most so many places, with no trailing zeros, and returns where it ends.</summary>
    /// <param name="buffer">With room for <see cref="MaxWritten"/> bytes.</param>
    /// <param name="at">Where to write.</param>
    /// <param name="value">Limited to what fourteen digits can show.</param>
    /// <param name="places">0 to <see cref="MaxPlaces"/>.</param>
    public static int Write(byte[] buffer, int at, double value, int places)
    {
        long scale = Scales[places];
        double size = ((value < 0 ? -value : value) * scale) + 0.5;
        long digits = (long)(size < Largest ? size : Largest);
        if (value < 0 && digits != 0)
        {
            buffer[at++] = (byte)'-';
        }

        long whole = digits / scale;
        at += whole < 10 ? 1 : whole < 100 ? 2 : CountDigits(whole);
        buffer[at - 1] = (byte)('0' + (whole % 10));
        for (int i = 2; i < MaxDigits + 1 && (whole /= 10) != 0; i++)
        {
            buffer[at - i] = (byte)('0' + (whole % 10));
        }

        if ((digits %= scale) != 0)
        {
            buffer[at++] = (byte)'.';
            for (int i = 0; i < MaxPlaces && digits != 0; i++)
            {
                buffer[at++] = (byte)('0' + (digits / (scale /= 10)));
                digits %= scale;
            }
        }

        return at;
    }

    /// <summary>A number as a string, for messages that are made while disarmed.</summary>
    public static string Text(double value)
    {
        byte[] bytes = new byte[MaxWritten];
        char[] letters = new char[Write(bytes, 0, value, MaxPlaces)];
        for (int i = 0; i < letters.Length; i++)
        {
            letters[i] = (char)bytes[i];
        }

        return new string(letters);
    }

    /// <summary>Multiplies by ten to the power of the signed whole number in some text.</summary>
    private static double Scale(double value, byte[] text, int at, int end)
    {
        bool isNegative = at < end && text[at] == '-';
        at += isNegative || (at < end && text[at] == '+') ? 1 : 0;
        int exponent = at < end && end - at <= ExponentDigits ? 0 : -1;
        for (int i = 0; i < ExponentDigits && at < end && exponent >= 0; i++)
        {
            int digit = text[at++] - '0';
            exponent = digit is >= 0 and <= 9 ? (10 * exponent) + digit : -1;
        }

        if (exponent < 0)
        {
            return NotANumber;
        }

        // By squaring. Beyond 10^127 nothing that is read can tell the difference.
        double power = 1;
        double square = 10;
        exponent = exponent < 127 ? exponent : 127;
        for (int i = 0; i < 7 && exponent != 0; i++)
        {
            power *= (exponent & 1) != 0 ? square : 1;
            square *= square;
            exponent >>= 1;
        }

        return isNegative ? value / power : Numbers.Limit(value * power, Huge);
    }

    private static int CountDigits(long whole)
    {
        int count = 3;
        for (; count < MaxDigits && (whole /= 10) >= 100; count++)
        {
        }

        return count;
    }
}

using System.Globalization;
using System.Text.RegularExpressions;

namespace Grouser.Link;

/// <summary>
/// Reads NMEA 0183. GGA sentences give the fixes, since only they tell the quality; RMC serves for a receiver that sends no GGA.
/// The checksum has only eight bits, so each field must also have exactly its proper form.
/// </summary>
public sealed partial class NmeaReader : IGnssReader
{
    // A receiver that sends both may put RMC first, so one RMC without a GGA proves nothing.
    private const int RmcsWithoutGga = 3;

    private const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;

    private int _rmcsSinceGga;

    /// <inheritdoc/>
    public GnssFix? Read(string line)
    {
        // A receiver may put binary messages between sentences, so a line need not start with one.
        Match sentence = Sentence().Match(line);
        if (!sentence.Success
            || Checksum(sentence.Groups["body"].ValueSpan) != Convert.FromHexString(sentence.Groups["sum"].ValueSpan)[0])
        {
            return null;
        }

        string[] fields = sentence.Groups["body"].Value.Split(',');
        if (fields[0].EndsWith("GGA", StringComparison.Ordinal))
        {
            _rmcsSinceGga = 0;
            return Gga(fields);
        }

        _rmcsSinceGga = Math.Min(_rmcsSinceGga + 1, RmcsWithoutGga);
        return _rmcsSinceGga == RmcsWithoutGga ? Rmc(fields) : null;
    }

    /// <summary>The exclusive or of the characters between <c>$</c> and <c>*</c>.</summary>
    internal static int Checksum(ReadOnlySpan<char> body)
    {
        int sum = 0;
        foreach (char letter in body)
        {
            sum ^= letter;
        }

        return sum;
    }

    private static GnssFix? Gga(string[] fields)
    {
        if (fields is not [_, string time, _, _, _, _, string kind, _, string hdop, string altitude, _, string geoid, ..])
        {
            return null;
        }

        // The other kinds are no fix, dead reckoning, a position typed in, and a simulation.
        GnssQuality? quality = kind switch
        {
            "1" or "3" => GnssQuality.Standalone,
            "2" or "9" => GnssQuality.Differential,
            "4" => GnssQuality.RtkFixed,
            "5" => GnssQuality.RtkFloat,
            _ => null,
        };
        return Fix(time, fields.AsSpan(2, 4), quality) is { } fix
            ? fix with { Hdop = Number(hdop) ?? 1, HeightM = Number(altitude) + Number(geoid) ?? double.NaN }
            : null;
    }

    private static GnssFix? Rmc(string[] fields)
    {
        const int ModeField = 12;
        GnssQuality? quality = fields.ElementAtOrDefault(ModeField) switch
        {
            null or "" or "A" or "P" => GnssQuality.Standalone,
            "D" => GnssQuality.Differential,
            "F" => GnssQuality.RtkFloat,
            "R" => GnssQuality.RtkFixed,
            _ => null,
        };
        return fields is [_, string time, "A", _, _, _, _, _, _, _, ..] ? Fix(time, fields.AsSpan(3, 4), quality) : null;
    }

    private static GnssFix? Fix(string time, ReadOnlySpan<string> place, GnssQuality? quality) =>
        (TimeOfDay(time), Degrees(place[0], place[1], "N", "S", 90), Degrees(place[2], place[3], "E", "W", 180), quality)
            is ({ } timeOfDay, { } latitudeDeg, { } longitudeDeg, { } known)
            ? new(timeOfDay, latitudeDeg, longitudeDeg, known)
            : null;

    /// <summary>From hhmmss.ss.</summary>
    private static TimeSpan? TimeOfDay(string text) => Clock().IsMatch(text)
        ? TimeSpan.FromMilliseconds(Math.Round(1000 * ((3600 * Number(text[..2])) + (60 * Number(text[2..4])) + Number(text[4..])) ?? 0))
        : null;

    /// <summary>From ddmm.mm, or dddmm.mm for a longitude, and the letter of the hemisphere.</summary>
    private static double? Degrees(string text, string side, string positive, string negative, int most)
    {
        Match angle = Angle().Match(text);
        double? degrees = Number(angle.Groups["degrees"].Value) + (Number(angle.Groups["minutes"].Value) / 60);
        bool isProper = angle.Groups["degrees"].Length == (most > 99 ? 3 : 2) && degrees <= most;
        return !isProper ? null : side == positive ? degrees : side == negative ? -degrees : null;
    }

    private static double? Number(string text) =>
        double.TryParse(text, Plain, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) ? value : null;

    [GeneratedRegex(@"\$(?<body>[A-OQ-Z][A-Z](GGA|RMC),[-A-Za-z0-9,.]{0,150})\*(?<sum>[0-9A-Fa-f]{2})\s*\z")]
    private static partial Regex Sentence();

    [GeneratedRegex(@"\A([01][0-9]|2[0-3])[0-5][0-9]([0-5][0-9]|60)(\.[0-9]+)?\z")]
    private static partial Regex Clock();

    [GeneratedRegex(@"\A(?<degrees>[0-9]{2,3})(?<minutes>[0-5][0-9]\.[0-9]+)\z")]
    private static partial Regex Angle();
}

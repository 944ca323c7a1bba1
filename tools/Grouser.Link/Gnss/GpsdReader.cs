using System.Text.Json;

namespace Grouser.Link;

/// <summary>
/// Reads the reports of gpsd, the service that shares a receiver among programs. Its own error estimates take no account of RTK, so
/// fixes are weighted by their quality and dilution, as NMEA's are.
/// </summary>
public sealed class GpsdReader : IGnssReader
{
    /// <summary>Asks gpsd to start reporting.</summary>
    public const string Request = """?WATCH={"enable":true,"json":true};""" + "\n";

    private double _hdop = 1;
    private string? _device;

    /// <inheritdoc/>
    public GnssFix? Read(string line)
    {
        try
        {
            using JsonDocument document = JsonDocument.Parse(line);
            JsonElement report = document.RootElement;

            // With two receivers, the positions of two antennas would alternate. One is followed until it loses its fix.
            if (_device is not null && Text(report, "device") != _device)
            {
                return null;
            }

            // A receiver that is unplugged may come back under another name.
            _device = Text(report, "class") == "DEVICE" ? null : _device;
            _hdop = Number(report, "hdop") ?? _hdop;
            if (Text(report, "class") != "TPV")
            {
                return null;
            }

            GnssFix? fix = Fix(report);
            _device = fix is null ? null : Text(report, "device");
            return fix;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            return null;
        }
    }

    private static string? Text(JsonElement report, string key) =>
        report.TryGetProperty(key, out JsonElement value) ? value.GetString() : null;

    private static double? Number(JsonElement report, string key) =>
        report.TryGetProperty(key, out JsonElement value) && value.TryGetDouble(out double n) && double.IsFinite(n) ? n : null;

    private GnssFix? Fix(JsonElement report)
    {
        // The other statuses are unknown, dead reckoning, a surveyed place and a simulation.
        GnssQuality? quality = Number(report, "status") switch
        {
            null or 1 or 6 or 9 => GnssQuality.Standalone,
            2 => GnssQuality.Differential,
            3 => GnssQuality.RtkFixed,
            4 => GnssQuality.RtkFloat,
            _ => null,
        };
        return (Number(report, "mode"), Number(report, "lat"), Number(report, "lon"), quality)
                is ( >= 2, >= -90 and <= 90 and double latitudeDeg, >= -180 and <= 180 and double longitudeDeg, { } known)
            && report.TryGetProperty("time", out JsonElement time) && time.TryGetDateTimeOffset(out DateTimeOffset utc)
            ? new(utc.UtcDateTime.TimeOfDay, latitudeDeg, longitudeDeg, known)
            {
                Hdop = _hdop,
                HeightM = Number(report, "altHAE") ?? double.NaN,
            }
            : null;
    }
}

namespace Grouser.Link;

/// <summary>How a satellite receiver came by a position, from the roughest way to the finest.</summary>
public enum GnssQuality
{
    /// <summary>From the satellites alone.</summary>
    Standalone,

    /// <summary>With corrections to their ranges, from a satellite (SBAS) or a base.</summary>
    Differential,

    /// <summary>With a base's carrier phase, before the whole cycles have been resolved.</summary>
    RtkFloat,

    /// <summary>With them resolved.</summary>
    RtkFixed,
}

/// <summary>A position that a satellite receiver has measured.</summary>
/// <param name="TimeOfDay">When it was true, in UTC by the receiver's clock.</param>
/// <param name="LatitudeDeg">-90 to 90, on WGS 84.</param>
/// <param name="LongitudeDeg">-180 to 180.</param>
/// <param name="Quality">How it was found.</param>
public sealed record GnssFix(TimeSpan TimeOfDay, double LatitudeDeg, double LongitudeDeg, GnssQuality Quality)
{
    /// <summary>The horizontal dilution of precision: how much the satellites' places in the sky magnify errors. 1 is open sky.</summary>
    public double Hdop { get; init; } = 1;

    /// <summary>Above the ellipsoid; NaN if the receiver does not say.</summary>
    public double HeightM { get; init; } = double.NaN;

    /// <summary>The standard deviation along each axis, estimated: what is typical of its quality, times any dilution above 1.</summary>
    public double NoiseM => Math.Clamp(Hdop, 1, 50) * Quality switch
    {
        GnssQuality.RtkFixed => 0.02,
        GnssQuality.RtkFloat => 0.3,
        GnssQuality.Differential => 0.8,
        _ => 2,
    };
}

/// <summary>A fix, and how long ago it was true.</summary>
public sealed record GnssReading(GnssFix Fix, TimeSpan Age);

/// <summary>A satellite receiver on the rover.</summary>
public interface IGnssReceiver : IDisposable
{
    /// <summary>What a person should know while no fixes come, such as that the port is gone.</summary>
    string Trouble { get; }

    /// <summary>The newest fix since the last call; null if there is none. It never waits.</summary>
    GnssReading? Take();
}

/// <summary>Finds fixes in the lines that a receiver, or a server for one, sends.</summary>
public interface IGnssReader
{
    /// <summary>Takes in the next line. Null unless it is whole, and holds a measured position. No line makes it throw.</summary>
    GnssFix? Read(string line);
}

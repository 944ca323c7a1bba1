using Grouser.Link;
using Grouser.Model;

namespace Grouser.Reports;

/// <summary>Lays out each message that Grouser sends, in the order of its fields in <see cref="MessageTypes"/>.</summary>
internal static class Encode
{
    /// <summary>The variance of what nothing measures: large enough for a filter to ignore, and small enough to invert.</summary>
    public const double Unmeasured = 1e6;

    public static byte[] Velocity(DateTimeOffset stamp, string frame, Twist twist) => Header(stamp, frame).Velocity(twist).ToArray();

    public static byte[] Odometry(
        DateTimeOffset stamp, string frame, string child, Pose pose, PlanarCovariance poseError,
        Twist twist, PlanarCovariance twistError) =>
        Header(stamp, frame).Text(child).Place(pose).Covariance(poseError).Velocity(twist).Covariance(twistError).ToArray();

    public static byte[] Transform(DateTimeOffset stamp, string frame, string child, Pose pose) =>
        new CdrWriter().Int32(1).Stamp(stamp).Text(frame).Text(child).Place(pose).ToArray();

    public static byte[] Joints(DateTimeOffset stamp, IReadOnlyList<string> names, double[] anglesRad, double[] speedsRadS)
    {
        CdrWriter cdr = Header(stamp, "");
        return cdr.Sequence(names, cdr.Text)
            .Int32(anglesRad.Length).Float64(anglesRad)
            .Int32(speedsRadS.Length).Float64(speedsRadS)
            .Int32(0).ToArray();
    }

    /// <summary>A covariance that starts with -1 says that the sensor does not give that quantity.</summary>
    public static byte[] Imu(DateTimeOffset stamp, string frame, double turnRadS, double variance) =>
        Header(stamp, frame)
            .Float64(0, 0, 0, 1).Diagonal(-1, 0, 0)
            .Float64(0, 0, turnRadS).Diagonal(Unmeasured, Unmeasured, variance)
            .Float64(0, 0, 0).Diagonal(-1, 0, 0).ToArray();

    /// <summary>NaN stands for each quantity that is not measured, and 0 for an unknown status, health and chemistry.</summary>
    public static byte[] Battery(DateTimeOffset stamp, string frame, double volts, string location) =>
        Header(stamp, frame)
            .Float32((float)volts, float.NaN, float.NaN, float.NaN, float.NaN, float.NaN, float.NaN)
            .Bytes(0, 0, 0).Bytes(1)
            .Int32(0).Int32(0).Text(location).Text("").ToArray();

    public static byte[] Fix(DateTimeOffset stamp, string frame, GnssFix fix)
    {
        const byte Plain = 0, SatelliteAugmented = 1, GroundAugmented = 2, ApproximatedCovariance = 1;
        const ushort UnknownService = 0;
        byte status = fix.Quality switch
        {
            GnssQuality.Standalone => Plain,
            GnssQuality.Differential => SatelliteAugmented,
            _ => GroundAugmented,
        };

        // A receiver's height is about twice as uncertain as its place.
        double variance = fix.NoiseM * fix.NoiseM;
        return Header(stamp, frame).Bytes(status).UInt16(UnknownService)
            .Float64(fix.LatitudeDeg, fix.LongitudeDeg, fix.HeightM)
            .Diagonal(variance, variance, 4 * variance).Bytes(ApproximatedCovariance).ToArray();
    }

    public static byte[] Diagnostics(DateTimeOffset stamp, string node, string hardware, IReadOnlyList<Diagnosis> parts)
    {
        CdrWriter cdr = Header(stamp, "");
        return cdr.Sequence(
            parts,
            part => cdr.Bytes((byte)part.Level).Text($"{node}: {part.Part}").Text(part.Message).Text(hardware)
                .Sequence(part.Values, value => cdr.Text(value.Key).Text(value.Value))).ToArray();
    }

    private static CdrWriter Header(DateTimeOffset stamp, string frame) => new CdrWriter().Stamp(stamp).Text(frame);

    private static CdrWriter Stamp(this CdrWriter cdr, DateTimeOffset stamp)
    {
        (long seconds, long ticks) = Math.DivRem((stamp - DateTimeOffset.UnixEpoch).Ticks, TimeSpan.TicksPerSecond);
        return cdr.Int32((int)seconds).Int32((int)(ticks * TimeSpan.NanosecondsPerTick));
    }

    /// <summary>A point, and the quaternion (0, 0, sin θ/2, cos θ/2) of a turn θ about z.</summary>
    private static CdrWriter Place(this CdrWriter cdr, Pose pose) =>
        cdr.Float64(pose.XM, pose.YM, 0).Float64(0, 0, Math.Sin(pose.HeadingRad / 2), Math.Cos(pose.HeadingRad / 2));

    private static CdrWriter Velocity(this CdrWriter cdr, Twist twist) => cdr.Float64(twist.X, twist.Y, 0).Float64(0, 0, twist.Turn);

    private static CdrWriter Diagonal(this CdrWriter cdr, double x, double y, double z) => cdr.Float64(x, 0, 0, 0, y, 0, 0, 0, z);

    /// <summary>The rows and columns are x, y, z, roll, pitch and yaw.</summary>
    private static CdrWriter Covariance(this CdrWriter cdr, PlanarCovariance c) => cdr
        .Float64(c.XX, c.XY, 0, 0, 0, c.XTurn)
        .Float64(c.XY, c.YY, 0, 0, 0, c.YTurn)
        .Float64(0, 0, Unmeasured, 0, 0, 0)
        .Float64(0, 0, 0, Unmeasured, 0, 0)
        .Float64(0, 0, 0, 0, Unmeasured, 0)
        .Float64(c.XTurn, c.YTurn, 0, 0, 0, c.TurnTurn);
}

using Grouser.Link;
using Grouser.Model;

namespace Grouser.Reports;

/// <summary>
/// Makes a board's odometry lines into what ROS expects: a pose that never jumps, even when the board restarts (REP 105), wheel angles
/// that do not wrap, and stamps that only go forwards.
/// </summary>
internal sealed class OdometryTrack(Rover rover)
{
    // A rover whose board resets rolls on for about this long.
    private const double CoastS = 0.5;

    // A stamp that is further behind the last one means that this computer's clock has been set back.
    private static readonly TimeSpan MostOverlap = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LeastStep = TimeSpan.FromMilliseconds(1);

    private readonly RemoteClock _clock = new();
    private bool _interrupted;

    /// <summary>The newest line; null before the first.</summary>
    public OdometrySample? Last { get; private set; }

    public DateTimeOffset Stamp { get; private set; }

    public Pose Pose { get; private set; }

    public Drift Drift { get; } = new(rover.Chassis.Drive);

    public double[] AnglesRad { get; } = new double[rover.Chassis.DrivenWheels];

    public double[] SpeedsRadS { get; } = new double[rover.Chassis.DrivenWheels];

    /// <summary>The angles through which the wheels would have turned if they did not slip.</summary>
    public double[] RolledRad { get; } = new double[rover.Chassis.DrivenWheels];

    /// <summary>Says that the link was lost, so that the next line may be from a board that has restarted.</summary>
    public void Interrupt() => _interrupted = true;

    public void Add(OdometrySample sample, DateTimeOffset arrived, StampSource stamps)
    {
        DateTimeOffset measured = DateTimeOffset.UnixEpoch + _clock.Date(sample.Uptime, arrived - DateTimeOffset.UnixEpoch);
        if (Last is null)
        {
            sample.WheelAnglesRad.Take(AnglesRad.Length).ToArray().CopyTo(AnglesRad, 0);
        }
        else if (sample.Uptime < Last.Uptime || (_interrupted && sample.Uptime < measured - Stamp))
        {
            Drift.Lose(CoastS * double.Hypot(Last.Velocity.X, Last.Velocity.Y), CoastS * Math.Abs(Last.Velocity.Turn));
            Array.Clear(SpeedsRadS);
        }
        else
        {
            Step(Last, sample);
        }

        DateTimeOffset stamp = stamps == StampSource.Board ? measured : arrived;
        Stamp = stamp <= Stamp && Stamp - stamp < MostOverlap ? Stamp + LeastStep : stamp;
        (Last, _interrupted) = (sample, false);
    }

    /// <summary>The angle nearest to an expected one that differs from a measured one by whole turns.</summary>
    private static double Unwrap(double measuredRad, double expectedRad) =>
        expectedRad + Math.IEEERemainder(measuredRad - expectedRad, Math.Tau);

    private void Step(OdometrySample from, OdometrySample to)
    {
        double spanS = (to.Uptime - from.Uptime).TotalSeconds;
        Twist expected = _interrupted ? default : (from.Velocity + to.Velocity) * (spanS / 2);

        (double sin, double cos) = Math.SinCos(Pose.HeadingRad - from.Pose.HeadingRad);
        (double dx, double dy) = (to.Pose.XM - from.Pose.XM, to.Pose.YM - from.Pose.YM);
        double turnRad = Unwrap(to.Pose.HeadingRad - from.Pose.HeadingRad, expected.Turn);
        Twist step = new((dx * cos) - (dy * sin), (dx * sin) + (dy * cos), turnRad);
        Pose = new(Pose.XM + step.X, Pose.YM + step.Y, Pose.HeadingRad + step.Turn);
        Drift.Advance(step, spanS, to.HasGyro);

        for (int wheel = 0; wheel < AnglesRad.Length; wheel++)
        {
            // A small, fast wheel makes more than half a turn between two lines.
            double rolledRad = rover.Chassis.Rolling(wheel, expected) / rover.Wheel.RadiusM;
            double turnedRad = Unwrap(to.WheelAnglesRad[wheel] - from.WheelAnglesRad[wheel], rolledRad);
            AnglesRad[wheel] += turnedRad;
            RolledRad[wheel] += _interrupted ? turnedRad : rolledRad;
            SpeedsRadS[wheel] = spanS > 0 ? turnedRad / spanS : SpeedsRadS[wheel];
        }
    }
}

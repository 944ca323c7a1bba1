using Grouser.Model;
using Grouser.Reports;

namespace Grouser.Ros;

/// <summary>
/// Stands between <c>cmd_vel</c> and the board. However fast or wild the messages are, what comes out is finite, within the rover's
/// limits, no more frequent than the console can take, and zero once they cease.
/// </summary>
/// <param name="rover">Gives the limits.</param>
/// <param name="timeout">How long a message stays in force.</param>
internal sealed class VelocityGate(Rover rover, TimeSpan timeout)
{
    private static readonly TimeSpan LeastGap = TimeSpan.FromMilliseconds(40);

    // The board has a shorter timeout of its own, against the death of this process. A lost line only starts a ramp, until the next.
    private readonly TimeSpan _repeatGap = TimeSpan.FromMilliseconds(Math.Min(0.5 * rover.Control.VelTimeoutMs, 100));
    private readonly TimeSpan _mostGap = TimeSpan.FromMilliseconds(Math.Min(0.75 * rover.Control.VelTimeoutMs, 200));

    private (Twist Velocity, TimeSpan Heard)? _wanted;
    private (Twist Velocity, TimeSpan At)? _sent;
    private TimeSpan _odometryLag;
    private (int All, int Limited, int Invalid, int Stale) _counts;

    /// <summary>Takes in a Twist or a TwistStamped.</summary>
    /// <param name="message">Its stamp is when it arrived.</param>
    /// <param name="now">On the link's clock.</param>
    public void Offer(RosMessage message, TimeSpan now)
    {
        CdrReader cdr = new(message.Cdr);
        _counts.All++;
        if (message.Topic.Type == MessageTypes.TwistStamped && IsStale(cdr, message.Stamp))
        {
            _counts.Stale++;
            return;
        }

        double[] parts = [.. Enumerable.Range(0, 6).Select(_ => cdr.Float64())];
        if (!parts.All(double.IsFinite))
        {
            // Whatever sent it has gone wrong, so its last good message is not to be trusted either.
            (_wanted, _counts.Invalid) = ((default, now), _counts.Invalid + 1);
            return;
        }

        Twist asked = new(parts[0], rover.Chassis.Drive == Drive.Mecanum ? parts[1] : 0, parts[5]);
        _wanted = (WithinLimits(asked), now);
        _counts.Limited += _wanted.Value.Velocity == asked ? 0 : 1;
    }

    /// <summary>
    /// Takes in how much longer than was asked an odometry line took to come. The board serves velocities first, so on a slow chip
    /// they are spaced out to leave it time.
    /// </summary>
    public void NoteLag(TimeSpan lag)
    {
        const double Smoothing = 0.2;
        _odometryLag += Smoothing * (TimeSpan.FromTicks(Math.Clamp(lag.Ticks, 0, _mostGap.Ticks)) - _odometryLag);
    }

    /// <summary>Forgets the message in force, so that nothing from before an arming or a stop can move the rover after it.</summary>
    public void Drop() => (_wanted, _sent) = (null, null);

    /// <summary>The velocity to send to the board now; null if none is due.</summary>
    public Twist? Due(TimeSpan now)
    {
        if (_wanted is not (Twist velocity, TimeSpan heard))
        {
            return null;
        }

        if (now - heard > timeout)
        {
            Drop();
            return default(Twist);
        }

        TimeSpan gap = (velocity == _sent?.Velocity ? _repeatGap : LeastGap) + (3 * _odometryLag);
        if (now - _sent?.At is { } since && since < gap && since < _mostGap)
        {
            return null;
        }

        _sent = (velocity, now);
        return velocity;
    }

    /// <summary>What has come since the last report.</summary>
    public Diagnosis Report()
    {
        ((int all, int limited, int invalid, int stale), _counts) = (_counts, default);
        (DiagnosisLevel level, string message) =
            invalid > 0 ? (DiagnosisLevel.Error, "A velocity was not a number, and was taken as a stop")
            : stale > 0 ? (DiagnosisLevel.Error, "Velocities with old stamps are ignored. Do the computers' clocks agree?")
            : limited > 0 ? (DiagnosisLevel.Warn, "Velocities are slowed to the rover's limits")
            : (DiagnosisLevel.Ok, all > 0 ? "Receiving" : "Silent");
        return new(
            "cmd_vel", level, message, ("taken", RoverHealth.Text(all)), ("limited", RoverHealth.Text(limited)),
            ("invalid", RoverHealth.Text(invalid)), ("stale", RoverHealth.Text(stale)));
    }

    /// <summary>Reads the header. A stamp of zero, which <c>ros2 topic pub</c> sends, means now.</summary>
    private bool IsStale(CdrReader cdr, DateTimeOffset arrived)
    {
        double stampS = cdr.Int32() + (1e-9 * (uint)cdr.Int32());
        cdr.Text();
        return stampS != 0 && (arrived - DateTimeOffset.UnixEpoch).TotalSeconds - stampS > timeout.TotalSeconds;
    }

    /// <summary>Scales all three parts alike, which keeps the curve. It works on the direction, so nothing overflows.</summary>
    private Twist WithinLimits(Twist asked)
    {
        double size = Math.Max(Math.Abs(asked.Turn), Math.Max(Math.Abs(asked.X), Math.Abs(asked.Y)));
        Twist direction = new(asked.X / size, asked.Y / size, asked.Turn / size);
        double most = Math.Min(
            rover.Limits.SpeedMS / double.Hypot(direction.X, direction.Y), rover.Limits.TurnRateRadS / Math.Abs(direction.Turn));
        return size > most ? direction * most : asked;
    }
}

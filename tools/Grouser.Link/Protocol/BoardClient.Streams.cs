using Grouser.Model;

namespace Grouser.Link;

// The lines that get no reply, in both directions.
public sealed partial class BoardClient
{
    // A refusal may trail its line by seconds on a slow chip.
    private const int DrivesRemembered = 512;

    private readonly Queue<ushort> _drives = new();
    private (double SpeedMS, double TurnRadS)? _legacyLimits;

    /// <summary>Raised for each whole telemetry line, from within whichever call is waiting.</summary>
    public event Action<Telemetry>? TelemetryReceived;

    /// <summary>Raised likewise for each whole line of <see cref="LiveCommands.StreamOdometry"/>.</summary>
    public event Action<OdometrySample>? OdometryReceived;

    /// <summary>Raised likewise, with the board's reason, when it refuses a <see cref="Drive"/>.</summary>
    public event Action<string>? DriveRefused;

    /// <summary>
    /// Asks an armed board for a velocity, without waiting. Repeat it at 10 to 100 Hz: the newest wins, one beyond a limit is
    /// slowed on its curve, and silence ramps the rover to rest.
    /// </summary>
    /// <remarks>Where <see cref="IsLegacy"/>, this waits for a <c>vel</c> to be answered, and silence latches a fault.</remarks>
    /// <exception cref="ArgumentOutOfRangeException">A part of the velocity is not finite.</exception>
    /// <exception cref="LinkException">The link is lost.</exception>
    public void Drive(Twist velocity)
    {
        // Far beyond any rover's limits, and well within the console's numbers.
        const double Fastest = 1000;
        double largest = Math.Max(Math.Abs(velocity.Turn), Math.Max(Math.Abs(velocity.X), Math.Abs(velocity.Y)));
        if (!double.IsFinite(largest))
        {
            throw new ArgumentOutOfRangeException(nameof(velocity), "A velocity must be finite.");
        }

        velocity *= Fastest / Math.Max(largest, Fastest);
        if (!IsLegacy)
        {
            Stream($"drive {Words(velocity)}");
        }
        else if (Ask($"vel {Words(WithinLegacyLimits(velocity))}").Error is { } reason)
        {
            DriveRefused?.Invoke(reason);
        }
    }

    /// <summary>Sends a <c>drive</c> line once. It is framed, so that noise on the wire cannot change a speed.</summary>
    internal void Stream(string command)
    {
        _transport.Write(Frame.Wrap(NextSequence(), command));
        _drives.Enqueue(_sequence);
    }

    /// <exception cref="LinkException">The firmware is too old for something.</exception>
    internal void Require(string feature)
    {
        if (IsLegacy)
        {
            throw new LinkException($"The board's firmware ({Firmware}) is too old for {feature}. Update it with `grouser flash`.");
        }
    }

    /// <summary>Old <c>drive</c> lines are forgotten long before their numbers come round again.</summary>
    private ushort NextSequence()
    {
        _sequence++;
        if (_drives.TryPeek(out ushort oldest) && (ushort)(_sequence - oldest) >= DrivesRemembered)
        {
            _drives.Dequeue();
        }

        return _sequence;
    }

    // Four places, since each byte costs the board time.
    private static string Words(Twist velocity) =>
        string.Join(' ', new[] { velocity.X, velocity.Y, velocity.Turn }.Select(part => Reply.Decimal(Math.Round(part, 4))));

    private Twist WithinLegacyLimits(Twist velocity)
    {
        // Leaves room for rounding, since `vel` refuses the least excess.
        const double Margin = 2e-4;
        (double speedMS, double turnRadS) = _legacyLimits ??= (this.Get("speed_limit_m_s"), this.Get("turn_limit_rad_s"));
        double excess = Math.Max(double.Hypot(velocity.X, velocity.Y) / (speedMS - Margin), Math.Abs(velocity.Turn) / (turnRadS - Margin));
        return velocity * (1 / Math.Max(1, excess));
    }

    /// <summary>Passes on a line that answers no command. True if it was of that kind, whole or damaged.</summary>
    private bool Publish(string line)
    {
        switch (Verb(line))
        {
            case "tm":
                if (Frame.Verified(line) is { } text)
                {
                    TelemetryReceived?.Invoke(new Telemetry(new Reply(text)));
                }

                return true;
            case "od":
                if (OdometrySample.Parse(line) is { } sample)
                {
                    OdometryReceived?.Invoke(sample);
                }

                return true;
            case ['@', ..] when _drives.Count > 0 && Frame.Verified(line) is { } verified
                && Frame.Unwrap(verified) is (ushort sequence, string reply) && _drives.Contains(sequence):
                if (new Reply(reply).Error is { } reason)
                {
                    DriveRefused?.Invoke(reason);
                }

                return true;
            default:
                return false;
        }
    }
}

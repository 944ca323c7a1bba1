using Grouser.Model;

namespace Grouser.Link;

/// <summary>Lets a person drive a board, within the limits that the board has.</summary>
public static class Teleop
{
    /// <summary>The time between two commands: a quarter of the default <c>vel_timeout_ms</c>.</summary>
    public static readonly TimeSpan Period = TimeSpan.FromMilliseconds(50);

    /// <summary>Arms, and drives until the person finishes, or the board faults or is disarmed. It leaves the motors off.</summary>
    /// <returns>The last status before disarming. If it is not armed, the board ended the drive.</returns>
    /// <exception cref="LinkException">The board has not been set up or will not drive, or the link is lost.</exception>
    public static BoardStatus DriveByHand(this BoardClient client, IHandControl control, CancellationToken cancellation = default)
    {
        const int Mecanum = 2;
        if (client.IsBlank())
        {
            throw new LinkException("The board has not been set up. Give --rover, or save a rover on it with `grouser upload`.");
        }

        (double speedMS, double turnRadS) = (client.Get("speed_limit_m_s"), client.Get("turn_limit_rad_s"));
        bool canStrafe = client.Get("drive") == Mecanum;
        TimeSpan period = TimeSpan.FromMilliseconds(Math.Min(Period.TotalMilliseconds, client.Get("vel_timeout_ms") / 3));
        bool refused = false;
        void Refused(string reason) => refused = true;
        client.DriveRefused += Refused;
        try
        {
            return client.ThenHalt(() =>
            {
                client.Send("arm");
                for (TimeSpan heard = client.Now; control.Read(client.Now, canStrafe) is { } share;)
                {
                    TimeSpan next = client.Now + period;
                    client.Drive(new Twist(share.X * speedMS, share.Y * speedMS, share.Turn * turnRadS));
                    client.Wait(next - client.Now, cancellation);

                    // An accepted `drive` is silent, so only a status shows a cut cable. At rest it delays nothing.
                    if (refused || (share == default && client.Now - heard > TimeSpan.FromSeconds(1)))
                    {
                        (refused, heard) = (false, client.Now);
                        if (client.Status() is { IsArmed: false } ended)
                        {
                            return ended;
                        }
                    }
                }

                client.ComeToRest();
                return client.Status();
            });
        }
        finally
        {
            client.DriveRefused -= Refused;
        }
    }
}

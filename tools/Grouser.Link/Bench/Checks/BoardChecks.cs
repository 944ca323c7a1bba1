namespace Grouser.Link;

/// <summary>The checks of the board itself: its link, its guards and its flash.</summary>
internal static class BoardChecks
{
    public static Check Link(BoardClient client)
    {
        const int Trips = 20;
        (TimeSpan start, int before) = (client.Now, client.Resends);
        for (int trip = 0; trip < Trips; trip++)
        {
            client.Send("version");
        }

        int resent = client.Resends - before;
        string measured = $"Firmware {client.Firmware}, protocol {BoardClient.Protocol}. "
            + $"{Trips} commands took {(client.Now - start).TotalMilliseconds / Trips:F0} ms each, with {resent} sent again.";
        return resent <= 1
            ? Check.Pass("link", measured)
            : Check.Fail("link", $"Noisy link. {measured} Check the adapter's ground, and keep its wires away from the motors'.");
    }

    /// <summary>Sends one live command and then only asks for the status: traffic must not keep a stale command alive.</summary>
    public static Check Timeout(Rig rig, bool closedLoop)
    {
        const string Name = "timeout";
        const double GraceS = 0.5;
        BoardClient client = rig.Client;
        double limitS = rig.Parameters["vel_timeout_ms"] / 1000;
        (BoardStatus status, double tookS) = rig.Armed(() =>
        {
            string command = closedLoop
                ? $"vel {Reply.Decimal(rig.Parameters["speed_limit_m_s"] / 4)} 0 0"
                : $"duty {Reply.Decimal(rig.StepDuty / 2)} 0 0 0";
            rig.Repeat(command, 0);
            TimeSpan sent = client.Now;
            BoardStatus seen = Await(rig, now => now.Fault is not null, limitS + GraceS);
            return (seen, (client.Now - sent).TotalSeconds);
        });
        bool off = IsOff(client.Status());
        return status.Fault == "stale-vel" && off
            ? Check.Pass(
                Name, $"A stale command was seen latched within {1000 * tookS:F0} ms; vel_timeout_ms is {1000 * limitS:F0}.")
            : Check.Fail(Name, status.Fault is { } other and not "stale-vel"
                ? $"The board tripped before the command could go stale: {status.FaultText}. {FaultAdvice.For(other)}"
                : "A stale command did not switch the motors off. Do not drive it: flash the firmware again.");
    }

    /// <summary>Has the operator press the emergency stop while the board is armed.</summary>
    public static Check Estop(Rig rig, IOperator? person)
    {
        const string Name = "estop";
        if (rig.Parameters["estop_pin"] < 0)
        {
            return Check.Skip(Name, "No estop_pin is set.");
        }

        BoardStatus? pressed =
            rig.OpenLoop(() => person?.SetEstop(true) == true ? Await(rig, now => now.Fault is not null, 0.5) : null);
        if (pressed is null)
        {
            return Check.NeedsPerson(Name);
        }

        person!.SetEstop(false);
        BoardStatus released = Await(rig, now => !now.EstopPressed, 0.5);
        return pressed.Fault != "estop" || !IsOff(pressed)
            ? Check.Fail(
                Name, "The emergency stop did not trip. It must open a normally closed switch between estop_pin and ground.")
            : released.EstopPressed
                ? EstopOpen()
                : Check.Pass(Name, "It latched its fault with every duty at zero, and released.");
    }

    public static Check EstopOpen() => Check.Fail(
        "estop",
        "The emergency stop reads pressed. Release it, wire its normally closed switch to ground, or set estop_pin = -1.");

    public static Check Rollers(IOperator? person) => person?.MirroredWheels() switch
    {
        null => Check.NeedsPerson("rollers"),
        [] => Check.Pass("rollers", "Seen from above, the rollers make an X."),
        var wheels => Check.Fail(
            "rollers",
            $"{string.Join(", ", wheels.Select(Rig.Name))}: mirrored rollers, so the rover would strafe the wrong way. "
            + "Exchange left and right wheels until the top rollers point at the centre."),
    };

    /// <summary>Writes what is in flash back to it, and reboots. What was set but never saved is set again afterwards.</summary>
    public static Check Reboot(Rig rig)
    {
        const string Name = "reboot";
        BoardClient client = rig.Client;

        // Not interruptible: between the first reboot and the last upload, the unsaved settings are only here.
        client.Reboot();
        ParameterSet saved = client.GetAll();
        double sequence = client.Send("save").Number("sequence");
        client.Reboot();
        string[] lost = [.. saved.Differences(client.GetAll())];

        // The older slot holds the same values, so only the next sequence number shows which one the board booted from.
        bool newest = client.Send("save").Number("sequence") == sequence + 1;
        string[] unsaved = [.. rig.Parameters.Differences(saved)];
        if (unsaved.Length + lost.Length > 0)
        {
            client.Upload(new Bundle { Parameters = rig.Parameters });
        }

        string missing = newest ? string.Join(", ", lost) : "the last save";
        string note = unsaved.Length > 0 ? $" Set, but never saved: {string.Join(", ", unsaved)}." : "";
        return lost.Length > 0 || !newest
            ? Check.Fail(Name, $"The flash lost {missing} over a reboot. Erase the chip and flash it again.")
            : Check.Pass(Name, $"{saved.Count} parameters survived a save and a reboot.{note}");
    }

    private static bool IsOff(BoardStatus status) => status.Duty.All(duty => duty == 0);

    private static BoardStatus Await(Rig rig, Func<BoardStatus, bool> done, double seconds)
    {
        TimeSpan deadline = rig.Client.Now + TimeSpan.FromSeconds(seconds);
        while (true)
        {
            // A slow board takes long to answer, so only a question that was asked after the deadline ends the wait.
            bool isLast = rig.Client.Now >= deadline;
            BoardStatus status = rig.Client.Status();
            if (isLast || done(status))
            {
                return status;
            }

            rig.Client.Wait(TimeSpan.FromMilliseconds(10), rig.Cancellation);
        }
    }
}

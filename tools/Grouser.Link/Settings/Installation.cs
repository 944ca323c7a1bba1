using Grouser.Model;

namespace Grouser.Link;

/// <summary>A rover, with the tables and the mission for it, ready to be put on a board.</summary>
/// <param name="Rover">Gives every parameter.</param>
public sealed record Installation(Rover Rover)
{
    /// <summary>The soil tables. With none, the board's are removed and traction is off.</summary>
    public SoilTables? Tables { get; init; }

    /// <summary>The whole mission. With none, the board's is removed: it was compiled for other tables.</summary>
    public IReadOnlyList<Segment> Mission { get; init; } = [];

    /// <summary>How the tables are used.</summary>
    public TractionMode Traction { get; init; } = TractionMode.Adaptive;

    /// <summary>Parameters that take the place of the computed ones.</summary>
    public ParameterSet Overrides { get; init; } = new();

    /// <summary>Whether to write it to flash. New wiring takes a reboot, so it is always written, with all but the mission.</summary>
    public bool Save { get; init; }

    /// <summary>Puts it all on a disarmed board, blank or not, with gains for the loop rate that the board reaches.</summary>
    /// <returns>What the board's loop achieves, and whether the wiring changed.</returns>
    /// <exception cref="InputException">The firmware cannot drive this rover, or its file is for another board.</exception>
    /// <exception cref="LinkException">
    /// The board refuses it, or the link is lost. The board never has a mission with settings that are not its own.
    /// </exception>
    public (LoopTiming Timing, bool Rewired) Install(
        BoardClient client, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        Check(client);
        Func<string, bool> known = Known(client);
        LoopTiming timing = client.Timing();
        byte[] mission = [.. client.Playable(Mission).Take(Bundle.MostSegments).SelectMany(segment => segment.ToBytes())];

        // New wiring has to be saved, and a mission that is not meant for the flash must not go there with it.
        bool withheld = !Save && client.IsBlank();
        Bundle bundle = new()
        {
            Parameters = Parameters(timing.WheelHz, known),
            Tables = Tables?.ToBytes() ?? [],
            Mission = withheld ? [] : mission,
        };
        bool rewired = client.Upload(bundle, progress, cancellation);
        if (rewired && !Save && !withheld)
        {
            withheld = true;
            client.Upload(new Bundle { Mission = Array.Empty<byte>() }, null, cancellation);
        }

        if (rewired)
        {
            timing = Rewire(client, timing.WheelHz, known, cancellation);
        }
        else if (Save)
        {
            client.Send("save");
        }

        if (withheld && mission.Length > 0)
        {
            client.Upload(new Bundle { Mission = mission }, null, cancellation);
        }

        return (timing, rewired);
    }

    /// <summary>The pins and drivers that it would change on a board that has been set up, each as "name 4 to 5".</summary>
    /// <exception cref="LinkException">The board is armed, or the link is lost.</exception>
    public IReadOnlyList<string> WiringChanges(BoardClient client) => client.IsBlank() ? [] :
    [
        .. from wanted in Parameters(client.Timing().WheelHz, Known(client))
           where wanted.Key is "bridge" or "pwm_hz" or "gyro" || wanted.Key.Split('_')[^1] is "pin" or "channel"
           let now = client.Get(wanted.Key)
           where now != wanted.Value
           select FormattableString.Invariant($"{wanted.Key} {now} to {wanted.Value}"),
    ];

    /// <summary>Older firmware refuses a whole bundle for one parameter that it lacks.</summary>
    private static Func<string, bool> Known(BoardClient client) =>
        client.IsLegacy ? client.Send("list")["names"].Split(',').ToHashSet().Contains : _ => true;

    private LoopTiming Rewire(BoardClient client, double guessHz, Func<string, bool> known, CancellationToken cancellation)
    {
        client.SaveAndReboot(cancellation);

        // A blank board has no encoders to time, so its rate was a guess.
        LoopTiming timing = client.Timing();
        if (timing.WheelHz != guessHz)
        {
            client.Store(Parameters(timing.WheelHz, known), cancellation);
        }

        return timing;
    }

    private ParameterSet Parameters(double wheelHz, Func<string, bool> known) => new(
    [
        .. FirmwareParameters.For(Rover, wheelHz).Where(parameter => known(parameter.Key)),
        new("traction", (int)(Tables is null ? TractionMode.Off : Traction)),
        .. Overrides,
    ]);

    private void Check(BoardClient client)
    {
        KeepConsole(client);
        if (client.IsLegacy
            && FirmwareParameters.For(Rover, client.Timing().WheelHz).Any(parameter => parameter is { Key: "gyro", Value: not 0 }))
        {
            client.Require("a gyro");
        }
    }

    /// <summary>
    /// The console is the only way in. Moving it by mistake, as a file for another chip would, locks the user out.
    /// </summary>
    private void KeepConsole(BoardClient client)
    {
        (double Rx, double Tx) now = (client.Get("console_rx_pin"), client.Get("console_tx_pin"));
        (int Rx, int Tx) wanted = (Rover.Board.ConsoleRxPin, Rover.Board.ConsoleTxPin);
        if (now is { Rx: >= 0, Tx: >= 0 } && now != wanted)
        {
            throw new InputException(
                $"The board's console is on pins {now.Rx} and {now.Tx}, but the rover \"{Rover.Name}\" has it on "
                + $"{wanted.Rx} and {wanted.Tx}. Is its [board] table for this board? "
                + "To move the console, `set` both pins there, `save`, rewire and reset.");
        }
    }
}

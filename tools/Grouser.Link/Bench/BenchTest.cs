using Grouser.Model;

namespace Grouser.Link;

/// <summary>The job of <c>grouser hil</c>: it tests a rover on a stand as its board is set up, and changes no parameter.</summary>
public sealed class BenchTest
{
    private readonly Rig _rig;

    /// <summary>Reads the board's settings. Nothing moves yet.</summary>
    /// <param name="client">A disarmed board that has been set up, with every wheel in the air.</param>
    /// <param name="person">Null if nobody is there; the checks that need one are then skipped.</param>
    /// <param name="announce">Told of each check as it ends.</param>
    /// <param name="cancellation">Stops the motors.</param>
    public BenchTest(BoardClient client, IOperator? person = null, Action<Check>? announce = null, CancellationToken cancellation = default)
    {
        _rig = new(client, cancellation);
        Progress = new(_rig, person, announce ?? (_ => { }));
    }

    /// <summary>Those that have ended, also after an interruption.</summary>
    public IReadOnlyList<Check> Checks => Progress.Checks;

    internal BenchRun Progress { get; }

    /// <summary>Runs every check, and returns whether none failed. The last reboots the board.</summary>
    /// <exception cref="LinkException">The link is lost, or the emergency stop is pressed.</exception>
    public bool Run()
    {
        Progress.Run();
        return Checks.All(check => check.Verdict != Verdict.Failed);
    }

    /// <summary>The parameters in which the board is not as a rover file would set it up.</summary>
    public IReadOnlyList<string> Differences(Rover rover)
    {
        // Gains that the file leaves out follow from the wheel rate, which is never measured quite the same twice.
        ParameterSet slow = FirmwareParameters.For(rover, 1), fast = FirmwareParameters.For(rover, 1000);
        return [.. fast.Differences(_rig.Parameters).Except(fast.Differences(slow)).Where(_rig.Parameters.Has)];
    }

    /// <summary>What would mend the wiring that <see cref="Run"/> found, with no rewiring; null if nothing would, or need.</summary>
    /// <param name="rover">The one that the board was set up from.</param>
    /// <returns>The rover with other pins and signs, and the parameters that change. Those are null if it was another rover.</returns>
    public (Rover Rover, ParameterSet? Changes)? Correction(Rover rover)
    {
        if (Progress.Wiring?.Correct(rover.Board) is not { } board)
        {
            return null;
        }

        ParameterSet Changes(Rover to) => new(FirmwareParameters.Wiring(to).Where(pair =>
            WheelNames.All.Contains(pair.Key[..2]) && _rig.Parameters.Has(pair.Key) && pair.Value != _rig.Parameters[pair.Key]));
        Rover corrected = rover with { Board = board };
        return (corrected, Changes(rover).Count == 0 ? Changes(corrected) : null);
    }
}

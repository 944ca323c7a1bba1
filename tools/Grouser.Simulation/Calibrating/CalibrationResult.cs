using Grouser.Model;
using Grouser.Terrain;
using static System.FormattableString;

namespace Grouser.Simulation;

/// <summary>What a calibration drive found.</summary>
/// <param name="Soil">The fitted soil, whose <see cref="Soil.Calibration"/> holds the corrections and the errors to expect.</param>
/// <param name="Readings">What the tape gave.</param>
/// <param name="Runtime">What ran the board's wheel loop.</param>
public sealed record CalibrationResult(Soil Soil, IReadOnlyList<TapeReading> Readings, BoardRuntime Runtime)
{
    /// <summary>An error to expect beyond this share is more than ordinary ground and an ordinary tape explain.</summary>
    private const double DoubtfulShare = 0.025;

    /// <summary>The moves as they were fitted, to fit again with others.</summary>
    public required IReadOnlyList<DriveTrial> Trials { get; init; }

    /// <summary>The mean slip in the straights.</summary>
    public required double StraightSlip { get; init; }

    /// <summary>How many times farther the rims went in the spot turns than rolling would take.</summary>
    public required double SpotTurnMultiplier { get; init; }

    /// <summary>The same in the arc.</summary>
    public required double ArcMultiplier { get; init; }

    /// <summary>The time that the board took, uploads included and the person's own left out.</summary>
    public required double DrivingS { get; init; }

    /// <summary>The state of a gyro that is fitted but was not sound, so that its scale was not found; otherwise null.</summary>
    public string? GyroTrouble { get; init; }

    /// <summary>The corrections, and the errors to expect.</summary>
    public Calibration Found => Soil.Calibration!;

    /// <summary>Reasons not to trust it.</summary>
    public IEnumerable<string> Warnings => new[]
    {
        GyroTrouble is null ? null : $"The gyro is {GyroTrouble}, so its scale was not found. `grouser hil` checks it.",
        Found.DistanceErrorPercent / 100 > DoubtfulShare || Found.TurnErrorDeg / 90 > DoubtfulShare
            ? "The moves disagree with one another. Check the readings in the file, and that the ground is level and all of one kind."
            : null,
    }.OfType<string>();

    /// <summary>The findings in words.</summary>
    public IEnumerable<(string Label, string Value)> Facts => new (string Label, string? Value)[]
    {
        ("Slip", Invariant($"{100 * StraightSlip:F1} % straight on")),
        ("Turn multiplier", Invariant($"{SpotTurnMultiplier:F2} on the spot, {ArcMultiplier:F2} in the arc")),
        ("Gyro scale", Found.GyroScale is { } scale ? Invariant($"{scale.Measured:F4}, where the rover's file has {scale.Given}") : null),
        ("Track", Found.TrackM is { } track ? Invariant($"{track.Measured:F4} m, where the rover's file has {track.Given}") : null),
        ("Error to expect", Invariant($"{Found.DistanceErrorPercent} % of a distance, and {Found.TurnErrorDeg}° in 90° with no gyro")),
    }.Where(fact => fact.Value is not null).Select(fact => (fact.Label, fact.Value!));

    /// <summary>The comment for the top of its soil file.</summary>
    public string Heading => string.Join(
        '\n',
        Facts.Select(fact => $"{fact.Label}: {fact.Value}.")
            .Prepend($"Taped, in metres: {string.Join(", ", Readings.Select(each => Invariant($"{each.Marks} {each.LengthM}")))}.")
            .Prepend($"From a calibration drive of the rover {Found.RoverName}. It holds for that rover, at that weight, on that ground."));
}

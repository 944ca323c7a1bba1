namespace Grouser.Link;

/// <summary>A measured position, in the mission's frame, with its date and its noise.</summary>
/// <param name="XM">Along the heading at the start.</param>
/// <param name="YM">To the left of it.</param>
/// <param name="HeadingRad">Anticlockwise from x; null if it was not measured.</param>
/// <param name="TrueAt">When the rover was there, on <see cref="BoardClient.Now"/>.</param>
/// <param name="NoiseM">The standard deviation along each axis; above 0.</param>
public sealed record PositionFix(double XM, double YM, double? HeadingRad, TimeSpan TrueAt, double NoiseM)
{
    /// <summary>The command that gives it to a board now. The first release's firmware takes only the position and the heading.</summary>
    internal string Command(BoardClient client)
    {
        double[] place = HeadingRad is { } heading ? [XM, YM, heading] : [XM, YM];
        double[] numbers = client.IsLegacy ? place : [.. place, Math.Max(0, (client.Now - TrueAt).TotalSeconds), Math.Max(NoiseM, 1e-3)];
        return $"fix {string.Join(' ', numbers.Select(number => Reply.Decimal(Math.Round(number, 4))))}";
    }
}

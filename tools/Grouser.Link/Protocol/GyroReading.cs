namespace Grouser.Link;

/// <summary>The reply to <c>gyro</c>.</summary>
/// <param name="Part">The sensor's name, or <c>none</c>.</param>
/// <param name="State"><c>none</c>, <c>learning</c>, <c>ok</c>, <c>missing</c>, <c>stuck</c> or <c>reversed</c>.</param>
/// <param name="RateRadS">Anticlockwise.</param>
/// <param name="OffsetRadS">What it reads at rest.</param>
/// <param name="AngleRad">Turned since boot, not wrapped.</param>
public sealed record GyroReading(string Part, string State, double RateRadS, double OffsetRadS, double AngleRad)
{
    /// <summary>Whether the board steers by it.</summary>
    public bool IsOk => State == "ok";
}

namespace Grouser.Link;

/// <summary>
/// The eyes and hands at the bench, for what no encoder can tell. Null or false means that the step was skipped.
/// </summary>
public interface IOperator
{
    /// <summary>Watches a move, which may be repeated, and says which wheel turned.</summary>
    Sighting? Watch(Action move);

    /// <summary>Turns a wheel forwards by exactly one turn.</summary>
    bool TurnOnce(int wheel);

    /// <summary>Rocks a wheel to and fro, and brings it back to where it was.</summary>
    bool Rock(int wheel);

    /// <summary>Turns the whole rover a quarter turn anticlockwise, seen from above.</summary>
    bool TurnRoverLeft();

    /// <summary>Presses the emergency stop and leaves it pressed, or releases it.</summary>
    bool SetEstop(bool pressed);

    /// <summary>The mecanum wheels whose top roller, seen from above, does not point at the rover's centre.</summary>
    IReadOnlyList<int>? MirroredWheels();
}

/// <summary>What was seen of a move.</summary>
/// <param name="Wheel">The wheel that turned, by its place on the rover; null if none did.</param>
/// <param name="Forwards">Whether it turned as it would to drive forwards.</param>
public sealed record Sighting(int? Wheel, bool Forwards);

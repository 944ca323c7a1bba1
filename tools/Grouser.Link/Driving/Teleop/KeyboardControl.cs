using Grouser.Model;

namespace Grouser.Link;

/// <summary>
/// Drives while a key is held. A terminal reports no release, so a key counts as held for as long as it keeps repeating.
/// </summary>
/// <param name="nextKey">Gives the next key that has been pressed, without waiting; null if there is none.</param>
public sealed class KeyboardControl(Func<char?> nextKey) : IHandControl
{
    /// <summary>The keys, for showing to the user. The block of nine is that of ROS's keyboard teleoperation.</summary>
    public const string Help = """
        u i o    Hold a key to drive: i forwards, j and l to turn, u and o on a curve, and m , . likewise backwards.
        j k l    The arrows and w a s d work too. J and L move a mecanum rover sideways.
        m , .    + and - change the speed. Any other key stops, and q ends.
        """;

    private const double ShareStep = 0.1;

    // A keyboard waits about half a second before it starts to repeat, and then repeats at 10 Hz or more.
    private static readonly TimeSpan FirstRepeat = TimeSpan.FromSeconds(0.6);
    private static readonly TimeSpan LaterRepeat = TimeSpan.FromSeconds(0.2);

    private char _held;
    private TimeSpan _until;

    /// <summary>The share of the limits that a key asks for; 0.1 to 1.</summary>
    public double Share { get; private set; } = 0.5;

    /// <inheritdoc/>
    public Twist? Read(TimeSpan now, bool canStrafe)
    {
        while (nextKey() is { } key)
        {
            if (key is 'q' or 'Q')
            {
                return null;
            }

            Share = Math.Clamp(Share + (key is '+' or '=' ? ShareStep : key == '-' ? -ShareStep : 0), ShareStep, 1);
            (_held, _until) = (key, now + (key == _held && now < _until ? LaterRepeat : FirstRepeat));
        }

        return now < _until ? Direction(_held, canStrafe) * Share : default(Twist);
    }

    private static Twist Direction(char key, bool canStrafe) => (canStrafe && key is 'J' or 'L' ? key : char.ToLowerInvariant(key)) switch
    {
        'i' or 'w' => new(1, 0, 0),
        ',' or 's' => new(-1, 0, 0),
        'j' or 'a' => new(0, 0, 1),
        'l' or 'd' => new(0, 0, -1),
        'u' => new(1, 0, 1),
        'o' => new(1, 0, -1),
        'm' => new(-1, 0, -1),
        '.' => new(-1, 0, 1),
        'J' => new(0, 1, 0),
        'L' => new(0, -1, 0),
        _ => default,
    };
}

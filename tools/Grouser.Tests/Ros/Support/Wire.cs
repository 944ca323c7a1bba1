namespace Grouser.Tests.Ros;

/// <summary>The messages that other nodes send, laid out by hand so that they owe nothing to the encoder under test.</summary>
internal static class Wire
{
    public static byte[] Empty => [0, 1, 0, 0, 0, 0, 0, 0];

    public static byte[] Twist(double x, double y, double turn) => [0, 1, 0, 0, .. Velocity(x, y, turn)];

    /// <summary>Its frame is "base_link", after which two bytes of padding bring the first number to a multiple of eight.</summary>
    public static byte[] TwistStamped(double stampS, double x, double y, double turn) =>
    [
        0, 1, 0, 0, .. BitConverter.GetBytes((int)stampS), .. BitConverter.GetBytes((uint)(stampS % 1 * 1e9)),
        10, 0, 0, 0, .. "base_link\0"u8, 0, 0, .. Velocity(x, y, turn),
    ];

    private static IEnumerable<byte> Velocity(double x, double y, double turn) =>
        new[] { x, y, 0, 0, 0, turn }.SelectMany(BitConverter.GetBytes);
}

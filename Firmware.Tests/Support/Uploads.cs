namespace Grouser.Firmware.Tests;

/// <summary>Tables and missions as a host would send them, written out from docs/protocol.md.</summary>
internal static class Uploads
{
    /// <summary>A pull over load of 0.25, at which <see cref="Soil"/> slips 20 % and takes 0.5 N·m; Q12.</summary>
    public const short Pull = 1024;

    /// <summary>Slip is 0.8 of the pull over load, and torque is twice it. A spot turn takes a pull of 0.25.</summary>
    public static short[] Soil() =>
    [
        1, 5, 1, 1, 2, 16384, 1000, 0,
        -2048, 2048, -6554, -16384, -3277, -8192, 0, 0, 3277, 8192, 6554, 16384,
        0, 0, 4096, 0, 0, 4096,
        Pull, 16384, 4096, -Pull, 16384, 4096,
    ];

    /// <summary>800 counts in 1.5 s: up to 800 counts/s, on at that speed, and down, half a second each.</summary>
    /// <param name="sign">1 for forwards and -1 for backwards.</param>
    /// <param name="startPull">Over load, in the direction of travel, at the start of each segment; Q12.</param>
    /// <param name="endPull">And at the end of each.</param>
    public static short[] Trapezoid(int sign, int startPull, int endPull)
    {
        short[] words = new short[3 * Segment.Words];
        for (int segment = 0; segment < 3; segment++)
        {
            int travel = sign * 256 * (segment == 1 ? 400 : 200);
            int speed = segment == 2 ? 0 : 800;
            int[] wheel = [travel, travel >> 16, sign * speed, speed, sign * startPull, sign * endPull, 16384, sign < 0 ? ~0 : 0];
            int at = segment * Segment.Words;
            words[at] = 500;
            words[at + 1] = (short)(segment == 2 ? 1 : 0);
            for (int i = 0; i < Wheels.Count * wheel.Length; i++)
            {
                words[at + 2 + i] = (short)wheel[i % wheel.Length];
            }
        }

        return words;
    }

    /// <summary>Where <see cref="Trapezoid"/> is at a time, in counts.</summary>
    public static double TrapezoidAt(double timeS) =>
        timeS < 0 ? 0
        : timeS < 0.5 ? 800 * timeS * timeS
        : timeS < 1 ? (800 * timeS) - 200
        : timeS < 1.5 ? 800 - (800 * (1.5 - timeS) * (1.5 - timeS))
        : 800;

    /// <summary>A bundle in memory, written as a save writes one.</summary>
    public static Bundle Pack(byte[] parameters, short[] tables, short[] mission)
    {
        var bytes = new ByteStore(new byte[Bundle.MinBytes + parameters.Length + (2 * (tables.Length + mission.Length)) + 9], 0);
        Bundle.Write(bytes, 1, parameters, tables, mission, mission.Length);
        return new Bundle(bytes);
    }

    public static ByteStore Hold(byte[] bytes) => new(bytes, bytes.Length);
}

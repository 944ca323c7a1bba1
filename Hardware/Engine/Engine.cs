using System;
using Grouser.Interop;

namespace Grouser.Hardware;

/// <summary>
/// The engine: the wheel loop as native code, in a 1 kHz interrupt on the core that the interpreter does not use. It keeps its own
/// copy of everything, so orders go in whole and a snapshot comes out whole.
/// </summary>
public static class Engine
{
    /// <summary>The words that <see cref="Start"/> takes: five for the board, and five for each of four wheels.</summary>
    public const int WiringLength = 25;

    /// <summary>Whether the runtime has an engine. Without one this throws and catches an exception, so ask once, at boot.</summary>
    public static bool IsPresent
    {
        get
        {
            try
            {
                _ = NativeEngine.Hash();
                return true;
            }
            catch (NotSupportedException)
            {
                return false;
            }
        }
    }

    /// <summary>Whether the engine was built from the application's wheel loop. If not, call nothing else: the words may differ.</summary>
    /// <param name="loopHash">The application's hash of the translated code and its layout.</param>
    public static bool Matches(long loopHash) => NativeEngine.Hash() == loopHash;

    /// <summary>Takes the pins and starts the tick, with the motors off. After a soft reboot it finds the engine still running.</summary>
    /// <param name="wiring">
    /// The kind of bridge (0 to 3), the PWM frequency in Hz, and the stop, heartbeat and enable pins. Then, for each wheel, the motor's
    /// pins a, b and c and the encoder's a and b. A pin that is not wired is -1.
    /// </param>
    /// <returns>False if something could not be opened, or if it is running with other wiring. Only a reset cures either.</returns>
    public static bool Start(int[] wiring) => NativeEngine.Start(wiring);

    /// <summary>Hands one order to the wheel loop, between two ticks.</summary>
    /// <param name="order">Exactly as long as the wheel loop's orders.</param>
    /// <returns>Zero, or the wheel loop's refusal; -1 if the order made it fail a check.</returns>
    public static int Obey(long[] order) => NativeEngine.Obey(order);

    /// <summary>Takes a snapshot between two ticks. This is also how the engine knows that the interpreter is alive.</summary>
    /// <param name="snapshot">Exactly as long as the wheel loop's snapshots.</param>
    public static void Report(long[] snapshot) => NativeEngine.Report(snapshot);
}

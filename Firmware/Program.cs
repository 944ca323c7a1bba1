using System;

namespace Grouser.Firmware;

/// <summary>The entry point.</summary>
public static class Program
{
    /// <summary>Boots, disarmed, and runs the loop for ever.</summary>
    public static void Main()
    {
        var controller = new Controller();
        Fault thrown = Fault.None;
        while (true)
        {
            // PWM would run on if Main ended, so nothing may escape: not even a throw while recovering from another.
            try
            {
                controller.Run(thrown);
            }
            catch (OutOfMemoryException)
            {
                thrown = Fault.Memory;
            }
            catch (Exception)
            {
                thrown = Fault.Exception;
            }
        }
    }
}

using System;
using nanoFramework.Hardware.Esp32;

namespace Grouser.Hardware;

/// <summary>
/// The packages wrap each native method in calls and locks that cost more than the method. The interpreter does not check access,
/// so the drivers call the private natives themselves. That is undocumented, so each driver asks here first, and can do without.
/// </summary>
internal static class DirectCalls
{
    public static bool AreAllowed()
    {
        try
        {
            _ = HighResTimer.NativeGetCurrent();
            return true;
        }
        catch (Exception)
        {
            return false;
        }
    }
}

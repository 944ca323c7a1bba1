namespace Grouser.Firmware;

/// <summary>Tells an engine that was built from this wheel loop from one that was not.</summary>
internal static class LoopHash
{
    /// <summary>
    /// The hash of the wheel loop's translation to C. The number here only holds the place: Hardware/Engine/Stamp.targets writes the
    /// hash over it in the compiled assembly.
    /// </summary>
    public static long Read() => 0x2148534148204F4E;
}

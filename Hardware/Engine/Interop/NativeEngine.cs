using System.Reflection;
using System.Runtime.CompilerServices;

[assembly: AssemblyNativeVersion("1.0.0.0")]

namespace Grouser.Interop;

/// <summary>
/// The calls that Port/interop.cpp answers. On a runtime without the engine, each throws NotSupportedException.
/// </summary>
/// <remarks>
/// Frozen. The runtime compares a checksum of this assembly's methods with its own, and starts no application at all if they differ.
/// To add, remove, rename or reorder a method, rename the assembly. What the words mean may change freely: the hash covers that.
/// </remarks>
public static class NativeEngine
{
    /// <summary>The hash of the wheel loop that the engine was built from.</summary>
    [MethodImpl(MethodImplOptions.InternalCall)]
    public static extern long Hash();

    /// <summary>Copies an order into the wheel loop, and returns its answer.</summary>
    [MethodImpl(MethodImplOptions.InternalCall)]
    public static extern int Obey(long[] order);

    /// <summary>Copies a snapshot out of the wheel loop.</summary>
    [MethodImpl(MethodImplOptions.InternalCall)]
    public static extern void Report(long[] snapshot);

    /// <summary>Takes the pins and starts the tick.</summary>
    [MethodImpl(MethodImplOptions.InternalCall)]
    public static extern bool Start(int[] wiring);
}

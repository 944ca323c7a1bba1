using System.Reflection;

namespace Grouser.Simulation;

/// <summary>A program for the virtual chip.</summary>
/// <param name="Main">Its entry point.</param>
/// <param name="Statics">The objects that its static fields hold. Every board shares them, so nothing may change them.</param>
internal sealed record FirmwareImage(Action Main, IReadOnlyList<object> Statics)
{
    /// <summary>Those that it was loaded from.</summary>
    public IReadOnlyList<Assembly> Assemblies { get; init; } = [];

    /// <summary>The heap that the runtime takes before the program makes anything.</summary>
    public int RuntimeBytes { get; init; }
}

namespace Grouser.Tests;

/// <summary>
/// Tests that wait on the wall clock, as all do that use a socket or a serial port. They run alone, after all the others, whose
/// work would otherwise use up their timeouts.
/// </summary>
[CollectionDefinition(Name, DisableParallelization = true)]
public sealed class RealTime
{
    public const string Name = "real time";
}

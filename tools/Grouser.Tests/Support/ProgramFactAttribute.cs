namespace Grouser.Tests;

/// <summary>A fact that needs other programs on the PATH. Without them it reports itself as skipped, but never in CI.</summary>
public sealed class ProgramFactAttribute : FactAttribute
{
    public ProgramFactAttribute(params string[] programs) => Skip = Programs.SkipReason(programs);
}

namespace Grouser.Tests;

/// <summary>A theory that needs other programs on the PATH. Without them it reports itself as skipped, but never in CI.</summary>
public sealed class ProgramTheoryAttribute : TheoryAttribute
{
    public ProgramTheoryAttribute(params string[] programs) => Skip = Programs.SkipReason(programs);
}

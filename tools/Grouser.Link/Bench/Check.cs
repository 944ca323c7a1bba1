namespace Grouser.Link;

/// <summary>How a bench check went.</summary>
public enum Verdict
{
    /// <summary>All is well.</summary>
    Passed,

    /// <summary>Something must be put right.</summary>
    Failed,

    /// <summary>It needs a person, a part that the rover lacks, or another check to pass first.</summary>
    Skipped,
}

/// <summary>The outcome of one bench check.</summary>
/// <param name="Name">Stable, for scripts; a wheel's check ends in the wheel's name.</param>
/// <param name="Verdict">How it went.</param>
/// <param name="Detail">What was measured and, for a failure, the likely cause and what to rewire or change.</param>
public sealed record Check(string Name, Verdict Verdict, string Detail)
{
    /// <summary>On the board's time.</summary>
    public double DurationS { get; init; }

    internal static Check Interrupted => Fail("finished", "Interrupted.");

    internal static Check Pass(string name, string detail) => new(name, Verdict.Passed, detail);

    internal static Check Fail(string name, string detail) => new(name, Verdict.Failed, detail);

    internal static Check Skip(string name, string why) => new(name, Verdict.Skipped, why);

    internal static Check NeedsPerson(string name) => Skip(name, "It needs someone at the bench.");
}

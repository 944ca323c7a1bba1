namespace Grouser.Translator;

/// <summary>A step of a function, before <see cref="Structure"/> has turned its jumps into blocks.</summary>
internal abstract record Statement
{
    /// <summary>A line of C, with its semicolon.</summary>
    public sealed record Plain(string Text) : Statement;

    public sealed record Label(string Name) : Statement;

    /// <summary>A jump, which is always taken if it has no condition.</summary>
    public sealed record Jump(string Target, Value? When = null) : Statement;

    /// <summary>A jump that is not expected ever to be taken. It stays a goto, on one line.</summary>
    public sealed record Check(string Condition, string Target) : Statement;

    /// <summary>Jumps to the target at a place, or goes on if there is none there.</summary>
    public sealed record Switch(Value Place, IReadOnlyList<string> Targets) : Statement;
}

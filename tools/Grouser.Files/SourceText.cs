using Grouser.Model;

namespace Grouser.Files;

/// <summary>A user's file, decoded. Every parser starts from one.</summary>
/// <param name="Name">The path as the user gave it.</param>
/// <param name="Text">Without a byte-order mark, and with every line ending in a plain line feed.</param>
public sealed record SourceText(string Name, string Text)
{
    /// <summary>Told of anything in it that is skipped.</summary>
    internal Action<string>? Warn { get; init; }

    /// <summary>An error that names this file and a line, counted from one; 0 blames the whole file.</summary>
    public InputException Error(int line, string cause, Exception? inner = null) =>
        new(line > 0 ? FormattableString.Invariant($"{Name}:{line}: {cause}") : $"{Name}: {cause}", inner);
}

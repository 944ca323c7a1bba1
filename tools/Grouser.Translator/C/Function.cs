namespace Grouser.Translator;

/// <summary>A translated method.</summary>
/// <param name="Name">In C.</param>
/// <param name="Signature">With no storage class.</param>
/// <param name="Body">The lines between its braces.</param>
/// <param name="Callees">Those that it calls itself.</param>
/// <param name="CanFail">It, or one that it calls, has a check.</param>
internal sealed record Function(string Name, string Signature, IReadOnlyList<string> Body, IReadOnlyList<Function> Callees, bool CanFail)
{
    /// <summary>Itself and all that it can lead to.</summary>
    public IEnumerable<Function> Reach() => Callees.SelectMany(callee => callee.Reach()).Append(this);
}

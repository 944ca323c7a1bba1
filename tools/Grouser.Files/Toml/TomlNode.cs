namespace Grouser.Files;

/// <summary>A TOML value and the line on which it stands.</summary>
/// <param name="Line">Counted from one.</param>
/// <param name="Value">A string, double or bool; a list of nodes; or a <see cref="TomlKeys"/> for a table.</param>
internal sealed record TomlNode(int Line, object Value);

/// <summary>The entries of a table, in any letter case.</summary>
internal sealed class TomlKeys() : OrderedDictionary<string, TomlNode>(StringComparer.OrdinalIgnoreCase);

using Grouser.Link;
using Grouser.Model;

namespace Grouser.Files;

/// <summary>A board's parameters as a TOML file: a version, and then <c>name = number</c> for each.</summary>
internal sealed class ParameterFile
{
    private readonly SourceText _source;
    private readonly TomlKeys _keys;

    private ParameterFile(SourceText source)
    {
        _source = source;
        _keys = (TomlKeys)TomlFile.Parse(source).Root.Value;
        foreach ((string name, TomlNode node) in _keys)
        {
            Values[name.ToLowerInvariant()] = node.Value is double number && double.IsFinite(number)
                ? number
                : throw source.Error(node.Line, $"{PlainText.Quote(name)} must be a number. Is this a file that --dump wrote?");
        }
    }

    public ParameterSet Values { get; } = new();

    /// <exception cref="InputException">It is not such a file.</exception>
    public static ParameterFile Read(SourceText source) =>
        new ParameterFile(source) is { Values.Count: > 0 } file ? file : throw source.Error(0, "it holds no parameters.");

    public static string Write(ParameterSet values, string firmware) =>
        $"# The parameters of a board with Grouser {PlainText.Line(firmware)}. `grouser console --restore` sets them again.\n"
        + $"{TomlFile.VersionKey} = {TomlFile.Version}\n\n"
        + values.ToString().Replace(" ", " = ", StringComparison.Ordinal);

    /// <summary>Sets and saves all of them, or none.</summary>
    /// <exception cref="InputException">The board has no such parameter, or a value is out of its range.</exception>
    public void Restore(BoardClient client, CancellationToken cancellation)
    {
        // The board would refuse a bad bundle too, but it cannot name the line.
        string[] known = client.Send("list")["names"].Split(',');
        foreach ((string name, double value) in Values)
        {
            int line = _keys[name].Line;
            Reply range = known.Contains(name)
                ? client.Send($"help {name}")
                : throw _source.Error(
                    line, $"the board has no parameter {PlainText.Quote(name)}. {Spelling.Suggest(name, known)}");
            if (value < range.Number("min") || value > range.Number("max"))
            {
                throw _source.Error(line, $"{name} must be from {range["min"]} to {range["max"]}.");
            }
        }

        client.Store(Values, cancellation);
    }
}

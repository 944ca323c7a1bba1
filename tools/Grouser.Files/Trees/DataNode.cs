using Grouser.Model;

namespace Grouser.Files;

/// <summary>A value of a JSON or YAML file, with its line for messages.</summary>
/// <param name="Line">Counted from one.</param>
/// <param name="Value">A list of nodes, a list of named nodes, a number, text, or null.</param>
internal sealed record DataNode(int Line, object? Value)
{
    /// <summary>Room for the most waypoints, each with a few values.</summary>
    public const int MostNodes = 8 * InputLimits.Rows;

    /// <summary>The items of a list; none for any other value.</summary>
    public IReadOnlyList<DataNode> Items => Value as List<DataNode> ?? [];

    /// <summary>The entries of an object or a mapping, in the file's order; none for any other value.</summary>
    public IReadOnlyList<(string Key, DataNode Node)> Entries => Value as List<(string, DataNode)> ?? [];

    /// <summary>Empty unless it is text.</summary>
    public string Text => Value as string ?? "";

    /// <summary>Null unless it is a finite number, or text that spells one.</summary>
    public double? Number => Value as double? ?? (NumberText.TryParse(Text, out double number) ? number : null);

    /// <summary>The entry with the first of some keys that it has, in any letter case.</summary>
    public DataNode? this[params ReadOnlySpan<string> keys]
    {
        get
        {
            foreach (string wanted in keys)
            {
                foreach ((string key, DataNode node) in Entries)
                {
                    if (key.Equals(wanted, StringComparison.OrdinalIgnoreCase))
                    {
                        return node;
                    }
                }
            }

            return null;
        }
    }

    /// <summary>Whether it is this text, in any letter case.</summary>
    public bool Is(string text) => Text.Equals(text, StringComparison.OrdinalIgnoreCase);
}

/// <summary>Assembles nodes from a parser's events, within the limits on nesting and size.</summary>
internal sealed class TreeBuilder(SourceText source)
{
    private readonly Stack<DataNode> _open = [];
    private string? _key;
    private int _count;

    /// <summary>The values at the top: one for each document.</summary>
    public List<DataNode> Roots { get; } = [];

    /// <summary>Whether the next text names an entry.</summary>
    public bool WantsKey => _key is null && _open.TryPeek(out DataNode? parent) && parent.Value is not List<DataNode>;

    public void Key(string key) => _key = key;

    public void Open(int line, bool isList)
    {
        _open.Push(Add(line, isList ? new List<DataNode>() : new List<(string, DataNode)>()));
        if (_open.Count > InputLimits.Nesting)
        {
            throw source.Error(line, $"lists and objects are nested more than {InputLimits.Nesting} deep.");
        }
    }

    public void Close() => _open.Pop();

    public DataNode Add(int line, object? value)
    {
        if (++_count > DataNode.MostNodes)
        {
            throw source.Error(0, WaypointFile.TooMany);
        }

        DataNode node = new(line, value);
        object siblings = _open.TryPeek(out DataNode? parent) ? parent.Value! : Roots;
        (siblings as List<DataNode>)?.Add(node);
        (siblings as List<(string, DataNode)>)?.Add((_key ?? throw source.Error(line, "a key must be plain text."), node));
        _key = null;
        return node;
    }
}

using System.Text.RegularExpressions;
using Grouser.Model;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Grouser.Files;

/// <summary>Parses with Tomlyn, and keeps each value's line, which Tomlyn's own model drops.</summary>
internal sealed partial class TomlTree(SourceText source)
{
    private static readonly TomlSerializerOptions Shallow = new() { MaxDepth = InputLimits.Nesting };

    private static string TooDeep => $"lists and tables are nested deeper than the limit of {InputLimits.Nesting}.";

    public TomlNode Parse()
    {
        if (source.Text.Length > InputLimits.TomlMegabytes << 20)
        {
            throw source.Error(0, $"the file is larger than the limit of {InputLimits.TomlMegabytes} MB for TOML.");
        }

        DocumentSyntax document = ParseSyntax();
        TomlKeys root = [];
        Fill(root, document.KeyValues);
        foreach (TableSyntaxBase table in document.Tables)
        {
            Fill(Open(root, table), table.Items);
        }

        return new(0, root);
    }

    /// <summary>Tomlyn's own words for it name one of its options, which no user can set.</summary>
    private static bool IsTooDeep(string message) => message.Contains("depth", StringComparison.OrdinalIgnoreCase);

    private static int LineOf(SyntaxNode node) => node.Span.Start.Line + 1;

    private static string Text(BareKeyOrStringValueSyntax? key) => (key as StringValueSyntax)?.Value ?? ((BareKeySyntax)key!).Key!.Text!;

    [GeneratedRegex(@"=\s*[-+]?\d+,\d+\s*(#|$)")]
    private static partial Regex DecimalComma();

    [GeneratedRegex(@"=\s*[-+]?(\.\d|\d+\.(\D|$))")]
    private static partial Regex BarePoint();

    [GeneratedRegex(@"=\s*[-+]?[\d.]+\s*[a-df-zA-DF-Z°%]")]
    private static partial Regex WithUnit();

    [GeneratedRegex(@"=\s*(?!true|false)\p{L}")]
    private static partial Regex Unquoted();

    [GeneratedRegex(@"=\s*""[ -~]*\\")]
    private static partial Regex WindowsPath();

    /// <summary>The usual slips of people who do not write TOML every day.</summary>
    private static string? Hint(string line) =>
        DecimalComma().IsMatch(line) ? "Write a decimal point, not a comma."
        : line.Split('#')[0].AsSpan().ContainsAny("“”„‘’") ? "Use straight quotes."
        : BarePoint().IsMatch(line) ? "Write a digit on each side of the point."
        : WithUnit().IsMatch(line) ? "Write the number alone; the key gives its unit."
        : line.StartsWith("```", StringComparison.Ordinal) ? "Remove the Markdown fences."
        : WindowsPath().IsMatch(line) ? "Write a path with / or put it in 'single quotes'."
        : Unquoted().IsMatch(line) ? "Put text in quotes."
        : null;

    /// <summary>Where the brackets first reach the limit, which Tomlyn does not say; 0 if they never do.</summary>
    private int DeepestLine()
    {
        (int line, int depth) = (1, 0);
        foreach (char letter in source.Text)
        {
            line += letter == '\n' ? 1 : 0;
            depth += letter switch { '[' or '{' => 1, ']' or '}' => -1, _ => 0 };
            if (depth >= InputLimits.Nesting)
            {
                return line;
            }
        }

        return 0;
    }

    private DocumentSyntax ParseSyntax()
    {
        DiagnosticsBag problems;
        try
        {
            // Text pasted from a web page has no-break spaces, which look like any other.
            // The last line break is for Tomlyn, which crashes on a backslash at the very end.
            string text = $"{source.Text.Replace('\u00A0', ' ')}\n";
            DocumentSyntax document = SyntaxParser.Parse(text, Shallow, source.Name, validate: false);
            if (!document.HasErrors)
            {
                return document;
            }

            problems = document.Diagnostics;
        }
        catch (TomlException error) when (IsTooDeep(error.Message))
        {
            throw source.Error(DeepestLine(), TooDeep, error);
        }
        catch (TomlException error)
        {
            problems = error.Diagnostics.Count > 0 ? error.Diagnostics : throw source.Error(0, error.Message, error);
        }

        DiagnosticMessage first = problems.Where(problem => problem.Kind == DiagnosticMessageKind.Error)
            .MinBy(problem => (uint)problem.Span.Start.Line)!;
        string[] lines = source.Text.Split('\n');
        int at = (int)Math.Min((uint)first.Span.Start.Line, (uint)lines.Length - 1);
        string cause = IsTooDeep(first.Message) ? throw source.Error(at + 1, TooDeep)
            : Hint(lines[at]) ?? PlainText.Line(first.Message[..Math.Min(first.Message.Length, 200)]);
        throw source.Error(at + 1, $"{PlainText.Quote(lines[at].Trim())} is not valid TOML. {cause}");
    }

    private string[] Path(KeySyntax key) =>
        key.DotKeys.ChildrenCount < InputLimits.Nesting
            ? [Text(key.Key), .. key.DotKeys.Select(part => Text(part.Key))]
            : throw source.Error(LineOf(key), $"the key is nested deeper than the limit of {InputLimits.Nesting}.");

    /// <summary>The table that a [header] or a [[header]] starts.</summary>
    private TomlKeys Open(TomlKeys root, TableSyntaxBase header)
    {
        string[] path = Path(header.Name!);
        int line = LineOf(header.Name!);
        TomlKeys parent = Descend(root, path[..^1], line);
        TomlNode fresh = new(line, new TomlKeys());
        switch (parent.GetValueOrDefault(path[^1])?.Value, header)
        {
            case (List<TomlNode> items, TableArraySyntax):
                items.Add(fresh);
                break;

            // [a.b] may come before [a].
            case (TomlKeys implied, TableSyntax) when implied.Count > 0 && implied.Values.All(node => node.Value is TomlKeys):
                return implied;
            default:
                Add(parent, path[^1], header is TableArraySyntax ? new(line, new List<TomlNode> { fresh }) : fresh);
                break;
        }

        return (TomlKeys)fresh.Value;
    }

    private TomlKeys Descend(TomlKeys table, string[] path, int line)
    {
        foreach (string key in path)
        {
            table.TryAdd(key, new(line, new TomlKeys()));
            table = table[key].Value switch
            {
                TomlKeys inner => inner,
                List<TomlNode> and [.., { Value: TomlKeys last }] => last,
                _ => throw source.Error(line, $"{PlainText.Quote(key)} is a value on line {table[key].Line}, so it cannot be a table."),
            };
        }

        return table;
    }

    private TomlKeys Fill(TomlKeys table, IEnumerable<KeyValueSyntax> entries)
    {
        foreach (KeyValueSyntax entry in entries)
        {
            string[] path = Path(entry.Key!);
            int line = LineOf(entry.Key!);
            Add(Descend(table, path[..^1], line), path[^1], Convert(entry.Value, line));
        }

        return table;
    }

    private void Add(TomlKeys table, string key, TomlNode node)
    {
        if (!table.TryAdd(key, node))
        {
            string hint = node.Value is TomlKeys ? " Merge the two, or if it is a list write [[double brackets]]." : "";
            throw source.Error(node.Line, $"{PlainText.Quote(key)} is already given on line {table[key].Line}.{hint}");
        }
    }

    private TomlNode Convert(ValueSyntax? value, int line) => new(line, value switch
    {
        StringValueSyntax text => text.Value ?? "",
        IntegerValueSyntax integer => (double)integer.Value,
        FloatValueSyntax number => number.Value,
        BooleanValueSyntax truth => truth.Value,
        ArraySyntax list => list.Items.Select(item => Convert(item.Value, Math.Max(line, LineOf(item)))).ToList(),
        InlineTableSyntax table => Fill([], table.Items.Select(item => item.KeyValue!)),
        _ => throw source.Error(line, "no key takes a date or a time. If it is text, put it in quotes."),
    });
}

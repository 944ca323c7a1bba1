using Grouser.Model;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Grouser.Files;

/// <summary>Parses YAML from YamlDotNet's events, so that no tag makes an object and no alias is expanded.</summary>
internal static class YamlTree
{
    /// <summary>A value for each document.</summary>
    public static List<DataNode> Parse(SourceText source)
    {
        (TreeBuilder tree, int line) = (new(source), 1);
        Parser yaml = new(new StringReader(source.Text.Replace('\u00A0', ' ')));
        try
        {
            while (yaml.MoveNext())
            {
                line = (int)yaml.Current!.Start.Line;
                Take(yaml.Current, tree, line, source);
            }
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException or ArgumentException)
        {
            line = (int?)(error as YamlException)?.Start.Line ?? line;
            throw source.Error(line, $"this is not well-formed YAML. {PlainText.Line(error.Message)}", error);
        }

        return tree.Roots;
    }

    private static void Take(ParsingEvent parsed, TreeBuilder tree, int line, SourceText source)
    {
        switch (parsed)
        {
            case MappingStart or SequenceStart:
                tree.Open(line, isList: parsed is SequenceStart);
                break;
            case MappingEnd or SequenceEnd:
                tree.Close();
                break;
            case Scalar key when tree.WantsKey:
                tree.Key(key.Value);
                break;
            case Scalar scalar:
                tree.Add(line, scalar.Value is "" or "~" or "null" ? null : scalar.Value);
                break;
            case AnchorAlias:
                throw source.Error(line, "YAML aliases are not expanded. Write the value out.");
        }
    }
}

using System.Text;
using System.Text.Json;
using Grouser.Model;

namespace Grouser.Files;

/// <summary>Parses JSON with System.Text.Json, and keeps each value's line. Comments and trailing commas are let through.</summary>
internal static class JsonTree
{
    private static readonly JsonReaderOptions Lenient =
        new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true, AllowMultipleValues = true };

    /// <summary>The values at the top; more than one where the file has one a line.</summary>
    public static List<DataNode> Parse(SourceText source)
    {
        // Text pasted from a web page has no-break spaces, which look like any other.
        byte[] bytes = Encoding.UTF8.GetBytes(source.Text.Replace('\u00A0', ' '));
        (TreeBuilder tree, int line, int counted) = (new(source), 1, 0);
        Utf8JsonReader json = new(bytes, Lenient);
        try
        {
            while (json.Read())
            {
                line += bytes.AsSpan(counted..(int)json.TokenStartIndex).Count((byte)'\n');
                counted = (int)json.TokenStartIndex;
                Take(ref json, tree, line);
            }
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            line = (int?)(error as JsonException)?.LineNumber + 1 ?? line;
            throw source.Error(line, $"this is not well-formed JSON. {PlainText.Line(error.Message.Split(" LineNumber:")[0])}", error);
        }

        return tree.Roots;
    }

    private static void Take(ref Utf8JsonReader json, TreeBuilder tree, int line)
    {
        switch (json.TokenType)
        {
            case JsonTokenType.StartObject or JsonTokenType.StartArray:
                tree.Open(line, isList: json.TokenType == JsonTokenType.StartArray);
                break;
            case JsonTokenType.EndObject or JsonTokenType.EndArray:
                tree.Close();
                break;
            case JsonTokenType.PropertyName:
                tree.Key(json.GetString()!);
                break;
            case JsonTokenType.Number when json.TryGetDouble(out double number) && double.IsFinite(number):
                tree.Add(line, number);
                break;
            case JsonTokenType.String or JsonTokenType.Null:
                tree.Add(line, json.GetString());
                break;
            default:
                tree.Add(line, Encoding.UTF8.GetString(json.ValueSpan));
                break;
        }
    }
}

using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace Grouser.Reports;

/// <summary>A ROS 2 message type. <see cref="MessageTypes"/> has those that Grouser speaks.</summary>
public sealed class MessageType
{
    private readonly string _shortName;
    private readonly string[] _lines;

    /// <param name="name">Such as <c>std_msgs/Header</c>.</param>
    /// <param name="lines">Those of its .msg file, between commas.</param>
    /// <param name="nested">The message types that those lines name.</param>
    internal MessageType(string name, string lines, params MessageType[] nested)
    {
        (_shortName, _lines) = (name, lines.Split(", ", StringSplitOptions.RemoveEmptyEntries));
        Name = name.Replace("/", "/msg/", StringComparison.Ordinal);

        // DDS has no empty structures, so ROS gives such a type one byte.
        Fields = _lines.Length == 0
            ? [new("structure_needs_at_least_one_member", "uint8", 0, false)]
            : [.. _lines.Where(line => !line.Contains('=', StringComparison.Ordinal)).Select(line => Parse(line, nested))];
    }

    /// <summary>Such as <c>nav_msgs/msg/Odometry</c>.</summary>
    public string Name { get; }

    /// <summary>Its .msg text, followed by that of every type within it: the <c>ros2msg</c> schema of an MCAP file.</summary>
    public string Definition =>
        Text + string.Concat(Within().Select(type => $"{new string('=', 80)}\nMSG: {type._shortName}\n{type.Text}"));

    /// <summary>The type hash by which ROS 2 tells versions of a type apart, from Iron on (REP 2011).</summary>
    public string Hash
    {
        get
        {
            string within = string.Join(", ", Within().OrderBy(type => type.Name, StringComparer.Ordinal).Select(type => type.Json));
            string json = $$"""{"type_description": {{Json}}, "referenced_type_descriptions": [{{within}}]}""";
            return $"RIHS01_{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(json)))}";
        }
    }

    internal IReadOnlyList<MessageField> Fields { get; }

    private string Text => string.Concat(_lines.Select(line => line + "\n"));

    /// <summary>The hash is of this exact text, spaces included, so no JSON library writes it.</summary>
    private string Json => $$"""{"type_name": "{{Name}}", "fields": [{{string.Join(", ", Fields.Select(FieldJson))}}]}""";

    /// <inheritdoc/>
    public override string ToString() => Name;

    private static string FieldJson(MessageField field) =>
        $$"""{"name": "{{field.Name}}", "type": {"type_id": {{field.TypeId}}, "capacity": {{field.Length}}, """
        + $$$"""
            "string_capacity": 0, "nested_type_name": "{{{field.Nested?.Name}}}"}}
            """;

    private static MessageField Parse(string line, MessageType[] nested)
    {
        string[] words = line.Split(' ');
        string[] type = words[0].TrimEnd(']').Split('[');
        int length = type is [_, { Length: > 0 } count] ? int.Parse(count, CultureInfo.InvariantCulture) : 0;
        return new(words[1], type[0], length, IsSequence: type is [_, ""])
        {
            Nested = type[0].Contains('/', StringComparison.Ordinal) ? nested.Single(inner => inner._shortName == type[0]) : null,
        };
    }

    private IEnumerable<MessageType> Within() =>
        Fields.Select(field => field.Nested).OfType<MessageType>().SelectMany(type => type.Within().Prepend(type)).Distinct();
}

using Grouser.Model;

namespace Grouser.Files;

/// <summary>A built-in soil, motor, rover or board, with where its figures come from.</summary>
internal sealed record BuiltIn(string Name, string Source, object Value)
{
    public string Kind => BuiltIns.Kind(Value.GetType());

    /// <summary>A commented file to start from. A motor or a board is a table for a rover file.</summary>
    public string ToToml()
    {
        string? table = SettingInfo.Of(typeof(Rover)).FirstOrDefault(setting => setting.Type == Value.GetType())?.Key;
        string shortcut = table is null
            ? $"A {Kind} file may start with  base = \"{Name}\"  and give only what differs."
            : $"This is a table of a rover file. It may start with  base = \"{Name}\"  and give only what differs.";
        return TomlWriter.Write(Value, $"The built-in {Kind} \"{Name}\".\n{Source}\n{shortcut}", table ?? "");
    }
}

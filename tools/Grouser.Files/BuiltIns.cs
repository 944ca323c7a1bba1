using Grouser.Model;

namespace Grouser.Files;

/// <summary>Everything that can be named in place of a file.</summary>
internal static class BuiltIns
{
    public static IReadOnlyList<BuiltIn> All { get; } =
    [
        .. Rovers.All.Select(rover => new BuiltIn(rover.Name, rover.Source, rover.Value)),
        .. Soils.All.Select(soil => new BuiltIn(soil.Name, soil.Source, soil.Value)),
        .. Motors.All.Select(motor => new BuiltIn(motor.Name, motor.Source, motor.Value)),
        .. BoardPresets.All.Select(board => new BuiltIn(board.Key, "pin map in boards.md; not yet run on a board", board.Value)),
    ];

    /// <summary>What users call a type: "soil", "motor", "rover" or "board".</summary>
    public static string Kind(Type type) => type.Name.ToLowerInvariant();

    public static IEnumerable<BuiltIn> Of(Type type) => All.Where(preset => preset.Value.GetType() == type);

    public static BuiltIn? Find(Type type, string name) => Of(type).FirstOrDefault(preset => Choices.Same(preset.Name, name));

    public static InputException Unknown(Type type, string name) => new(
        $"{PlainText.Quote(name)} is neither a file nor a built-in {Kind(type)}. "
        + (Of(type).Any() ? Spelling.Suggest(name, Of(type).Select(preset => preset.Name)) : ""));
}

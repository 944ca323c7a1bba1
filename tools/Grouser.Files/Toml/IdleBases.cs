using Grouser.Model;

namespace Grouser.Files;

/// <summary>Finds a <c>base</c> that the keys beside it undo, as when one is added to a table that was already whole.</summary>
internal static class IdleBases
{
    // Not all of them: a file that was whole when it was written lacks the keys of later releases.
    private const double MostOverridden = 0.75;

    /// <summary>A warning, with its line, for each such table.</summary>
    /// <param name="node">A table of the file.</param>
    /// <param name="record">What it was bound to.</param>
    /// <param name="findBase">Gives the record of a type that a <c>base</c> names.</param>
    public static IEnumerable<(int Line, string Warning)> Find(TomlNode node, object? record, Func<Type, string, object> findBase)
    {
        if (node.Value is not TomlKeys table || record is null)
        {
            return [];
        }

        IReadOnlyList<SettingInfo> settings = SettingInfo.Of(record.GetType());
        IEnumerable<(int, string)> within = settings.Where(setting => table.ContainsKey(setting.Key))
            .SelectMany(setting => Find(table[setting.Key], setting.Property.GetValue(record), findBase));
        if (table.GetValueOrDefault("base") is not { Value: string name } named)
        {
            return within;
        }

        (string Key, bool Given, bool Changed)[] values = [.. Values(table, record, findBase(record.GetType(), name), "")];
        string[] changed = [.. values.Where(value => value.Changed).Select(value => value.Key)];
        return changed.Length == 0 || values.Count(value => value.Given) <= MostOverridden * values.Length ? within : within.Prepend((
            named.Line,
            $"base = {PlainText.Quote(name)} has almost no effect, because the keys beside it override it: {string.Join(", ", changed)}. "
            + "Delete those that should come from the base."));
    }

    /// <summary>Each plain value that the base has, down through its tables.</summary>
    private static IEnumerable<(string Key, bool Given, bool Changed)> Values(TomlKeys? table, object record, object start, string path) =>
        from setting in SettingInfo.Of(record.GetType())
        let before = setting.Property.GetValue(start)
        let after = setting.Property.GetValue(record)
        let node = table?.GetValueOrDefault(setting.Key)
        let key = SettingInfo.Join(path, setting.Key)
        where before is not null && after is not null && setting.Key != "name"
        from value in SettingInfo.Of(setting.Type).Count > 0
            ? Values(node?.Value as TomlKeys, after, before, key)
            : [(key, node is not null, TomlWriter.Value(before) != TomlWriter.Value(after))]
        select value;
}

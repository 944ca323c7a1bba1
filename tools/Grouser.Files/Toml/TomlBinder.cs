using System.Globalization;
using Grouser.Model;

namespace Grouser.Files;

/// <summary>Makes records from TOML tables, by their <see cref="SettingAttribute"/> keys.</summary>
/// <param name="source">The file, for errors.</param>
/// <param name="findBase">Gives the record of a type that a <c>base</c> names.</param>
/// <param name="lines">Receives the line of every key that is bound.</param>
internal sealed class TomlBinder(SourceText source, Func<Type, string, object> findBase, Dictionary<string, int> lines)
{
    private const string BaseKey = "base";
    private const string NameKey = "name";

    private Type _rootType = typeof(object);

    /// <summary>The type of a list's items, or null if it is no list.</summary>
    public static Type? ItemType(Type type) =>
        type.IsArray ? type.GetElementType()
        : type.GenericTypeArguments is [Type item] && type.IsAssignableFrom(item.MakeArrayType()) ? item
        : null;

    public object Bind(Type type, TomlNode root)
    {
        _rootType = type;

        // A changed preset must not go by the preset's name in reports.
        if (SettingInfo.Of(type).Any(setting => setting.Key == NameKey))
        {
            ((TomlKeys)root.Value).TryAdd(NameKey, new(0, Path.GetFileNameWithoutExtension(source.Name)));
        }

        return BindValue(type, root, "", start: null);
    }

    private static string Expected(Type type, string key) =>
        type == typeof(string) ? "text in quotes"
        : type == typeof(bool) ? "true or false"
        : type.IsEnum ? $"one of {string.Join(", ", Choices.Names(type).Select(PlainText.Quote))}"
        : type.IsPrimitive ? "a number, without quotes"
        : ItemType(type) is { } item ? SettingInfo.Of(item).Count > 0 ? $"a list of tables, each headed [[{key}]]" : "a list in [brackets]"
        : SettingInfo.Of(type).Count > 0 ? $"a table, headed [{key}]"
        : $"a list of {SettingInfo.Parts(type).Length} numbers in [brackets]";

    /// <summary>The tables, from a type down, that have a key.</summary>
    private static IEnumerable<string> Homes(Type type, string table, string key) =>
        SettingInfo.Of(type).SelectMany(setting => Choices.Same(setting.Key, key)
            ? [table]
            : Homes(ItemType(setting.Type) ?? setting.Type, SettingInfo.Join(table, setting.Key), key));

    private object BindValue(Type type, TomlNode node, string key, object? start)
    {
        lines[key] = node.Line;
        bool isRecord = SettingInfo.Of(type).Count > 0;
        return node.Value switch
        {
            TomlKeys table when isRecord => BindRecord(type, table, node.Line, key, start),
            string name when isRecord && BuiltIns.Of(type).Any() => At(node, key, () => findBase(type, name)),
            string name when type.IsEnum => At(node, key, () => Choices.Parse(type, name)),
            string or bool or double when type == node.Value.GetType() => node.Value,
            double number when type.IsPrimitive && type != typeof(bool) => BindInteger(type, number, node.Line, key),
            List<TomlNode> items when ItemType(type) is { } item => BindList(item, items, key),
            List<TomlNode> items when SettingInfo.Parts(type) is { Length: > 0 } parts && parts.Length == items.Count =>
                Activator.CreateInstance(
                    type, [.. items.Select((item, at) => BindValue(parts[at].PropertyType, item, SettingInfo.Item(key, at), null))])!,
            _ => throw source.Error(node.Line, $"{key} must be {Expected(type, key)}."),
        };
    }

    private object BindRecord(Type type, TomlKeys table, int line, string key, object? start)
    {
        if (table.TryGetValue(BaseKey, out TomlNode? named))
        {
            string baseKey = SettingInfo.Join(key, BaseKey);
            string name = (string)BindValue(typeof(string), named, baseKey, null);
            start = At(named, baseKey, () => findBase(type, name));
        }

        object record = start is null ? Activator.CreateInstance(type, nonPublic: true)! : SettingInfo.Copy(start);
        IReadOnlyList<SettingInfo> settings = SettingInfo.Of(type);
        foreach ((string typed, TomlNode node) in table.Where(entry => !ReferenceEquals(entry.Value, named)))
        {
            SettingInfo setting = settings.FirstOrDefault(each => each.Key.Equals(typed, StringComparison.OrdinalIgnoreCase))
                ?? throw source.Error(node.Line, UnknownKey(typed, key, settings));
            object? before = setting.Property.GetValue(record);
            setting.Property.SetValue(record, BindValue(setting.Type, node, SettingInfo.Join(key, setting.Key), before));
        }

        string[] missing =
            [.. settings.Where(each => start is null && each.IsRequired && !table.ContainsKey(each.Key)).Select(each => each.Key)];
        if (missing.Length > 0)
        {
            string hint = BuiltIns.Of(type).FirstOrDefault() is { } preset
                ? $" To start from a built-in one, add {BaseKey} = \"{preset.Name}\"."
                : "";
            throw source.Error(line, $"{(key.Length > 0 ? key : "the file")} lacks {string.Join(", ", missing)}.{hint}");
        }

        return record;
    }

    private string UnknownKey(string typed, string table, IReadOnlyList<SettingInfo> settings)
    {
        string? home = typed.ToLowerInvariant() is TomlFile.VersionKey ? "" : Homes(_rootType, "", typed).FirstOrDefault();
        string advice = home is null || settings.Any(setting => Choices.Same(setting.Key, typed))
            ? Spelling.Suggest(typed, settings.Select(setting => setting.Key).Append(BaseKey))
            : home.Length == 0 ? "It belongs at the top, before any table." : $"It belongs in [{home}].";
        return $"unknown key {PlainText.Quote(typed)}{(table.Length > 0 ? $" in {table}" : "")}. {advice}";
    }

    private Array BindList(Type itemType, List<TomlNode> items, string key)
    {
        Array list = Array.CreateInstance(itemType, items.Count);
        foreach ((int at, TomlNode item) in items.Index())
        {
            list.SetValue(BindValue(itemType, item, SettingInfo.Item(key, at), start: null), at);
        }

        return list;
    }

    private object BindInteger(Type type, double number, int line, string key)
    {
        try
        {
            return double.IsInteger(number)
                ? Convert.ChangeType(number, type, CultureInfo.InvariantCulture)
                : throw source.Error(line, $"{key} = {NumberText.Exact(number)} must be a whole number.");
        }
        catch (OverflowException error)
        {
            throw source.Error(line, $"{key} = {NumberText.Exact(number)} is out of range.", error);
        }
    }

    private object At(TomlNode node, string key, Func<object> find)
    {
        try
        {
            return find();
        }
        catch (InputException error) when (error is not BaseLoopException)
        {
            throw source.Error(node.Line, $"{key}: {error.Message}", error);
        }
    }
}

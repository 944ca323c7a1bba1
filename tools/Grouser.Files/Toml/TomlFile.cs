using Grouser.Model;

namespace Grouser.Files;

/// <summary>A parsed TOML file, which becomes any record that has <see cref="SettingAttribute"/> properties.</summary>
internal sealed class TomlFile
{
    /// <summary>The newest format that this tool reads, and the one that it writes.</summary>
    public const int Version = 1;

    public const string VersionKey = "version";

    private readonly SourceText _source;
    private readonly Dictionary<string, int> _lines = [];

    private TomlFile(SourceText source, TomlNode root)
    {
        _source = source;
        Root = root;
    }

    /// <summary>The top table without its version, for a file whose keys are not known in advance.</summary>
    public TomlNode Root { get; }

    /// <summary>Parses, binds and checks in one step.</summary>
    /// <exception cref="InputException">With the file, the line and the cause.</exception>
    public static T Read<T>(SourceText source) => Parse(source).Bind<T>();

    /// <exception cref="InputException">It is not TOML, or is of a newer version.</exception>
    public static TomlFile Parse(SourceText source)
    {
        TomlNode root = new TomlTree(source).Parse();
        if (((TomlKeys)root.Value).Remove(VersionKey, out TomlNode? version) && version.Value is not (double)Version)
        {
            throw source.Error(version.Line, version.Value is double number and > Version
                ? $"the file is version {NumberText.Exact(number)}, and this grouser reads only version {Version}. Update grouser."
                : $"{VersionKey} is that of the file's format, and must be {Version}, without quotes.");
        }

        return new(source, root);
    }

    /// <summary>Binds and checks. A <c>base</c> may name only a built-in preset.</summary>
    public T Bind<T>() => (T)Bind(typeof(T), (type, name) => BuiltIns.Find(type, name)?.Value ?? throw BuiltIns.Unknown(type, name));

    /// <summary>Binds and checks.</summary>
    /// <param name="type">The record to make.</param>
    /// <param name="findBase">Gives the record of a type that a <c>base</c> names.</param>
    public object Bind(Type type, Func<Type, string, object> findBase)
    {
        object record = new TomlBinder(_source, findBase, _lines).Bind(type, Root);
        try
        {
            return SettingRules.Check(record);
        }
        catch (InputException error)
        {
            throw Locate(error);
        }
    }

    /// <summary>Adds this file's name and the line of <see cref="InputException.Key"/> to an error found after binding.</summary>
    public InputException Locate(InputException error) => _source.Error(LineOf(error.Key ?? ""), error.Message, error);

    /// <summary>The line of a bound key such as <c>move[2].time_s</c>, or else of the table around it; 0 if there is none.</summary>
    public int LineOf(string key) =>
        _lines.TryGetValue(key, out int line) ? line : key.LastIndexOfAny(['.', '[']) is > 0 and int cut ? LineOf(key[..cut]) : 0;
}

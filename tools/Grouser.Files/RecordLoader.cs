using Grouser.Model;

namespace Grouser.Files;

/// <summary>Finds what <c>--rover</c>, <c>--soil</c> and <c>base</c> name: a built-in preset, or else a TOML file.</summary>
/// <param name="files">Where files are read, and warnings go.</param>
public sealed class RecordLoader(UserFiles files)
{
    private readonly HashSet<string> _doubts = [];

    /// <summary>A checked <see cref="Rover"/>, <see cref="Soil"/>, <see cref="Motor"/> or <see cref="Board"/>.</summary>
    /// <exception cref="InputException">With the file, the line and the cause.</exception>
    public T Load<T>(string fileOrName)
        where T : class
    {
        T record = (T)OnOneLine(Load(typeof(T), fileOrName, folder: "", depth: 0));
        foreach (string doubt in ((record as Soil)?.Doubts() ?? []).Where(_doubts.Add))
        {
            files.Warn($"{fileOrName}: {doubt}");
        }

        return record;
    }

    /// <summary>A line break in a name would pass for the start of a line of the tool's own output.</summary>
    private static object OnOneLine(object record) => record switch
    {
        Rover rover => rover with { Name = rover.Name.ReplaceLineEndings(" ") },
        Soil soil => soil with { Name = soil.Name.ReplaceLineEndings(" ") },
        _ => record,
    };

    private object Load(Type type, string name, string folder, int depth)
    {
        if (BuiltIns.Find(type, name) is { } preset)
        {
            return preset.Value;
        }

        string path = Path.Combine(folder, name.ReplaceLineEndings(" "));
        if (!files.Exists(path) && !Path.HasExtension(name))
        {
            throw BuiltIns.Unknown(type, name);
        }

        if (depth > InputLimits.Nesting)
        {
            throw new BaseLoopException($"{path}: the bases go round in a circle, or more than {InputLimits.Nesting} files deep.");
        }

        // Each base is asked for twice, and a chain of files must not be read 2^depth times.
        Dictionary<(Type, string), object> bases = [];
        object FindBase(Type baseType, string baseName) => bases.TryGetValue((baseType, baseName), out object? found)
            ? found
            : bases[(baseType, baseName)] = Load(baseType, baseName, Path.GetDirectoryName(path) ?? "", depth + 1);

        TomlFile toml = TomlFile.Parse(files.Read(path, InputLimits.TomlMegabytes));
        object record = toml.Bind(type, FindBase);
        foreach ((int line, string warning) in IdleBases.Find(toml.Root, record, FindBase))
        {
            if (_doubts.Add($"{path}:{line}"))
            {
                files.Warn($"{path}:{line}: {warning}");
            }
        }

        return record;
    }
}

/// <summary>Passes up through the files of a circle without each adding its name.</summary>
internal sealed class BaseLoopException(string message) : InputException(message);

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
        T record = (T)Load(typeof(T), fileOrName, folder: "", depth: 0);
        foreach (string doubt in ((record as Soil)?.Doubts() ?? []).Where(_doubts.Add))
        {
            files.Warn($"{fileOrName}: {doubt}");
        }

        return record;
    }

    private object Load(Type type, string name, string folder, int depth)
    {
        if (BuiltIns.Find(type, name) is { } preset)
        {
            return preset.Value;
        }

        string path = Path.Combine(folder, name);
        if (!files.Exists(path) && !Path.HasExtension(name))
        {
            throw BuiltIns.Unknown(type, name);
        }

        if (depth > InputLimits.Nesting)
        {
            throw new BaseLoopException($"{path}: the bases go round in a circle, or more than {InputLimits.Nesting} files deep.");
        }

        return TomlFile.Parse(files.Read(path, InputLimits.TomlMegabytes))
            .Bind(type, (baseType, baseName) => Load(baseType, baseName, Path.GetDirectoryName(path) ?? "", depth + 1));
    }
}

/// <summary>Passes up through the files of a circle without each adding its name.</summary>
internal sealed class BaseLoopException(string message) : InputException(message);

using System.Globalization;

namespace Grouser.Translator;

/// <summary>The engine's sources, ready to be laid over a checkout of nanoFramework's nf-interpreter.</summary>
public sealed class EngineModule
{
    /// <summary>The interop assembly's name, by which nanoFramework's build knows the module.</summary>
    public const string Name = "Grouser.Interop";

    /// <summary>Where the C goes, within the checkout.</summary>
    public const string SourceFolder = $"InteropAssemblies/{Name}";

    private const string ModuleFolder = "CMake/Modules";

    /// <summary>Translates a firmware's wheel loop, and adds the parts that are written by hand.</summary>
    /// <param name="firmware">The compiled assembly.</param>
    /// <exception cref="TranslationException">The wheel loop is outside the subset of C# that can be translated.</exception>
    public EngineModule(byte[] firmware)
    {
        WheelLoopSource loop = WheelLoopSource.Of(firmware);
        SortedDictionary<string, string> files = new(StringComparer.Ordinal)
        {
            [$"{SourceFolder}/wheel_loop.h"] = loop.Header,
            [$"{SourceFolder}/wheel_loop.c"] = loop.Code,
        };
        foreach (string name in typeof(EngineModule).Assembly.GetManifestResourceNames())
        {
            using StreamReader reader = new(typeof(EngineModule).Assembly.GetManifestResourceStream(name)!);
            files[$"{(name.EndsWith(".cmake", StringComparison.Ordinal) ? ModuleFolder : SourceFolder)}/{name}"] = reader.ReadToEnd();
        }

        (Files, Hash) = (files, loop.Hash.ToString("X16", CultureInfo.InvariantCulture));
    }

    /// <summary>Each file's text, by its path within the checkout.</summary>
    public IReadOnlyDictionary<string, string> Files { get; }

    /// <summary>Sixteen hexadecimal digits. An application runs only on an engine with the same hash as its own.</summary>
    public string Hash { get; }
}

using System.Reflection;

namespace Grouser.Model;

/// <summary>What is built into an assembly, so that it needs no file beside it.</summary>
internal static class Assets
{
    /// <summary>Grouser's version, without the build's metadata.</summary>
    public static string Version { get; } =
        typeof(Assets).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion.Split('+')[0];

    /// <summary>A text file that is embedded beside a type.</summary>
    public static string Text(Type beside, string name)
    {
        using StreamReader reader = new(beside.Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}

using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using Grouser.Link;

namespace Grouser.Ros;

/// <summary>Finds Cyclone DDS's shared library, and refuses any release whose structures may differ from ours.</summary>
internal static partial class CycloneLibrary
{
    /// <summary>The environment variable that names the library's file, in place of the search.</summary>
    public const string Setting = "GROUSER_DDS_LIBRARY";

    private const string Release = "0.10";

    private const string Advice =
        $"Install it with `sudo apt install libddsc0debian` (Debian 12, Ubuntu 24.04), or set {Setting} to a libddsc.so.{Release}.x.";

    // Debian's name, and the name that ROS's own build has once its setup script is sourced.
    private static readonly string[] Names = ["libddsc.so.0debian", "libddsc.so.0"];

    private static readonly Lock Once = new();
    private static bool _loaded;

    /// <summary>Makes <see cref="Cyclone"/> callable.</summary>
    /// <exception cref="LinkException">The library is missing or of another release. The message says how to install it.</exception>
    public static void Load(string? file)
    {
        lock (Once)
        {
            if (!_loaded)
            {
                nint handle = Open(file is null ? Names : [file]);
                NativeLibrary.SetDllImportResolver(typeof(Cyclone).Assembly, (name, _, _) => name == Cyclone.Library ? handle : 0);
                _loaded = true;
            }
        }
    }

    private static nint Open(string[] names)
    {
        if (!OperatingSystem.IsLinux())
        {
            throw new LinkException($"`grouser ros` needs Linux, with Cyclone DDS {Release}. {Advice}");
        }

        string trouble = names is [string only] ? $"{only} cannot be loaded" : "it is not installed";
        foreach (string name in names)
        {
            if (NativeLibrary.TryLoad(name, out nint handle))
            {
                string? path = FileOf(handle);
                if (path is not null && KnownFile().IsMatch(path))
                {
                    return handle;
                }

                trouble = $"{path ?? name} is not that release";
                NativeLibrary.Free(handle);
            }
        }

        throw new LinkException($"`grouser ros` needs Cyclone DDS {Release}, and {trouble}. {Advice}");
    }

    /// <summary>The library has no call that gives its version. The name of the file that is mapped, past any links, does.</summary>
    private static string? FileOf(nint handle)
    {
        using Process self = Process.GetCurrentProcess();
        return NativeLibrary.TryGetExport(handle, "dds_create_domain", out nint code)
            ? self.Modules.Cast<ProcessModule>().Where(module => (nuint)module.BaseAddress <= (nuint)code)
                .MaxBy(module => (nuint)module.BaseAddress)?.FileName
            : null;
    }

    [GeneratedRegex(@"/libddsc\.so\.0\.10\.\d+\z")]
    private static partial Regex KnownFile();
}

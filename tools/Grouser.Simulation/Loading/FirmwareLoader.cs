using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using Mono.Cecil;

namespace Grouser.Simulation;

/// <summary>Loads assemblies that were compiled for the board into this process, once for all boards.</summary>
internal static class FirmwareLoader
{
    private static readonly string[] Names = ["Grouser.Hardware.dll", "Grouser.Firmware.dll"];
    private static readonly BoardContext Context = new(timed: false);
    private static readonly Lazy<FirmwareImage> Embedded = new(() => LoadImage(Context, OpenResource));

    public static FirmwareImage Firmware => Embedded.Value;

    public static bool Owns(Assembly assembly) => AssemblyLoadContext.GetLoadContext(assembly) is BoardContext;

    /// <summary>Loads one more assembly, such as the firmware's tests. Run its code through <see cref="VirtualBoard.Execute"/>.</summary>
    public static Assembly Load(byte[] image)
    {
        _ = Firmware;
        using MemoryStream stream = new(image);
        using ModuleDefinition module = ModuleDefinition.ReadModule(stream);
        return Context.Convert(module);
    }

    /// <summary>A copy whose every method reports its time to <see cref="Esp32.Timed"/>.</summary>
    /// <param name="folder">Holds another build of the firmware; null takes this one.</param>
    public static FirmwareImage LoadTimed(string? folder = null) =>
        LoadImage(new(timed: true), folder is null ? OpenResource : name => File.OpenRead(Path.Combine(folder, name)));

    private static Stream OpenResource(string name) => typeof(FirmwareLoader).Assembly.GetManifestResourceStream(name)!;

    private static FirmwareImage LoadImage(BoardContext context, Func<string, Stream> open)
    {
        using Stream hardwareBytes = open(Names[0]), firmwareBytes = open(Names[1]);
        using ModuleDefinition hardware = ModuleDefinition.ReadModule(hardwareBytes), firmware = ModuleDefinition.ReadModule(firmwareBytes);
        int runtimeBytes = RuntimeHeap.Bytes([hardware, firmware]);
        Assembly[] assemblies = [context.Convert(hardware), context.Convert(firmware)];
        Type[] types = [.. assemblies.SelectMany(assembly => assembly.GetTypes())];

        // Static constructors run once in a process. Left to the first board, they would make it slower than the rest.
        VirtualBoard.Execute(() => Array.ForEach(types, type => RuntimeHelpers.RunClassConstructor(type.TypeHandle)));
        object[] statics =
        [
            .. types.SelectMany(type => type.GetFields(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic))
                .Where(field => !field.IsLiteral && !field.FieldType.IsValueType)
                .Select(field => field.GetValue(null))
                .OfType<object>(),
        ];
        return new(assemblies[^1].EntryPoint!.CreateDelegate<Action>(), statics) { Assemblies = assemblies, RuntimeBytes = runtimeBytes };
    }

    private sealed class BoardContext(bool timed) : AssemblyLoadContext("Virtual ESP32")
    {
        public Assembly Convert(ModuleDefinition module)
        {
            Retargeter.Retarget(module);
            new Weaver(module, timed).Weave();
            using MemoryStream converted = new();
            module.Write(converted);
            converted.Position = 0;
            return LoadFromStream(converted);
        }
    }
}

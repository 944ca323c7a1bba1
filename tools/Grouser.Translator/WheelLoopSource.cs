using System.Buffers.Binary;
using System.Reflection;
using System.Runtime.Loader;
using System.Security.Cryptography;
using System.Text;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Grouser.Translator;

/// <summary>The firmware's wheel loop as C.</summary>
/// <param name="Header">wheel_loop.h.</param>
/// <param name="Code">wheel_loop.c.</param>
/// <param name="Hash">Of the code and its layout. Comments and the names of locals do not change it.</param>
internal sealed record WheelLoopSource(string Header, string Code, long Hash)
{
    private const string Namespace = "Grouser.Firmware.WheelLoop";
    private const string Banner = "// Translated from the C# of Firmware/WheelLoop by `grouser engine`. Change the C#, not this file.";

    private static readonly (string Macro, string Type, string Field)[] Constants =
    [
        ("ORDER_LENGTH", "Order", "Length"), ("SNAPSHOT_LENGTH", "Snapshot", "Length"),
        ("TRIP_CHECK", "Trip", "Check"), ("TRIP_SOFT_REBOOT", "Trip", "SoftReboot"),
    ];

    /// <param name="firmware">The compiled assembly. Locals keep their names if its symbols are embedded in it.</param>
    /// <exception cref="TranslationException">The wheel loop is outside the subset.</exception>
    public static WheelLoopSource Of(byte[] firmware)
    {
        Assembly loaded = Load(firmware);
        long hash = HashOf(firmware, loaded);
        (string[] declarations, string[] definitions) = Translate(firmware, loaded, withNames: true);
        return new(
            Lines([Banner, "#pragma once", "", "#include <stdbool.h>", "#include <stdint.h>", "",
                   $"#define WHEEL_LOOP_HASH UINT64_C(0x{hash:X16})", .. declarations]),
            Lines([Banner, "#include \"wheel_loop.h\"", "", "#include \"arithmetic.h\"", "", .. definitions]),
            hash);
    }

    /// <summary>The <see cref="Hash"/> alone.</summary>
    public static long HashOf(byte[] firmware) => HashOf(firmware, Load(firmware));

    private static long HashOf(byte[] firmware, Assembly loaded)
    {
        (string[] declarations, string[] definitions) = Translate(firmware, loaded, withNames: false);
        return BinaryPrimitives.ReadInt64BigEndian(SHA256.HashData(Encoding.UTF8.GetBytes(Lines([.. declarations, .. definitions]))));
    }

    private static Assembly Load(byte[] firmware)
    {
        using MemoryStream image = new(firmware);
        return new AssemblyLoadContext("Translator", isCollectible: true).LoadFromStream(image);
    }

    private static (string[] Declarations, string[] Definitions) Translate(byte[] firmware, Assembly loaded, bool withNames)
    {
        using MemoryStream image = new(firmware);
        DefaultSymbolReaderProvider? symbols = withNames ? new(throwIfNoSymbol: false) : null;
        using ModuleDefinition module = ModuleDefinition.ReadModule(image, new() { SymbolReaderProvider = symbols });
        Type Find(string name) =>
            loaded.GetType($"{Namespace}.{name}") ?? throw new TranslationException($"There is no {Namespace}.{name}.");

        object root = Activator.CreateInstance(Find("Loop"))!;
        Translation translation = new(module.GetType(Namespace, "Loop"), root, "Tick", "Obey", "Report", "Halt");
        IEnumerable<string> macros =
            Constants.Select(each => $"#define {each.Macro} {Find(each.Type).GetField(each.Field)!.GetRawConstantValue()}");
        return ([.. macros, "", .. translation.Declarations()], [.. translation.Definitions()]);
    }

    private static string Lines(string[] lines) => string.Join('\n', lines) + '\n';
}

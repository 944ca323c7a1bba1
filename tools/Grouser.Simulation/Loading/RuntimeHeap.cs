using Mono.Cecil;

namespace Grouser.Simulation;

/// <summary>What the runtime keeps on the managed heap, besides the firmware's objects.</summary>
internal static class RuntimeHeap
{
    /// <summary>The tables of mscorlib and the packages. With those of release 0.1.0 they came to 14,400 bytes, emulated.</summary>
    private const int LibraryTableBytes = 10_000;

    /// <summary>Threads, call frames and the libraries' statics, fitted to the same emulation.</summary>
    private const int WorkingBytes = 7_800;

    /// <summary>The runtime's record of an assembly, before its tables.</summary>
    private const int RecordBytes = 160;

    /// <summary>The tables of a package that only some images have. Estimated.</summary>
    private const int SmallPackageBytes = 580;

    public static int Bytes(IReadOnlyList<ModuleDefinition> modules)
    {
        bool hasI2c = modules.SelectMany(module => module.GetTypeReferences()).Any(type => type.Name == "I2cDevice");
        bool hasInterop = modules.SelectMany(module => module.AssemblyReferences).Any(name => name.Name == Retargeter.Interop);

        // The image's first assembly came with the interop one.
        int added = (hasI2c ? SmallPackageBytes : 0) + (hasInterop ? 2 * RecordBytes : 0);
        return LibraryTableBytes + WorkingBytes + added + modules.Sum(TableBytes);
    }

    /// <summary>The loader gives each definition and reference an entry, and each static field a block. Constants take none.</summary>
    private static int TableBytes(ModuleDefinition module)
    {
        const int ReferenceBytes = 4, TypeBytes = 8, FieldBytes = 2, MethodBytes = 3;
        TypeDefinition[] types = [.. module.GetTypes()];
        FieldDefinition[] fields = [.. types.SelectMany(type => type.Fields).Where(field => !field.IsLiteral)];
        int references = module.AssemblyReferences.Count + module.GetTypeReferences().Count() + module.GetMemberReferences().Count();
        return RecordBytes + (ReferenceBytes * references) + (TypeBytes * types.Length) + (FieldBytes * fields.Length)
            + (MethodBytes * types.Sum(type => type.Methods.Count)) + (HeapSizes.BlockBytes * fields.Count(field => field.IsStatic));
    }
}

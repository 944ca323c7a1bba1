using System.Collections.Concurrent;
using System.Reflection;

namespace Grouser.Simulation;

/// <summary>What objects would take on the board, whose heap is made of 12-byte blocks: one for a header and one for each field.</summary>
internal static class HeapSizes
{
    public const int BlockBytes = 12;

    /// <summary>The smallest struct, which on the board is an object on the heap.</summary>
    public const int StructBytes = 3 * BlockBytes;

    /// <summary>For an object of a package or of mscorlib, whose fields here are not the board's. Assumed.</summary>
    private const int LibraryBytes = 8 * BlockBytes;

    private static readonly ConcurrentDictionary<Type, FieldInfo[]?> Fields = new();
    private static readonly ConcurrentDictionary<Type, FieldInfo[]> References = new();

    public static int Of(object value) => value switch
    {
        // A literal's letters stay in flash.
        string text when ReferenceEquals(string.IsInterned(text), text) => BlockBytes,
        string text => Blocks(BlockBytes + text.Length + 1),
        // With its path, its record and the driver's state. Estimated.
        Packages.FileStream => 40 * BlockBytes,
        Array array when array.GetType().GetElementType()!.IsPrimitive => Blocks((2L * BlockBytes) + Buffer.ByteLength(array)),
        Array array => Blocks((2L + array.Length) * BlockBytes),
        _ => FieldsOf(value.GetType()) is { } fields ? (1 + fields.Length) * BlockBytes : LibraryBytes,
    };

    public static int Reachable(IEnumerable<object> roots)
    {
        HashSet<object> seen = new(ReferenceEqualityComparer.Instance);
        Stack<object?> waiting = new(roots);
        int bytes = 0;
        while (waiting.TryPop(out object? value))
        {
            if (value is null || !seen.Add(value))
            {
                continue;
            }

            bytes += Of(value);
            foreach (object? held in value as object?[] ?? HeldBy(value))
            {
                waiting.Push(held);
            }
        }

        return bytes;
    }

    private static object?[] HeldBy(object value) => Array.ConvertAll(
        References.GetOrAdd(value.GetType(), static type => [.. (FieldsOf(type) ?? []).Where(IsReference)]),
        field => field.GetValue(value));

    private static bool IsReference(FieldInfo field) => !field.FieldType.IsPrimitive && !field.FieldType.IsEnum;

    /// <summary>Null for a type that is not the firmware's.</summary>
    private static FieldInfo[]? FieldsOf(Type type) => Fields.GetOrAdd(type, static type =>
    {
        const BindingFlags Own = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;
        return FirmwareLoader.Owns(type.Assembly) ? [.. type.GetFields(Own), .. FieldsOf(type.BaseType!) ?? []] : null;
    });

    private static int Blocks(long bytes) => (int)Math.Min((bytes + BlockBytes - 1) / BlockBytes * BlockBytes, int.MaxValue);
}

using Mono.Cecil;

namespace Grouser.Translator;

/// <summary>A type of the subset, as C spells it.</summary>
/// <param name="Name">Such as <c>int64_t</c> or <c>Servo *</c>.</param>
/// <param name="Element">For an array or a reference to a variable, what it points at.</param>
/// <param name="IsArray">It travels with its length.</param>
internal sealed record CType(string Name, CType? Element = null, bool IsArray = false)
{
    public static readonly CType Void = new("void"), Bool = new("bool"), Int = new("int32_t"), Long = new("int64_t");

    /// <summary>The width of its arithmetic, which ends the name of each helper in arithmetic.h.</summary>
    public int Bits => this == Long ? 64 : 32;

    public bool IsPointer => Name.EndsWith('*');

    /// <summary>What IL takes it for, which has no bool.</summary>
    public CType OnStack => this == Bool ? Int : this;

    /// <exception cref="NotSupportedException">The type is outside the subset.</exception>
    public static CType Of(TypeReference type) => type switch
    {
        { MetadataType: MetadataType.Void } => Void,
        { MetadataType: MetadataType.Boolean } => Bool,
        { MetadataType: MetadataType.Int32 } => Int,
        { MetadataType: MetadataType.Int64 } => Long,
        ArrayType { IsVector: true, ElementType.IsArray: false } array => Of(array.ElementType).Pointer() with { IsArray = true },
        ByReferenceType { ElementType.IsArray: false } reference => Of(reference.ElementType).Pointer(),
        TypeDefinition { IsEnum: true } own => Of(own.Fields.First(field => !field.IsStatic).FieldType),
        TypeDefinition { IsSealed: true, BaseType.FullName: "System.Object", HasGenericParameters: false } own => new($"{own.Name} *"),
        _ => throw new NotSupportedException($"it uses the type {type.Name}"),
    };

    public CType Pointer() => new(Declare("*"), this);

    public string Declare(string name) => IsPointer ? Name + name : $"{Name} {name}";
}

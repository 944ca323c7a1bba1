namespace Grouser.Reports;

/// <summary>One field of a <see cref="MessageType"/>: a number, a string or a nested message; or a list of one of them.</summary>
/// <param name="Name">As in the .msg file.</param>
/// <param name="TypeName">Without brackets: <c>float64</c>, <c>string</c> or <c>std_msgs/Header</c>.</param>
/// <param name="Length">Of a list of fixed length; otherwise 0.</param>
/// <param name="IsSequence">Whether it is a list of any length.</param>
internal sealed record MessageField(string Name, string TypeName, int Length, bool IsSequence)
{
    public MessageType? Nested { get; init; }

    /// <summary>The bytes of one number; 0 for a string or a nested message.</summary>
    public int Size => Primitive.Size;

    /// <summary>The code that type_description_interfaces/FieldType gives it.</summary>
    public int TypeId => Primitive.Id + (IsSequence ? 144 : Length > 0 ? 48 : 0);

    private (int Size, int Id) Primitive => TypeName switch
    {
        "int8" => (1, 2),
        "uint8" => (1, 3),
        "uint16" => (2, 5),
        "int32" => (4, 6),
        "uint32" => (4, 7),
        "float32" => (4, 10),
        "float64" => (8, 11),
        "bool" => (1, 15),
        "byte" => (1, 16),
        "string" => (0, 17),
        _ => (0, 1),
    };
}

using System.Globalization;

namespace Grouser.Translator;

/// <summary>An entry of IL's stack, as a C expression that has no side effect and cannot fail.</summary>
internal sealed record Value(string Text, CType Type)
{
    /// <summary>Among <see cref="Reads"/>: any field or element that can change.</summary>
    public const string Memory = "*";

    /// <summary>The variables that it reads. It must be put in a temporary before one of them changes.</summary>
    public IReadOnlyList<string> Reads { get; init; } = [];

    /// <summary>It has an operator between two operands, and so needs brackets to be one itself.</summary>
    public bool IsInfix { get; init; }

    public long? Constant { get; init; }

    /// <summary>For an array.</summary>
    public Value? Length { get; init; }

    /// <summary>For a condition: the text of its opposite.</summary>
    public string? Opposite { get; init; }

    /// <summary>An array is two things in C: where it is, and its length.</summary>
    public IEnumerable<Value> Parts => Length is null ? [this] : [this, Length];

    public string Operand => IsInfix ? $"({Text})" : Text;

    /// <summary>Whether writing it twice costs the reader nothing: a number, a variable or a chain of fields.</summary>
    public bool IsBrief => Constant is not null || !(IsInfix || Text.Contains('(', StringComparison.Ordinal));

    public static Value Number(long number, CType type) => new(Literal(number), type) { Constant = number };

    public static string Literal(long number) => number switch
    {
        long.MinValue => "INT64_MIN",
        long.MaxValue => "INT64_MAX",
        int.MinValue => "INT32_MIN",
        > int.MinValue and <= int.MaxValue => number.ToString(CultureInfo.InvariantCulture),
        _ => $"INT64_C({number.ToString(CultureInfo.InvariantCulture)})",
    };

    /// <summary>An expression of others.</summary>
    public static Value From(string text, CType type, params Value[] parts) =>
        new(text, type) { Reads = [.. parts.SelectMany(part => part.Reads).Distinct()] };

    public static Value Condition(string text, string opposite, Value left, Value right) =>
        From(text, CType.Bool, left, right) with { Opposite = opposite, IsInfix = true };

    /// <summary>The same, but known to read something else too.</summary>
    public Value Reading(string variable) => this with { Reads = [.. Reads, variable] };

    /// <summary>Whether it is not zero.</summary>
    public Value IsTrue() => Type == CType.Bool ? this : Condition($"{Operand} != 0", $"{Operand} == 0", this, this);

    /// <summary>Whether it is zero.</summary>
    public Value IsFalse() => Type != CType.Bool ? IsTrue().IsFalse()
        : this with { Text = Opposite ?? $"!{Operand}", Opposite = Text, IsInfix = Opposite is not null, Constant = null };

    /// <summary>Its text where a type is expected, which for a bool is true or false and not 1 or 0.</summary>
    public string As(CType type) => type == CType.Bool && Constant is { } number ? (number != 0 ? "true" : "false") : Text;
}

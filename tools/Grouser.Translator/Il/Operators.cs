using Mono.Cecil.Cil;

namespace Grouser.Translator;

/// <summary>IL's arithmetic as C. Whatever could overflow goes through a helper of arithmetic.h, which wraps as C# does.</summary>
internal static class Operators
{
    /// <summary>The result of an instruction with two operands, or null if it is of another kind.</summary>
    public static Func<Value, Value, Value>? Binary(Code code) => code switch
    {
        Code.Add => (a, b) => Helper("add", a, b),
        Code.Sub => (a, b) => Helper("sub", a, b),
        Code.Mul => (a, b) => Helper("mul", a, b),
        Code.Shl => (a, b) => Helper("shl", a, b),
        Code.Shr => (a, b) => Helper("shr", a, b),
        Code.Shr_Un => (a, b) => Helper("ushr", a, b),
        Code.And => (a, b) => Bitwise("&", a, b),
        Code.Or => (a, b) => Bitwise("|", a, b),
        Code.Xor => (a, b) => Bitwise("^", a, b),
        Code.Ceq or Code.Cgt or Code.Cgt_Un or Code.Clt or Code.Clt_Un => Comparison(code),
        _ => null,
    };

    /// <summary>The result of an instruction with one operand, or null if it is of another kind.</summary>
    public static Func<Value, Value>? Unary(Code code) => code switch
    {
        Code.Neg => a => Helper("neg", a),
        Code.Not => a => Value.From($"~{a.Operand}", a.Type.OnStack, a),
        Code.Conv_I4 or Code.Conv_U4 => a => a.Type.OnStack == CType.Int ? a : Cast("(int32_t)", CType.Int, a, number => (int)number),
        Code.Conv_I8 => a => a.Type == CType.Long ? a : Cast("(int64_t)", CType.Long, a, number => number),
        Code.Conv_U8 => a => a.Type == CType.Long ? a : Cast("(int64_t)(uint32_t)", CType.Long, a, number => (uint)number),
        _ => null,
    };

    /// <summary>The condition of a comparison or of a branch on two values, or null if it is of another kind.</summary>
    public static Func<Value, Value, Value>? Comparison(Code code) => code switch
    {
        Code.Ceq or Code.Beq => (a, b) => Equality(a, b),
        Code.Bne_Un => (a, b) => Equality(a, b).IsFalse(),
        Code.Cgt or Code.Bgt => (a, b) => Compare(a, ">", "<=", b),
        Code.Clt or Code.Blt => (a, b) => Compare(a, "<", ">=", b),
        Code.Bge => (a, b) => Compare(a, ">=", "<", b),
        Code.Ble => (a, b) => Compare(a, "<=", ">", b),
        Code.Cgt_Un or Code.Bgt_Un => (a, b) => IsAbove(a, b),
        Code.Clt_Un or Code.Blt_Un => (a, b) => IsAbove(b, a),
        Code.Bge_Un => (a, b) => IsAbove(b, a).IsFalse(),
        Code.Ble_Un => (a, b) => IsAbove(a, b).IsFalse(),
        _ => null,
    };

    /// <summary>A call of a helper, in the width of its first operand.</summary>
    public static Value Helper(string name, params Value[] operands) => Value.From(
        $"{name}{operands[0].Type.Bits}({string.Join(", ", operands.Select(each => each.Text))})", operands[0].Type.OnStack, operands);

    private static Value Bitwise(string symbol, Value a, Value b) =>
        Value.From($"{a.Operand} {symbol} {b.Operand}", a.Type == b.Type ? a.Type : a.Type.OnStack, a, b) with { IsInfix = true };

    private static Value Cast(string cast, CType type, Value a, Func<long, long> fold) =>
        a.Constant is { } number ? Value.Number(fold(number), type) : Value.From(cast + a.Operand, type, a);

    private static Value Equality(Value a, Value b) => b.Constant == 0 ? a.IsFalse() : Compare(a, "==", "!=", b);

    /// <summary>Unsigned. The compiler also writes "not zero" and tests of a range this way.</summary>
    private static Value IsAbove(Value a, Value b)
    {
        static Value Unsigned(Value value) => Value.From($"(uint{value.Type.Bits}_t){value.Operand}", value.Type, value);

        return b.Constant == 0 ? a.IsTrue() : Compare(Unsigned(a), ">", "<=", Unsigned(b));
    }

    private static Value Compare(Value a, string symbol, string opposite, Value b)
    {
        // C warns of a ! on the left of a comparison.
        string left = a.Text.StartsWith('!') ? $"({a.Text})" : a.Operand;
        return Value.Condition($"{left} {symbol} {b.Operand}", $"{left} {opposite} {b.Operand}", a, b);
    }
}

using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Grouser.Translator;

/// <summary>
/// The instructions that touch objects, and those that C# checks. A failed check leaves the function where C# would have thrown, so
/// the same writes have happened. Nothing is checked for null, because nothing in the subset can be.
/// </summary>
internal sealed class Accesses(Frame frame, Objects objects)
{
    public const string FailedLabel = "check_failed", FailedFlag = "wheel_loop_failed";

    public bool HasChecks { get; private set; }

    public void FailIf(string condition)
    {
        HasChecks = true;
        frame.Steps.Add(new Statement.Check(condition, FailedLabel));
    }

    /// <summary>Translates an instruction, or returns false if it is of another kind.</summary>
    public bool Try(Instruction instruction)
    {
        switch (instruction.OpCode.Code, instruction.Operand as FieldDefinition)
        {
            case (Code.Ldfld, { } field):
                frame.Push(Field(field));
                return true;
            case (Code.Ldflda, { FieldType.IsArray: false } field):
                frame.Push(AddressOf(Field(field)));
                return true;
            case (Code.Stfld, { FieldType.IsArray: false } field):
                Store(frame.Pop(), Field(field));
                return true;
            case (Code.Ldlen, _):
                frame.Push(Length(frame.Pop()));
                return true;
            case (Code.Ldelem_I4 or Code.Ldelem_I8 or Code.Ldelem_U1 or Code.Ldelem_Ref, _):
                frame.Push(Element());
                return true;
            case (Code.Ldelema, _):
                frame.Push(AddressOf(Element()));
                return true;
            case (Code.Stelem_I4 or Code.Stelem_I8 or Code.Stelem_I1 or Code.Stelem_Ref, _):
                Store(frame.Pop(), Element());
                return true;
            case (Code.Ldind_I4 or Code.Ldind_I8 or Code.Ldind_U1 or Code.Ldind_Ref, _):
                frame.Push(Target(frame.Pop()));
                return true;
            case (Code.Stind_I4 or Code.Stind_I8 or Code.Stind_I1 or Code.Stind_Ref, _):
                Store(frame.Pop(), Target(frame.Pop()));
                return true;
            case (Code.Div or Code.Rem, _):
                Divide(instruction.OpCode.Name);
                return true;
            default:
                return false;
        }
    }

    private static Value AddressOf(Value place) => Value.From($"&{place.Text}", place.Type.Pointer(), place);

    private static Value Target(Value address) =>
        Value.From(address.Text.StartsWith('&') ? address.Text[1..] : $"(*{address.Text})", address.Type.Element!, address)
            .Reading(Value.Memory);

    private static Value Length(Value array) => array.Length! with { Reads = array.Reads };

    private Value Field(FieldDefinition field)
    {
        Value owner = frame.Pop();
        Member member = objects.Use(field);
        Value value = Value.From($"{owner.Text}->{member.Name}", member.Type, owner);
        return member.Type.IsArray ? value with { Length = Value.Number(member.Length, CType.Int) }
            : field.IsInitOnly ? value
            : value.Reading(Value.Memory);
    }

    private Value Element()
    {
        (Value index, Value array) = (frame.PopBrief(), frame.Pop());
        if (index.Type.OnStack != CType.Int)
        {
            throw new NotSupportedException("it indexes an array with a long");
        }

        if (!(index.Constant >= 0 && index.Constant < array.Length!.Constant))
        {
            FailIf($"is_outside({index.Text}, {array.Length!.Text})");
        }

        return Value.From($"{array.Text}[{index.Text}]", array.Type.Element!, array, index).Reading(Value.Memory);
    }

    private void Store(Value value, Value place)
    {
        frame.KeepReadersOf(Value.Memory);
        frame.Assign(place, value);
    }

    /// <summary>C# throws for a divisor of zero, and for the one quotient that does not fit.</summary>
    private void Divide(string helper)
    {
        Value divisor = frame.PopBrief();
        bool isSafe = divisor.Constant is not (null or 0 or -1);
        Value dividend = isSafe ? frame.Pop() : frame.PopBrief();
        if (!isSafe)
        {
            FailIf(Operators.Helper("cannot_divide", dividend, divisor).Text);
        }

        frame.Push(Operators.Helper(helper, dividend, divisor));
    }
}

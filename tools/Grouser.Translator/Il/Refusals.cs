using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Grouser.Translator;

/// <summary>Says in C#'s words why an instruction is outside the subset.</summary>
internal static class Refusals
{
    public static string Of(Instruction instruction) => instruction.OpCode.Code switch
    {
        Code.Newobj or Code.Newarr or Code.Box or Code.Ldstr => "it makes an object, which only a constructor may",
        Code.Ldnull => "it uses null",
        Code.Throw => "it throws",
        Code.Ldc_R4 or Code.Ldc_R8 or Code.Conv_R4 or Code.Conv_R8 or Code.Conv_R_Un => "it uses floating point",
        Code.Ldloca or Code.Ldarga => "it takes a reference to a local",
        Code.Ldsfld or Code.Stsfld or Code.Ldsflda => $"it uses the static field {Name(instruction)}",
        Code.Stfld or Code.Ldflda when instruction.Operand is FieldDefinition => $"it replaces the array {Name(instruction)}",
        Code.Ldfld or Code.Stfld or Code.Ldflda => $"it uses {Name(instruction)}, of another assembly",
        Code.Call or Code.Callvirt => $"it calls {Name(instruction)}, of another assembly",
        _ => $"it needs the instruction {instruction.OpCode.Name}",
    };

    private static string Name(Instruction instruction) =>
        instruction.Operand is MemberReference member ? $"{member.DeclaringType.Name}.{member.Name}" : "";
}

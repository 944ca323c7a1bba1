using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

namespace Grouser.Translator;

/// <summary>One method's IL as one C function: its variables, its jumps and its calls.</summary>
internal sealed class MethodTranslator
{
    private readonly MethodDefinition _method;
    private readonly Func<MethodDefinition, Function> _translate;
    private readonly Frame _frame;
    private readonly Accesses _accesses;
    private readonly Value[] _arguments, _locals;
    private readonly Dictionary<Instruction, string> _labels;
    private readonly List<Function> _callees = [];

    private MethodTranslator(MethodDefinition method, Objects objects, Func<MethodDefinition, Function> translate, Frame frame)
    {
        (_method, _translate, _frame, _accesses) = (method, translate, frame, new(frame, objects));
        _arguments =
        [
            .. method.HasThis ? [frame.Name("self", CType.Of(method.DeclaringType))] : Array.Empty<Value>(),
            .. method.Parameters.Select(parameter => frame.Name(parameter.Name, CType.Of(parameter.ParameterType))),
        ];
        _locals = [.. method.Body.Variables.Select(local => frame.Declare(NameOf(local), CType.Of(local.VariableType)))];
        _labels = method.Body.Instructions
            .SelectMany(each => each.Operand as Instruction[] ?? (each.Operand is Instruction one ? [one] : []))
            .Distinct().OrderBy(target => target.Offset).Index().ToDictionary(each => each.Item, each => $"place{each.Index + 1}");
    }

    /// <param name="method">What to translate.</param>
    /// <param name="name">Its name in C.</param>
    /// <param name="objects">Those that it works on.</param>
    /// <param name="translate">Gives the function of a method that it calls.</param>
    /// <exception cref="NotSupportedException">It is outside the subset.</exception>
    public static Function Translate(MethodDefinition method, string name, Objects objects, Func<MethodDefinition, Function> translate)
    {
        if (!method.HasBody || method.IsVirtual || method.HasGenericParameters)
        {
            throw new NotSupportedException("it is extern, virtual or generic");
        }

        if (method.Body.HasExceptionHandlers)
        {
            throw new NotSupportedException("it has a try");
        }

        method.Body.SimplifyMacros();
        HashSet<(string, int)> differing = [];
        while (true)
        {
            int known = differing.Count;
            Function function = new MethodTranslator(method, objects, translate, new(differing)).Translate(name);
            if (differing.Count == known)
            {
                return function;
            }
        }
    }

    private static Value Read(Value variable) => variable.Reading(variable.Text);

    private static CType ResultOf(MethodDefinition method) =>
        method.ReturnType.IsArray ? throw new NotSupportedException("it returns an array") : CType.Of(method.ReturnType);

    private string NameOf(VariableDefinition local) =>
        _method.DebugInformation.TryGetName(local, out string name) ? name : $"local{local.Index}";

    private Function Translate(string name)
    {
        CType result = ResultOf(_method);
        foreach (Instruction instruction in _method.Body.Instructions)
        {
            if (_labels.TryGetValue(instruction, out string? label))
            {
                _frame.Enter(label);
            }

            if (!(TryVariable(instruction) || TryOperator(instruction.OpCode.Code) || TryFlow(instruction) || _accesses.Try(instruction)))
            {
                throw new NotSupportedException(Refusals.Of(instruction));
            }
        }

        if (_accesses.HasChecks)
        {
            _frame.Steps.Add(new Statement.Label(Accesses.FailedLabel));
            _frame.Write($"{Accesses.FailedFlag} = true;");
            _frame.Write(result == CType.Void ? "return;" : $"return {Value.Number(0, result).As(result)};");
        }

        if (_frame.Steps[^1] == new Statement.Plain("return;"))
        {
            _frame.Steps.RemoveAt(_frame.Steps.Count - 1);
        }

        IEnumerable<string> parameters = _arguments.SelectMany(each => each.Parts).Select(each => each.Type.Declare(each.Text));
        string[] declarations = [.. _frame.Declarations().Select(line => $"    {line}")];
        string[] body = [.. declarations, .. declarations.Take(1).Select(_ => ""), .. Structure.Write(_frame.Steps)];
        string signature = result.Declare($"{name}({string.Join(", ", parameters.DefaultIfEmpty("void"))})");
        return new(name, signature, body, _callees, _accesses.HasChecks);
    }

    private Value Variable(object operand) =>
        operand is VariableDefinition local ? _locals[local.Index] : _arguments[((ParameterDefinition)operand).Sequence];

    private bool TryVariable(Instruction instruction)
    {
        switch (instruction.OpCode.Code)
        {
            case Code.Ldc_I4:
                _frame.Push(Value.Number((int)instruction.Operand, CType.Int));
                return true;
            case Code.Ldc_I8:
                _frame.Push(Value.Number((long)instruction.Operand, CType.Long));
                return true;
            case Code.Ldarg or Code.Ldloc:
                _frame.Push(Read(Variable(instruction.Operand)));
                return true;
            case Code.Starg or Code.Stloc:
                Store(Variable(instruction.Operand), keepsCopy: IsCopiedAndStored(instruction.Previous));
                return true;
            case Code.Dup when IsCopiedAndStored(instruction):
                return true;
            case Code.Dup:
                Value copied = _frame.PopBrief();
                _frame.Push(copied);
                _frame.Push(copied);
                return true;
            case Code.Pop:
                _frame.Pop();
                return true;
            default:
                return instruction.OpCode.Code == Code.Nop;
        }
    }

    /// <summary>An assignment whose value is used. The variable itself can serve as the copy.</summary>
    private bool IsCopiedAndStored(Instruction? copy) =>
        copy is { OpCode.Code: Code.Dup, Next.OpCode.Code: Code.Stloc or Code.Starg } && !_labels.ContainsKey(copy.Next);

    private void Store(Value variable, bool keepsCopy)
    {
        Value value = _frame.Pop();
        if (value.Text != variable.Text)
        {
            _frame.KeepReadersOf(variable.Text);
            _frame.Assign(variable, value);
        }

        if (keepsCopy)
        {
            _frame.Push(Read(variable));
        }
    }

    private bool TryOperator(Code code)
    {
        if (Operators.Binary(code) is { } binary)
        {
            Value right = _frame.PopOperand();
            _frame.Push(binary(_frame.PopOperand(), right));
            return true;
        }

        if (Operators.Unary(code) is { } unary)
        {
            _frame.Push(unary(_frame.Pop()));
            return true;
        }

        return false;
    }

    private bool TryFlow(Instruction instruction)
    {
        Code code = instruction.OpCode.Code;
        switch (instruction.Operand)
        {
            case Instruction target when code is Code.Br or Code.Brtrue or Code.Brfalse:
                _frame.Jump(_labels[target], code == Code.Br ? null : code == Code.Brtrue ? _frame.Pop().IsTrue() : _frame.Pop().IsFalse());
                return true;
            case Instruction target when Operators.Comparison(code) is { } compare:
                Value right = _frame.Pop();
                _frame.Jump(_labels[target], compare(_frame.Pop(), right));
                return true;
            case Instruction[] targets:
                _frame.Switch(_frame.Pop(), [.. targets.Select(target => _labels[target])]);
                return true;
            case MethodDefinition callee when code is Code.Call or Code.Callvirt:
                Call(callee);
                return true;
            case null when code == Code.Ret:
                CType result = ResultOf(_method);
                _frame.Return(result == CType.Void ? "return;" : $"return {_frame.Pop().As(result)};");
                return true;
            default:
                return false;
        }
    }

    private void Call(MethodDefinition callee)
    {
        Function function = _translate(callee);
        _callees.Add(function);
        List<string> arguments = [];
        foreach (ParameterDefinition parameter in callee.Parameters.Reverse())
        {
            arguments.InsertRange(0, _frame.Pop().Parts.Select(each => each.As(CType.Of(parameter.ParameterType))));
        }

        arguments.InsertRange(0, callee.HasThis ? [_frame.Pop().Text] : []);
        _frame.KeepReadersOf(Value.Memory);
        Value call = new($"{function.Name}({string.Join(", ", arguments)})", ResultOf(callee));
        if (call.Type == CType.Void)
        {
            _frame.Write($"{call.Text};");
        }
        else
        {
            _frame.Push(_frame.Keep(call));
        }

        if (function.CanFail)
        {
            _accesses.FailIf(Accesses.FailedFlag);
        }
    }
}

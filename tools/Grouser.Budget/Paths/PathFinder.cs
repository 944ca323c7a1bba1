using Grouser.Model;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Grouser.Budget;

/// <summary>Prices methods by their worst armed path, through every call. Paths that throw or need a disarmed board are cut.</summary>
/// <param name="code">The firmware.</param>
/// <param name="prices">The cost level.</param>
/// <param name="weigh">What makes one path worse than another.</param>
/// <param name="oneWheel">Whether a loop round the wheel step is counted once.</param>
internal sealed class PathFinder(FirmwareCode code, PriceList prices, Func<Cost, double> weigh, bool oneWheel = false)
{
    private readonly Dictionary<MethodDefinition, WorstPath?> _paths = [];
    private readonly HashSet<MethodDefinition> _entered = [];

    /// <summary>Null if the method has no armed path.</summary>
    public WorstPath? Find(MethodDefinition method)
    {
        if (!_paths.TryGetValue(method, out WorstPath? path))
        {
            _entered.Add(method);
            path = new MethodWalk(method, this, oneWheel ? WheelLoops(method) : []).Run();
            _entered.Remove(method);
            _paths[method] = path = path is null ? null : path with { Findings = path.Findings.Concat(FrameFindings(method)).ToHashSet() };
        }

        return path;
    }

    public double Weigh(Cost cost) => weigh(cost);

    public bool IsCut(Instruction instruction) =>
        Targets(instruction) is { Length: > 0 } targets && targets.All(target => target.Has(Mark.DisarmedOnly));

    /// <summary>Null if the instruction calls a method that has no armed path.</summary>
    public PathStep? Price(MethodDefinition method, Instruction at)
    {
        Cost cost = new(1, 0, 0, 0, prices.InstructionUs);
        List<Finding> findings = [];
        WorstPath? callee = null;
        MethodDefinition[] targets = Targets(at);
        string? garbage = Garbage(at);
        if (garbage is not null)
        {
            cost += new Cost(0, 0, 0, 1, 0);
            findings.Add(Finding.At(method, at, Flaw.Allocation, $"allocates {garbage}."));
        }

        if (Array.Find(targets, _entered.Contains) is { } again)
        {
            findings.Add(Finding.At(method, at, Flaw.Recursion, $"recursion into {again.Title()}."));
        }
        else if (targets.Length > 0)
        {
            WorstPath[] bodies = [.. targets.Where(target => !target.Has(Mark.DisarmedOnly)).Select(Find).OfType<WorstPath>()];
            callee = bodies.MaxBy(body => weigh(body.Cost));
            if (callee is null)
            {
                return null;
            }

            // A struct local is made on entry, whichever path follows.
            int structs = callee.Method.Body.Variables.Count(local => local.VariableType.IsStruct());
            cost += callee.Cost + new Cost(0, 1, 0, structs, prices.CallUs);
            findings.AddRange(bodies.SelectMany(body => body.Findings));
        }
        else if (at.Callee() is { } member)
        {
            double? us = prices.PackageUs(member.DeclaringType.Name, member.Name);
            cost += new Cost(0, 0, 1, 0, us ?? prices.CallUs);
            if (us is null && garbage is null && member.Name != ".ctor")
            {
                findings.Add(
                    Finding.At(method, at, Flaw.Unpriced, $"{member.Title()} is not on the price list: it may block or allocate."));
            }
        }

        return new(at, cost, callee, findings);
    }

    private static string? Garbage(Instruction at) => (at.OpCode.Code, at.Operand) switch
    {
        (Code.Newobj, MethodReference constructor) when !IsForcedOnUs(constructor.DeclaringType) => $"a {constructor.DeclaringType.Name}",
        (Code.Newarr, _) => "an array",
        (Code.Box, _) => "a box",
        (Code.Ldstr, _) => "a string: the interpreter makes a literal anew each time",
        (Code.Ldftn or Code.Ldvirtftn, _) => "a delegate",
        (Code.Ldfld or Code.Ldsfld, FieldReference field) when field.FieldType.IsStruct() => $"a copy of the struct {field.Name}",
        (Code.Ldobj or Code.Ldelem_Any, TypeReference type) when type.IsStruct() => $"a copy of a {type.Name}",
        _ => null,
    };

    /// <summary>No I2C transfer can be made without these. Like a counter's result, they count as the package's garbage.</summary>
    private static bool IsForcedOnUs(TypeReference type) => type.Name is "SpanByte" or "I2cTransferResult";

    private static IEnumerable<Finding> FrameFindings(MethodDefinition method)
    {
        IEnumerable<TypeReference> slots =
            method.Body.Variables.Select(local => local.VariableType)
                .Concat(method.Parameters.Select(parameter => parameter.ParameterType));
        foreach (TypeReference type in slots.Where(type => type.IsStruct() && !IsForcedOnUs(type)))
        {
            yield return Finding.At(
                method, method.Body.Instructions[0], Flaw.StructLocal, $"a {type.Name} by value is allocated on every call.");
        }

        foreach (ExceptionHandler handler in method.Body.ExceptionHandlers.Where(h => h.HandlerType == ExceptionHandlerType.Finally))
        {
            yield return Finding.At(method, handler.HandlerStart, Flaw.Unpriced, "a finally block is not on the price list.");
        }
    }

    /// <summary>A call that is not virtual, as to a base class, reaches no override.</summary>
    private MethodDefinition[] Targets(Instruction instruction) => instruction.Callee() is { } callee
        ? [.. code.Targets(callee).Where(target => instruction.OpCode.Code != Code.Call || target.FullName == callee.FullName)]
        : [];

    /// <summary>The backward jumps over a call that leads to the wheel step.</summary>
    private HashSet<Instruction> WheelLoops(MethodDefinition method)
    {
        int[] steps = [.. method.Body.Instructions.Where(call => LeadsToStep(call, [])).Select(call => call.Offset)];
        return
        [
            .. method.Body.Instructions.Where(jump => jump.Operand is Instruction top
                && top.Previous?.OpCode.FlowControl == FlowControl.Branch
                && steps.Any(step => top.Offset <= step && step < jump.Offset)),
        ];
    }

    private bool LeadsToStep(Instruction call, HashSet<MethodDefinition> seen) => Targets(call).Any(target =>
        target.Has(Mark.WheelStep)
        || (!target.Has(Mark.DisarmedOnly) && seen.Add(target) && target.Body.Instructions.Any(inner => LeadsToStep(inner, seen))));
}

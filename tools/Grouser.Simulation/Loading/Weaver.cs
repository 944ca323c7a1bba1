using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

namespace Grouser.Simulation;

/// <summary>
/// Makes board code report its own work. Each basic block starts by charging for its instructions, and each allocation is
/// counted. A block also ends at a call, so that the clock is right whenever the code reads it.
/// </summary>
/// <param name="module">The code, already retargeted.</param>
/// <param name="timed">Whether each method also reports how long it took.</param>
internal sealed class Weaver(ModuleDefinition module, bool timed)
{
    private readonly Dictionary<string, MethodReference> _probes = typeof(Probe).GetMethods()
        .Where(probe => probe.IsStatic).ToDictionary(probe => probe.Name, module.ImportReference);

    public void Weave()
    {
        foreach (MethodDefinition method in module.GetTypes().SelectMany(type => type.Methods).Where(method => method.HasBody))
        {
            // Short branches may not reach once the probes are in.
            method.Body.SimplifyMacros();
            Weave(method);

            // It runs once on a board, so compiling it well would cost more than it saves.
            method.NoOptimization = method.IsConstructor;
        }
    }

    private static Instruction Number(int value) => Instruction.Create(OpCodes.Ldc_I4, value);

    private static MethodReference? Callee(Instruction instruction) =>
        instruction.OpCode.FlowControl == FlowControl.Call ? instruction.Operand as MethodReference : null;

    private static List<List<Instruction>> Blocks(MethodBody body)
    {
        HashSet<Instruction> entered =
        [
            .. body.Instructions.SelectMany(each => each.Operand as Instruction[] ?? (each.Operand is Instruction one ? [one] : [])),
            .. body.ExceptionHandlers.Select(handler => handler.TryStart),
        ];
        List<List<Instruction>> blocks = [];
        foreach (Instruction instruction in body.Instructions)
        {
            if (entered.Contains(instruction) || instruction.Previous?.OpCode.FlowControl is not (FlowControl.Next or FlowControl.Meta))
            {
                blocks.Add([]);
            }

            blocks[^1].Add(instruction);
        }

        return blocks;
    }

    /// <summary>Makes every branch and handler that pointed at a block point at its probe.</summary>
    private static void Redirect(MethodBody body, Dictionary<Instruction, Instruction> probes)
    {
        Instruction? To(Instruction? start) => start is null ? null : probes[start];

        foreach (Instruction instruction in body.Instructions)
        {
            instruction.Operand = instruction.Operand switch
            {
                Instruction target => To(target),
                Instruction[] targets => targets.Select(To).ToArray(),
                var other => other,
            };
        }

        foreach (ExceptionHandler handler in body.ExceptionHandlers)
        {
            (handler.TryStart, handler.TryEnd, handler.FilterStart) = (To(handler.TryStart), To(handler.TryEnd), To(handler.FilterStart));
            (handler.HandlerStart, handler.HandlerEnd) = (To(handler.HandlerStart), To(handler.HandlerEnd));
        }
    }

    /// <summary>Whether an instruction leaves an object on the stack by making one, or by calling something that returns one.</summary>
    private static bool YieldsObject(Instruction instruction) => instruction.OpCode.Code switch
    {
        Code.Newarr or Code.Ldstr or Code.Box => true,
        Code.Newobj => !Callee(instruction)!.DeclaringType.IsValueType,
        _ => Callee(instruction)?.ReturnType is { IsValueType: false, IsByReference: false, MetadataType: not MetadataType.Void },
    };

    /// <summary>A struct of the module's own or of a package. The board treats those of mscorlib that it uses as plain values.</summary>
    private static bool IsStruct(TypeReference type) => type.IsValueType && (type is TypeDefinition own
        ? !own.IsEnum
        : typeof(Probe).Assembly.GetType(type.FullName) is { IsEnum: false });

    private Instruction Call(string probe) => Instruction.Create(OpCodes.Call, _probes[probe]);

    private void Weave(MethodDefinition method)
    {
        Frame frame = new(method);
        List<Instruction> woven = [.. Prologue(method, frame)];
        Dictionary<Instruction, Instruction> probes = [];
        foreach (List<Instruction> block in Blocks(method.Body))
        {
            int start = woven.Count;
            if (frame.Slots > 0 && method.Body.ExceptionHandlers.Any(handler => handler.HandlerStart == block[0]))
            {
                woven.AddRange(Unwind(frame, frame.Slots));
            }

            woven.AddRange(Charge(block));
            probes[block[0]] = woven[start];
            foreach (Instruction instruction in block)
            {
                woven.AddRange(instruction.OpCode.Code == Code.Ret ? Epilogue(frame) : []);
                woven.Add(instruction);
                woven.AddRange(YieldsObject(instruction) ? Account(instruction, frame) : []);
            }
        }

        Redirect(method.Body, probes);
        method.Body.Instructions.Clear();
        woven.ForEach(method.Body.Instructions.Add);
    }

    private List<Instruction> Prologue(MethodDefinition method, Frame frame)
    {
        List<Instruction> prologue = [];
        foreach (VariableDefinition local in method.Body.Variables.Where(each => IsStruct(each.VariableType)))
        {
            prologue.AddRange(local.VariableType is TypeDefinition
                ? [Instruction.Create(OpCodes.Ldstr, frame.Name), Call(nameof(Probe.AllocatedStruct))]
                : [Call(nameof(Probe.PackageStruct))]);
        }

        if (timed)
        {
            method.Body.Variables.Add(frame.BeganNs);
            prologue.AddRange([Call(nameof(Probe.Begin)), Instruction.Create(OpCodes.Stloc, frame.BeganNs)]);
        }

        if (frame.Slots > 0)
        {
            method.Body.Variables.Add(frame.First);
            prologue.AddRange([Number(frame.Slots), Call(nameof(Probe.Enter)), Instruction.Create(OpCodes.Stloc, frame.First)]);
        }

        // Nothing else holds an object while it is being made.
        return frame.HoldsThis ? [.. prologue, Instruction.Create(OpCodes.Ldarg_0), .. Hold(frame)] : prologue;
    }

    private List<Instruction> Epilogue(Frame frame)
    {
        List<Instruction> epilogue = frame.Slots > 0 ? Unwind(frame, 0) : [];
        if (timed)
        {
            epilogue.AddRange([Instruction.Create(OpCodes.Ldloc, frame.BeganNs), Instruction.Create(OpCodes.Ldstr, frame.Name)]);
            epilogue.Add(Call(nameof(Probe.End)));
        }

        return epilogue;
    }

    private List<Instruction> Unwind(Frame frame, int keptSlots) =>
        [Instruction.Create(OpCodes.Ldloc, frame.First), Number(keptSlots), Call(nameof(Probe.Unwind))];

    private List<Instruction> Hold(Frame frame) =>
        [Instruction.Create(OpCodes.Ldloc, frame.First), Number(frame.SlotsTaken++), Call(nameof(Probe.Hold))];

    private List<Instruction> Charge(List<Instruction> block)
    {
        MethodReference? callee = Callee(block[^1]);
        bool library = callee is not null && Retargeter.IsLibrary(callee.DeclaringType);
        int number = CodeUnit.NumberOfBlock(block.Count, callee is null || library ? 0 : 1);
        List<Instruction> charge = [Number(number), Call(nameof(Probe.Work))];
        return library
            ? [.. charge, Number(CodeUnit.NumberOf(callee!.DeclaringType.Name, callee.Name)), Call(nameof(Probe.Library))]
            : charge;
    }

    /// <summary>An object from a library call is taken to be new.</summary>
    private List<Instruction> Account(Instruction instruction, Frame frame)
    {
        bool isNew = instruction.OpCode.Code == Code.Newobj || Callee(instruction) is not { } callee
            || Retargeter.IsLibrary(callee.DeclaringType);
        List<Instruction> counted = isNew
            ? [Instruction.Create(OpCodes.Dup), Instruction.Create(OpCodes.Ldstr, frame.Name), Call(nameof(Probe.Allocated))]
            : [];
        return [.. counted, Instruction.Create(OpCodes.Dup), .. Hold(frame)];
    }

    /// <summary>A method's place in <see cref="FrameRoots"/>, and the locals that its probes need.</summary>
    private sealed class Frame(MethodDefinition method)
    {
        public string Name { get; } = $"{method.DeclaringType.Name}.{method.Name}";

        public bool HoldsThis => method is { IsConstructor: true, IsStatic: false, DeclaringType.IsValueType: false };

        /// <summary>A method with a handler always has one, so that it can drop the frames that an exception has left.</summary>
        public int Slots { get; } =
            method.Body.Instructions.Count(YieldsObject) + (method.IsConstructor || method.Body.HasExceptionHandlers ? 1 : 0);

        public int SlotsTaken { get; set; }

        public VariableDefinition First { get; } = new(method.Module.TypeSystem.Int32);

        public VariableDefinition BeganNs { get; } = new(method.Module.TypeSystem.Int64);
    }
}

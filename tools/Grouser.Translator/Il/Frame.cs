using static Grouser.Translator.Statement;

namespace Grouser.Translator;

/// <summary>
/// IL's stack while one method is translated, and the C written so far. Values wait on it as expressions, so that arithmetic comes
/// out nested as it was written. One goes into a temporary only when what it reads is about to change.
/// </summary>
/// <param name="differing">
/// The places on the stack, by label, that are known to arrive with different values. The frame adds those that it finds, and the
/// translation must then be done again.
/// </param>
internal sealed class Frame(HashSet<(string Label, int Depth)> differing)
{
    private const int LongestOperand = 64, VariablesInLine = 6;

    private readonly Dictionary<string, Value[]> _arrivals = [];
    private readonly List<Value> _variables = [];
    private List<Value> _stack = [];
    private int _temporaries;
    private bool _fallsThrough = true;

    public Names Names { get; } = new();

    public List<Statement> Steps { get; } = [];

    public void Push(Value value) => _stack.Add(value);

    public Value Pop()
    {
        Value top = _stack[^1];
        _stack.RemoveAt(_stack.Count - 1);
        return top;
    }

    /// <summary>Pops a value that is going to be part of a larger one.</summary>
    public Value PopOperand() => _stack[^1].Text.Length > LongestOperand ? Keep(Pop()) : Pop();

    /// <summary>Pops a value that is going to be written more than once.</summary>
    public Value PopBrief() => _stack[^1].IsBrief ? Pop() : Keep(Pop());

    public void Write(string line) => Steps.Add(new Plain(line));

    /// <summary>A new variable, not yet declared.</summary>
    public Value Name(string wanted, CType type)
    {
        string name = Names.Take(wanted);
        return new(name, type) { Length = type.IsArray ? Name($"{name}_length", CType.Int) : null };
    }

    public Value Declare(string wanted, CType type)
    {
        Value variable = Name(wanted, type);
        _variables.AddRange(variable.Parts);
        return variable;
    }

    /// <summary>The lines that declare the variables. As in IL, each starts at zero.</summary>
    public IEnumerable<string> Declarations() =>
        from kind in _variables.GroupBy(variable => variable.Type.Name)
        let type = kind.First().Type
        from line in kind.Chunk(type.IsPointer ? 1 : VariablesInLine)
        select type.Declare(string.Join(", ", line.Select(variable => $"{variable.Text} = {Value.Number(0, type).As(type)}"))) + ";";

    public void Assign(Value variable, Value value)
    {
        Write($"{variable.Text} = {value.As(variable.Type)};");
        if (variable.Length is not null)
        {
            Assign(variable.Length, value.Length!);
        }
    }

    /// <summary>Works a value out now, into a temporary.</summary>
    public Value Keep(Value value)
    {
        Value temporary = Temporary(value.Type);
        Assign(temporary, value);
        return temporary;
    }

    /// <summary>To be called before a variable, or <see cref="Value.Memory"/>, is written.</summary>
    public void KeepReadersOf(string variable)
    {
        for (int depth = 0; depth < _stack.Count; depth++)
        {
            _stack[depth] = _stack[depth].Reads.Contains(variable) ? Keep(_stack[depth]) : _stack[depth];
        }
    }

    public void Jump(string label, Value? when)
    {
        Arrive(label);
        Steps.Add(new Jump(label, when));
        _fallsThrough = when is not null;
    }

    public void Switch(Value place, string[] labels)
    {
        Array.ForEach(labels, Arrive);
        Steps.Add(new Switch(place, labels));
    }

    public void Return(string line)
    {
        Write(line);
        _fallsThrough = false;
    }

    /// <summary>Starts the code that a label names.</summary>
    public void Enter(string label)
    {
        if (_fallsThrough)
        {
            Arrive(label);
        }

        // IL promises an empty stack where only a later jump leads.
        _arrivals.TryAdd(label, []);
        (_stack, _fallsThrough) = ([.. _arrivals[label]], true);
        Steps.Add(new Label(label));
    }

    private Value Temporary(CType type) => Declare($"t{++_temporaries}", type);

    /// <summary>Hands the stack over to a label.</summary>
    private void Arrive(string label)
    {
        if (_stack.Count > 0 && Steps.Contains(new Label(label)))
        {
            throw new NotSupportedException("it has a loop inside an expression");
        }

        if (!_arrivals.TryGetValue(label, out Value[]? expected))
        {
            expected = _arrivals[label] =
                [.. _stack.Select((value, at) => differing.Contains((label, at)) ? Temporary(value.Type.OnStack) : value)];
        }

        for (int depth = 0; depth < _stack.Count; depth++)
        {
            if (_stack[depth].Text != expected[depth].Text)
            {
                differing.Add((label, depth));
                Assign(expected[depth], _stack[depth]);
            }
        }
    }
}

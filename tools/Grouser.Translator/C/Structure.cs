using static Grouser.Translator.Statement;

namespace Grouser.Translator;

/// <summary>
/// Writes jumps as the if, else and while that they came from. C may jump into and out of any block, so each rewriting is right
/// whatever else jumps there; what fits no pattern stays a goto.
/// </summary>
internal sealed class Structure
{
    private const int LongestCondition = 100;

    private readonly List<Statement> _steps;
    private readonly List<(int Depth, string Text, string? Label)> _lines = [];
    private readonly HashSet<string> _jumpedTo = [];

    private Structure(IEnumerable<Statement> steps) => _steps = [.. steps];

    /// <summary>The lines of a function's body, indented.</summary>
    public static IEnumerable<string> Write(IEnumerable<Statement> steps)
    {
        Structure structure = new(steps);
        structure.JoinConditions();
        structure.Write(new Block(0, structure._steps.Count, structure._steps.Count, 1));
        return structure._lines.Where(line => line.Label is null || structure._jumpedTo.Contains(line.Label))
            .Select(line => new string(' ', 4 * line.Depth) + line.Text);
    }

    private static Value Either(Value first, Value second)
    {
        static string Term(Value term, string other) => term.Text.Contains(other, StringComparison.Ordinal) ? $"({term.Text})" : term.Text;

        string neither = $"{Term(first.IsFalse(), "||")} && {Term(second.IsFalse(), "||")}";
        return Value.Condition($"{Term(first, "&&")} || {Term(second, "&&")}", neither, first, second);
    }

    /// <summary>Puts back the operators that the compiler made into pairs of jumps.</summary>
    private void JoinConditions()
    {
        for (int i = _steps.Count - 3; i >= 0; i--)
        {
            if (_steps[i] is Jump { When: { } first } one && _steps[i + 1] is Jump { When: { } second } two
                && first.Text.Length + second.Text.Length <= LongestCondition
                && (one.Target == two.Target || _steps[i + 2] == new Label(one.Target)))
            {
                Value joined = one.Target == two.Target ? Either(first, second) : Either(first, second.IsFalse()).IsFalse();
                _steps[i] = two with { When = joined };
                _steps.RemoveAt(i + 1);
                if (_steps[i + 1] is Label label && !_steps.Any(step => Targets(step).Contains(label.Name)))
                {
                    _steps.RemoveAt(i + 1);
                }

                i = Math.Min(i + 1, _steps.Count - 2);
            }
        }
    }

    private static IReadOnlyList<string> Targets(Statement step) => step switch
    {
        Jump jump => [jump.Target],
        Check check => [check.Target],
        Switch choice => choice.Targets,
        _ => [],
    };

    private int Place(string label) => _steps.IndexOf(new Label(label));

    private void Write(Block block)
    {
        for (int i = block.From; i < block.To;)
        {
            i = _steps[i] is Jump jump && Within(block, jump) is var target && target > i
                ? WriteForwards(block, jump, i, target)
                : WriteAsIs(i, block.Depth);
        }
    }

    /// <summary>Where a jump leads in a block, which may be its end; or -1 if it leads beyond.</summary>
    private int Within(Block block, Jump jump) => Place(jump.Target) switch
    {
        var place when place == block.Exit => block.To,
        var place when place < block.To => place,
        _ => -1,
    };

    private int WriteForwards(Block outer, Jump jump, int at, int target)
    {
        if (jump.When is null)
        {
            if (target + 1 < outer.To && _steps[target + 1] is Jump { When: { } again } back && Place(back.Target) == at + 1)
            {
                // The body ends with the label of the condition, which is where `continue` goes.
                WriteInner($"while ({again.Text}) {{", new(at + 1, target + 1, target + 1, outer.Depth + 1));
                _lines.Add((outer.Depth, "}", null));
                return target + 2;
            }

            return WriteAsIs(at, outer.Depth);
        }

        bool hasElse = _steps[target - 1] is Jump { When: null } over && Within(outer, over) > target;
        int end = hasElse ? Within(outer, (Jump)_steps[target - 1]) : target;
        int exit = end == outer.To ? outer.Exit : end;
        WriteInner($"if ({jump.When.IsFalse().Text}) {{", new(at + 1, hasElse ? target - 1 : target, exit, outer.Depth + 1));
        if (hasElse)
        {
            WriteInner("} else {", new(target, end, exit, outer.Depth + 1));
        }

        _lines.Add((outer.Depth, "}", null));
        return end;
    }

    private void WriteInner(string opening, Block block)
    {
        _lines.Add((block.Depth - 1, opening, null));
        Write(block);
    }

    private int WriteAsIs(int at, int depth)
    {
        Statement step = _steps[at];
        _jumpedTo.UnionWith(Targets(step));
        if (step is Label label)
        {
            _lines.Add((depth - 1, $"{label.Name}:;", label.Name));
        }

        IEnumerable<string> lines = step switch
        {
            Plain plain => [plain.Text],
            Check check => [$"if (unlikely({check.Condition})) {{ goto {check.Target}; }}"],
            Jump { When: null } jump => [$"goto {jump.Target};"],
            Jump jump => [$"if ({jump.When.Text}) {{ goto {jump.Target}; }}"],
            Switch choice => [$"switch ({choice.Place.Text}) {{", .. choice.Targets.Select((to, i) => $"case {i}: goto {to};"), "}"],
            _ => [],
        };
        _lines.AddRange(lines.Select(line => (depth, line, (string?)null)));
        return at + 1;
    }

    /// <summary>The steps from one place up to another, and the place to which running off their end leads.</summary>
    private sealed record Block(int From, int To, int Exit, int Depth);
}

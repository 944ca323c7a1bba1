using Mono.Cecil;

namespace Grouser.Translator;

/// <summary>An object, and all that some of its methods can reach, as C.</summary>
internal sealed class Translation
{
    public const string RootName = "wheel_loop";

    private readonly Objects _objects;
    private readonly Names _names = new();

    /// <summary>Each comes after those that it calls.</summary>
    private readonly OrderedDictionary<MethodDefinition, Function> _functions = [];
    private readonly HashSet<MethodDefinition> _begun = [];
    private readonly Function[] _entries;

    /// <param name="type">The root's class.</param>
    /// <param name="root">Newly made.</param>
    /// <param name="entries">The methods that C may call. The first is the tick.</param>
    /// <exception cref="TranslationException">A method is missing, or is outside the subset.</exception>
    public Translation(TypeDefinition type, object root, params string[] entries)
    {
        _objects = new(root);
        _entries = [.. entries.Select(name => Translate(type.Methods.FirstOrDefault(method => method.Name == name)
            ?? throw new TranslationException($"{type.Name} has no method {name}.")))];
    }

    /// <summary>The structs, the root and the entry points.</summary>
    public IEnumerable<string> Declarations() =>
    [
        .. _objects.Structs(_functions.Keys.Where(method => method.HasThis).Select(method => method.DeclaringType.Name)),
        "",
        $"extern {_functions.First(each => each.Value == _entries[0]).Key.DeclaringType.Name} {RootName};",
        "",
        "// Set where C# would have thrown. The caller of an entry point must clear it.",
        $"extern bool {Accesses.FailedFlag};",
        "",
        .. _entries.Select(entry => $"{entry.Signature};"),
    ];

    /// <summary>The objects and the functions.</summary>
    public IEnumerable<string> Definitions()
    {
        HashSet<Function> inTick = [.. _entries[0].Reach()];
        IEnumerable<string> Define(Function function) =>
        [
            "",
            $"{(_entries.Contains(function) ? "" : "static ")}{(inTick.Contains(function) ? "IN_TICK " : "")}{function.Signature}",
            "{",
            .. function.Body,
            "}",
        ];

        return [$"bool {Accesses.FailedFlag};", "", .. _objects.Definitions(RootName), .. _functions.Values.SelectMany(Define)];
    }

    private Function Translate(MethodDefinition method)
    {
        if (_functions.TryGetValue(method, out Function? known))
        {
            return known;
        }

        try
        {
            // An interrupt has a small stack, and recursion would leave its depth unknown.
            return _functions[method] = _begun.Add(method)
                ? MethodTranslator.Translate(method, _names.Take($"{method.DeclaringType.Name}_{method.Name}"), _objects, Translate)
                : throw new NotSupportedException("it leads back to itself");
        }
        catch (NotSupportedException reason)
        {
            throw new TranslationException($"{method.DeclaringType.Name}.{method.Name} cannot be translated to C: {reason.Message}.");
        }
    }
}

using System.Globalization;
using System.Reflection;
using Mono.Cecil;

namespace Grouser.Translator;

/// <summary>A field that translated code uses.</summary>
/// <param name="Name">In C.</param>
/// <param name="Type">In C.</param>
/// <param name="Length">Of an array, which lies inside its object.</param>
/// <param name="Field">Reads its first value.</param>
internal sealed record Member(string Name, CType Type, int Length, FieldInfo Field);

/// <summary>
/// The wheel loop's objects, as its constructors leave them. The constructors run here, on .NET, and what they made is written as C
/// data: the engine has no heap and no start-up code. Fields that translated code never touches are left out.
/// </summary>
internal sealed class Objects
{
    private const BindingFlags Instance = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    private readonly object _root;

    /// <summary>Every object and array, once for each place that holds it.</summary>
    private readonly List<object> _held = [];
    private readonly OrderedDictionary<FieldDefinition, Member> _members = [];
    private readonly Dictionary<TypeDefinition, Names> _memberNames = [];

    public Objects(object root)
    {
        _root = root;
        Visit(root);
    }

    /// <exception cref="NotSupportedException">The field cannot be laid out.</exception>
    public Member Use(FieldDefinition field)
    {
        if (!_members.TryGetValue(field, out Member? member))
        {
            CType type = CType.Of(field.FieldType);
            FieldInfo info = (FieldInfo)_root.GetType().Module.ResolveField(field.MetadataToken.ToInt32())!;
            object?[] values = [.. _held.Where(info.DeclaringType!.IsInstanceOfType).Select(info.GetValue)];
            if (Flaw(values) is { } flaw)
            {
                throw new NotSupportedException($"it uses {field.DeclaringType.Name}.{field.Name}, which {flaw}");
            }

            _memberNames.TryAdd(field.DeclaringType, new());
            string name = _memberNames[field.DeclaringType].Take(field.Name);
            member = _members[field] = new(name, type, (values[0] as Array)?.Length ?? 0, info);
        }

        return member;
    }

    /// <summary>A struct for each class, with its fields in the order of the C#.</summary>
    /// <param name="others">The classes of the translated methods, which may have no fields in use.</param>
    public IEnumerable<string> Structs(IEnumerable<string> others)
    {
        string[] classes = [.. Reachable().Select(each => each.GetType().Name).Concat(others).Distinct()];
        foreach (string name in classes)
        {
            yield return $"typedef struct {name} {name};";
        }

        foreach (Type type in Reachable().Select(each => each.GetType()).Distinct())
        {
            yield return "";
            yield return $"struct {type.Name} {{";
            IEnumerable<string> fields = MembersOf(type).Select(each =>
                each.Type.IsArray ? each.Type.Element!.Declare($"{each.Name}[{each.Length}]") : each.Type.Declare(each.Name));
            foreach (string field in fields.DefaultIfEmpty("bool unused"))
            {
                yield return $"    {field};";
            }

            yield return "};";
        }
    }

    /// <summary>The objects themselves. A field that is not named starts at zero.</summary>
    public IEnumerable<string> Definitions(string rootName)
    {
        List<object> all = Reachable();
        Dictionary<object, string> names = new(ReferenceEqualityComparer.Instance) { [_root] = rootName };
        foreach (IGrouping<Type, object> kind in all.Skip(1).GroupBy(each => each.GetType()))
        {
            foreach ((int index, object each) in kind.Index())
            {
                names[each] = $"{kind.Key.Name}_{index}";
            }

            yield return $"static {kind.Key.Name} {string.Join(", ", kind.Select(each => names[each]))};";
        }

        string Text(object value) => value switch
        {
            bool flag => flag ? "true" : "false",
            Array array => $"{{{string.Join(", ", array.Cast<object>().Select(Text))}}}",
            ValueType number => Value.Literal(Convert.ToInt64(number, CultureInfo.InvariantCulture)),
            _ => $"&{names[value]}",
        };

        yield return "";
        foreach (object each in all)
        {
            IEnumerable<string> fields = MembersOf(each.GetType()).Where(member => !IsZero(member.Field.GetValue(each)!))
                .Select(member => $".{member.Name} = {Text(member.Field.GetValue(each)!)}");
            string storage = each == _root ? "" : "static ";
            yield return $"{storage}{each.GetType().Name} {names[each]} = {{{string.Join(", ", fields.DefaultIfEmpty("0"))}}};";
        }
    }

    private static bool IsZero(object value) => value switch
    {
        Array array => array.Cast<object>().All(IsZero),
        ValueType number => Convert.ToInt64(number, CultureInfo.InvariantCulture) == 0,
        _ => false,
    };

    private static IEnumerable<object?> Items(object? value) => value is Array array ? array.Cast<object?>() : [value];

    private string? Flaw(object?[] values) =>
        values.Length == 0 ? "is in no object that the constructors made"
        : values.SelectMany(Items).Contains(null) ? "starts with a null"
        : values.OfType<Array>().Any(array => _held.Count(each => each == array) > 1) ? "shares its array with another field"
        : values.OfType<Array>().Any(array => array.Length == 0) ? "is an empty array"
        : values.OfType<Array>().DistinctBy(array => array.Length).Count() > 1 ? "is not of the same length in every object"
        : null;

    private void Visit(object? value)
    {
        if (value is not (null or ValueType or string))
        {
            bool isNew = !_held.Contains(value, ReferenceEqualityComparer.Instance);
            _held.Add(value);
            IEnumerable<object?> parts =
                value is Array ? Items(value) : value.GetType().GetFields(Instance).Select(field => field.GetValue(value));
            foreach (object? part in isNew ? parts : [])
            {
                Visit(part);
            }
        }
    }

    private IEnumerable<Member> MembersOf(Type type) =>
        _members.Values.Where(member => member.Field.DeclaringType == type).OrderBy(member => member.Field.MetadataToken);

    /// <summary>The root, and then every object that translated code can get to.</summary>
    private List<object> Reachable()
    {
        List<object> found = [_root];
        for (int i = 0; i < found.Count; i++)
        {
            object owner = found[i];
            found.AddRange([.. MembersOf(owner.GetType()).SelectMany(member => Items(member.Field.GetValue(owner)))
                .Where(each => each is not ValueType).OfType<object>().Except(found, ReferenceEqualityComparer.Instance).OfType<object>()]);
        }

        return found;
    }
}

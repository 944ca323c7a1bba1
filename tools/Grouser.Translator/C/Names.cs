using System.Text.RegularExpressions;

namespace Grouser.Translator;

/// <summary>Gives out the identifiers of one C scope: the C# name where C allows it, and never the same one twice.</summary>
internal sealed partial class Names
{
    private static readonly string[] Reserved =
    [
        "asm", "auto", "bool", "break", "case", "char", "const", "continue", "default", "do", "double", "else", "enum", "extern", "false",
        "float", "for", "goto", "if", "inline", "int", "linux", "long", "register", "restrict", "return", "short", "signed", "sizeof",
        "static", "struct", "switch", "true", "typedef", "typeof", "union", "unix", "unsigned", "void", "volatile", "while",
    ];

    private readonly HashSet<string> _taken = [.. Reserved];

    /// <summary>The compiler's own names, such as <c>&lt;Speed&gt;k__BackingField</c>, lose all but what the programmer wrote.</summary>
    public string Take(string wanted)
    {
        string stem = CompilerName().Replace(wanted, "$1");
        string name = stem;
        for (int copy = 2; !_taken.Add(name); copy++)
        {
            name = $"{stem}_{copy}";
        }

        return name;
    }

    [GeneratedRegex(@"<(\w+)>[\w|]*")]
    private static partial Regex CompilerName();
}

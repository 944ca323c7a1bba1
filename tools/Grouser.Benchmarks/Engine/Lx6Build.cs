using System.Globalization;
using System.Text.RegularExpressions;
using Grouser.Trials;

namespace Grouser.Benchmarks;

/// <summary>
/// Builds the replay with the ESP32's own instructions (Xtensa LX6), from Debian's packages alone. Clang writes the assembly. The
/// ESP8266's assembler, which alone places the literals rightly, is given as bytes the instructions that it does not know. None of
/// qemu's cores has MULUH, so each becomes one jump, of the same size, to a stand-in that is not counted.
/// </summary>
internal static partial class Lx6Build
{
    public const string Clang = "clang-22";

    /// <summary>The symbol under which the stand-ins lie.</summary>
    public const string StandIn = "muluh";

    private static readonly string Features = string.Concat(
        from name in (string[])["density", "mul16", "mul32", "mul32high", "div32", "minmax", "nsa"]
        select $" -Xclang -target-feature -Xclang +{name}");

    /// <summary>The last byte of each, from the Xtensa Instruction Set Architecture Reference Manual.</summary>
    private static readonly Dictionary<string, int> Opcodes = new()
    {
        ["quou"] = 0xC2,
        ["quos"] = 0xD2,
        ["remu"] = 0xE2,
        ["rems"] = 0xF2,
        ["min"] = 0x43,
        ["max"] = 0x53,
        ["minu"] = 0x63,
        ["maxu"] = 0x73,
    };

    public static void Compile(EngineBuild build, string options)
    {
        foreach (string name in (string[])["engine", "wheel_loop"])
        {
            build.Run($"{Clang} --target=xtensa {Features} {EngineBuild.Strict} {EngineBuild.Bare} {options} -fno-addrsig -S {name}.c");
            build.Write($"{name}.s", Rewrite(build.Read($"{name}.s")));
        }

        build.Run($"{EngineBuild.XtensaGcc} -O2 {EngineBuild.Bare} -nostdlib replay.c engine.s wheel_loop.s xtensa.c -lgcc -o replay");
    }

    /// <summary>The instructions on the longest way through a function, whether or not any input takes it.</summary>
    /// <exception cref="InvalidOperationException">The function has a call or a loop.</exception>
    public static int LongestPath(string assembly, string function)
    {
        string[][] lines =
        [
            .. assembly.Split('\n').Select(line => line.Split('#')[0].Split([' ', '\t', ','], StringSplitOptions.RemoveEmptyEntries))
                .Where(words => words.Length > 0),
        ];
        Dictionary<int, int?> known = [];
        int At(string label) => From(Array.FindIndex(lines, words => words[0] == $"{label}:"));
        int From(int place)
        {
            if (known.TryAdd(place, null))
            {
                known[place] = lines[place] switch
                {
                    ["ret" or "ret.n"] => 1,
                    ["j", var label] => 1 + (label.StartsWith(".Lhigh", StringComparison.Ordinal) ? From(place + 1) : At(label)),
                    [['b', ..], .., var label] => 1 + Math.Max(At(label), From(place + 1)),
                    ["call0" or "callx0" or "jx", ..] => null,
                    [[.., ':'], ..] or [['.', not 'b', ..], ..] => From(place + 1),
                    _ => 1 + From(place + 1),
                };
            }

            return known[place] ?? throw new InvalidOperationException($"{function} has a call or a loop.");
        }

        return At(function);
    }

    private static string Rewrite(string assembly)
    {
        List<string> standIns = [];
        string rewritten = ThreeRegisters().Replace(assembly, match =>
        {
            string name = match.Groups[1].Value;
            int[] registers = [.. match.Groups.Values.Skip(2).Select(group => int.Parse(group.Value, CultureInfo.InvariantCulture))];
            if (name is "muluh" or "mulsh")
            {
                standIns.Add(HighProduct(standIns.Count, registers[0], registers[1], registers[2], isSigned: name == "mulsh"));
                return $"\tj .Lhigh{standIns.Count - 1}\n.Lback{standIns.Count - 1}:";
            }

            return Opcodes.TryGetValue(name, out int code)
                ? $"\t.byte {registers[2] << 4}, {(registers[0] << 4) | registers[1]}, {code}"
                : match.Value;
        });
        return $"{rewritten}\n.text\n.type {StandIn},@function\n{StandIn}:\n{string.Concat(standIns)}.size {StandIn}, .-{StandIn}\n";
    }

    /// <summary>The high word of a product, by halves, in borrowed registers.</summary>
    private static string HighProduct(int number, int result, int first, int second, bool isSigned)
    {
        int[] borrowed = [2, 3, 4, 5, 6, 7];
        string shift = isSigned ? "srai {0}, {1}, 16" : "extui {0}, {1}, 16, 16";
        string High(string to, string from) => string.Format(CultureInfo.InvariantCulture, shift, to, from);

        string[] lines =
        [
            $".Lhigh{number}:", "addi a1, a1, -32", .. borrowed.Select(each => $"s32i a{each}, a1, {4 * each}"),
            $"s32i a{first}, a1, 0", $"s32i a{second}, a1, 4", "l32i a2, a1, 0", "l32i a3, a1, 4",
            High("a4", "a2"), High("a5", "a3"), "extui a2, a2, 0, 16", "extui a3, a3, 0, 16",
            "mull a6, a2, a3", "extui a6, a6, 16, 16", "mull a7, a4, a3", "add a6, a6, a7",
            "extui a7, a6, 0, 16", "mull a2, a2, a5", "add a7, a7, a2",
            "mull a4, a4, a5", High("a6", "a6"), High("a7", "a7"), "add a4, a4, a6", "add a4, a4, a7", "s32i a4, a1, 0",
            .. borrowed.Select(each => $"l32i a{each}, a1, {4 * each}"), $"l32i a{result}, a1, 0", "addi a1, a1, 32", $"j .Lback{number}",
        ];
        return string.Join('\n', lines) + '\n';
    }

    [GeneratedRegex(@"^\t(\w+)\ta(\d+), a(\d+), a(\d+)$", RegexOptions.Multiline)]
    private static partial Regex ThreeRegisters();
}

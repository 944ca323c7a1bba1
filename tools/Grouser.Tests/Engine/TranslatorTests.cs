using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using Grouser.Translator;
using Grouser.Trials;
using Mono.Cecil;

namespace Grouser.Tests.Engine;

public class TranslatorTests
{
    private static readonly long[] Edges =
    [
        0, 1, -1, 2, 3, 31, 32, 63, 64, 1000, -1000, 65_535, 65_536,
        int.MaxValue, int.MinValue, uint.MaxValue, 1L << 32, long.MaxValue, long.MinValue,
    ];

    [ProgramFact(EngineBuild.Gcc)]
    public void The_whole_subset_wraps_and_throws_in_C_as_it_does_on_dotnet()
    {
        Random random = new(13);
        long Any() => random.NextInt64() << 1 >> random.Next(64);
        IEnumerable<(long A, long B)> pairs = Edges.SelectMany(a => Edges.Select(b => (a, b)))
            .Concat(Enumerable.Range(0, 1500).Select(_ => (Any(), Any())));
        long[][] calls =
            [.. from pair in pairs from operation in Enumerable.Range(0, Calculator.Operations) select new[] { operation, pair.A, pair.B }];

        Translation translation = Translate(new Calculator(), nameof(Calculator.Apply));
        using EngineBuild build = new();
        build.Write("wheel_loop.h", string.Join('\n', ["#include \"arithmetic.h\"", .. translation.Declarations()]));
        build.Write("wheel_loop.c", string.Join('\n', ["#include \"wheel_loop.h\"", .. translation.Definitions()]));
        build.Run($"{EngineBuild.Gcc} {EngineBuild.Sanitized} calculator.c wheel_loop.c -o calculator");
        byte[] output = build.Run("./calculator", MemoryMarshal.AsBytes<long>([.. calls.SelectMany(call => call)]).ToArray());

        Calculator calculator = new();
        string[] results = Encoding.ASCII.GetString(output).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal(calls.Length, results.Length);
        Assert.Contains("throws", results);
        Assert.Empty(calls.Where((call, i) => Apply(calculator, call) != results[i])
            .Select(call => string.Join(' ', call)).Take(1).ToArray());
    }

    [Theory]
    [InlineData("Allocates", "Allocates", "makes an object")]
    [InlineData("Floats", "Floats", "floating point")]
    [InlineData("CallsOneThatFloats", "Floats", "floating point")]
    [InlineData("CallsOut", "CallsOut", "calls Math.Abs")]
    [InlineData("Recurses", "Recurses", "leads back to itself")]
    [InlineData("Catches", "Catches", "has a try")]
    [InlineData("Checks", "Checks", "add.ovf")]
    [InlineData("ReadsStatic", "ReadsStatic", "static field Untranslatable.Table")]
    [InlineData("StoresNull", "StoresNull", "uses null")]
    [InlineData("ReadsNull", "ReadsNull", "_unset, which starts with a null")]
    [InlineData("Shares", "Shares", "_alias, which shares its array")]
    [InlineData("Replaces", "Replaces", "replaces the array Untranslatable._replaced")]
    [InlineData("ReadsRagged", "ReadsRagged", "Row.Items, which is not of the same length")]
    [InlineData("Narrows", "Narrows", "the type Int16")]
    public void What_is_outside_the_subset_is_refused_by_the_name_of_its_method(string entry, string culprit, string cause)
    {
        string message = Assert.Throws<TranslationException>(() => Translate(new Untranslatable(), entry)).Message;
        Assert.StartsWith($"Untranslatable.{culprit} cannot be translated to C: ", message);
        Assert.Contains(cause, message);
    }

    private static Translation Translate(object root, string entry)
    {
        using ModuleDefinition module = ModuleDefinition.ReadModule(root.GetType().Assembly.Location, new() { ReadSymbols = true });
        return new(module.GetType(root.GetType().FullName), root, entry);
    }

    private static string Apply(Calculator calculator, long[] call)
    {
        try
        {
            return calculator.Apply((int)call[0], call[1], call[2]).ToString(CultureInfo.InvariantCulture);
        }
        catch (Exception error) when (error is ArithmeticException or IndexOutOfRangeException)
        {
            return "throws";
        }
    }
}

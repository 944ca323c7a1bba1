using System.Xml.Linq;

namespace Grouser.Tests;

/// <summary>Holds the direction of the arrows between the projects.</summary>
public sealed class LayoutTests
{
    // A project may use only those of a lower layer. Files and Simulation share one, so neither may use the other.
    private static readonly string[][] Layers =
    [
        ["Model", "Declarations", "Translator"], ["Planning", "Terrain"], ["Link"], ["Files", "Simulation"], ["Reports"], ["Ros"],
        ["Cli", "Budget"], ["Benchmarks"], ["Tests"],
    ];

    public static TheoryData<string> Projects =>
        [.. Directory.GetDirectories(Repository.File("tools"), "Grouser.*").Select(folder => Path.GetExtension(folder)[1..])];

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_project_uses_only_the_layers_below_it(string project)
    {
        IEnumerable<string> used =
            from reference in XDocument.Load(Repository.File($"tools/Grouser.{project}/Grouser.{project}.csproj")).Descendants()
            where reference.Name == "ProjectReference"
            from path in reference.Attribute("Include")!.Value.Split(';')
            where path.StartsWith("../Grouser.", StringComparison.Ordinal)
            select Path.GetExtension(Path.GetFileNameWithoutExtension(path))[1..];

        Assert.InRange(Layer(project), 0, Layers.Length - 1);
        Assert.All(used, other => Assert.InRange(Layer(other), 0, Layer(project) - 1));
    }

    [Theory]
    [InlineData("Model")]
    [InlineData("Planning")]
    [InlineData("Terrain")]
    [InlineData("Link")]
    [InlineData("Simulation")]
    [InlineData("Files")]
    [InlineData("Reports")]
    [InlineData("Ros")]
    public void No_library_touches_the_terminal(string library) =>
        Assert.DoesNotContain(
            System.Reflection.Assembly.Load($"Grouser.{library}").GetReferencedAssemblies(),
            used => used.Name is "System.Console" or "System.CommandLine" or "Spectre.Console");

    private static int Layer(string project) => Array.FindIndex(Layers, layer => layer.Contains(project));
}

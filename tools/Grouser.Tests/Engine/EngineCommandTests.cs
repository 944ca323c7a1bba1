using System.Text.Json;
using System.Text.RegularExpressions;
using Grouser.Simulation;

namespace Grouser.Tests.Engine;

public partial class EngineCommandTests
{
    private const string Sources = "nf/InteropAssemblies/Grouser.Interop";

    [Fact]
    public void It_writes_every_file_that_the_cmake_module_and_the_sources_name()
    {
        using Sandbox sandbox = new();
        sandbox.Write($"{Sources}/wheel_loop.c", "an older engine");
        JsonElement json = sandbox.Run("engine --out nf --json").Expect().Json;

        Assert.Equal($"{NativeLoop.Hash:X16}", json.GetProperty("hash").GetString());
        Assert.Contains("Loop_Tick", sandbox.Read($"{Sources}/wheel_loop.c"));

        string[] written = [.. json.GetProperty("files").EnumerateArray().Select(path => path.GetString()!)];
        IEnumerable<string> named = written.SelectMany(path => NamedSource().Matches(sandbox.Read(path)))
            .Select(match => match.Groups[1].Value);
        Assert.Equal(Directory.GetFiles(sandbox.PathOf(Sources)).Select(Path.GetFileName).Order(), named.Distinct().Order());
        Assert.True(File.Exists(sandbox.PathOf("nf/CMake/Modules/FindINTEROP-Grouser.Interop.cmake")));
    }

    [Fact]
    public void If_one_file_cannot_be_written_none_is()
    {
        using Sandbox sandbox = new();
        sandbox.Write($"{Sources}/wheel_loop.h/in-the-way", "");

        Assert.Contains("wheel_loop.h", sandbox.Run("engine --out nf").Expect(2).Error);
        Assert.Single(Directory.GetFiles(sandbox.Folder, "*", SearchOption.AllDirectories));
    }

    [GeneratedRegex("""(?:#include "|ENGINE_DIR\}/)([\w.]+)""")]
    private static partial Regex NamedSource();
}

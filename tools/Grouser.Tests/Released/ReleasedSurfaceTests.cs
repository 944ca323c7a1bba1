using System.CommandLine;
using System.Text.Json;
using Grouser.Cli;
using Grouser.Link;
using Grouser.Model;
using Grouser.Simulation;

namespace Grouser.Tests;

/// <summary>What scripts rely on, against a record of the last release. Add to a record at a release; never take from it.</summary>
public sealed class ReleasedSurfaceTests
{
    public static TheoryData<string> JsonCommands => [.. Recorded("json-keys.txt").Select(entry => entry.Line)];

    [Fact]
    public void Every_released_command_still_has_its_flags() => Assert.All(Recorded("flags.txt"), entry =>
    {
        IEnumerable<Option> options = Assert.Single(CliCommand.All, command => command.Name == entry.Line).Inputs.OfType<Option>();

        Assert.Empty(entry.Words.Except(options.SelectMany(option => option.Aliases.Append(option.Name))));
    });

    [Theory]
    [MemberData(nameof(JsonCommands))]
    public void Every_released_json_key_is_still_printed(string line)
    {
        using Sandbox box = new();
        box.CopyExamples("");
        box.Write("short.toml", "[[move]]\ndistance_m = 0.3\n");

        JsonElement printed = box.Run($"{line} --json").Expect().Json;

        Assert.Empty(Recorded("json-keys.txt").Single(entry => entry.Line == line).Words.Except(Keys(printed, "")));
    }

    [Theory]
    [InlineData(BoardRuntime.Engine)]
    [InlineData(BoardRuntime.Stock)]
    public void Every_released_console_line_is_answered_as_it_was(BoardRuntime runtime)
    {
        using Connection connection = Connection.Simulate(new PlantSetup(), new BoardSetup { Runtime = runtime });
        ConsoleSession session = new(connection.Client, _ => { }, CancellationToken.None);
        (string Line, string[] Words)[] script = [.. Recorded("console.txt")];

        session.Run(script.Select(entry => entry.Line), strict: false);

        Assert.Equal(script.Length, session.Replies.Count);
        Assert.All(script.Zip(session.Replies), pair =>
        {
            Assert.StartsWith(pair.First.Words[0], pair.Second, StringComparison.Ordinal);
            Assert.All(pair.First.Words[1..], name => Assert.Contains($" {name}=", pair.Second, StringComparison.Ordinal));
        });
    }

    private static IEnumerable<(string Line, string[] Words)> Recorded(string name) =>
        from line in File.ReadLines(Repository.File($"tools/Grouser.Tests/Released/{name}"))
        where !line.StartsWith('#')
        let parts = line.Split(": ", 2)
        select (parts[0], parts[1].Split(' '));

    private static IEnumerable<string> Keys(JsonElement value, string path) => value.ValueKind switch
    {
        JsonValueKind.Object =>
            value.EnumerateObject().SelectMany(each => Keys(each.Value, $"{path}{each.Name}.").Append(path + each.Name)),
        JsonValueKind.Array => value.EnumerateArray().SelectMany(item => Keys(item, path)),
        _ => [],
    };
}

using System.Text.RegularExpressions;
using Grouser.Cli;

namespace Grouser.Tests;

/// <summary>Runs what the manual and the help show, so that neither can drift from the tool.</summary>
public sealed partial class ManualTests
{
    public static TheoryData<string> Pages =>
    [
        .. new[] { "", "docs", "examples" }
            .SelectMany(folder => Directory.GetFiles(Repository.File(folder), "*.md"))
            .Select(page => Path.GetRelativePath(Repository.Root, page)),
    ];

    public static TheoryData<string> Commands => [.. CliCommand.All.Select(command => command.Name)];

    /// <summary>A page may use <c>examples/</c>, the files of <c>grouser init</c>, and whatever its earlier commands wrote.</summary>
    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_command_on_a_page_works(string page)
    {
        using Sandbox box = new();
        ShownCommand[] commands = [.. ShownCommand.InPage(File.ReadAllText(Repository.File(page)))];
        box.CopyExamples("examples");
        if (!commands.Any(command => command.Words is ["init"] or ["init", ['-', ..], ..]))
        {
            box.Run("init").Expect();
        }

        Run(box, commands);
    }

    [Theory]
    [MemberData(nameof(Commands))]
    public void Every_example_in_the_help_works(string name)
    {
        using Sandbox box = new();
        string example = CliCommand.All.Single(command => command.Name == name).Example;
        ShownCommand[] commands = [.. ShownCommand.InLines(example)];
        box.CopyExamples("");
        box.CopyExamples("examples");

        Assert.Equal(example.Trim().Split('\n').Length, commands.Length);
        Run(box, commands);
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_link_on_a_page_leads_to_a_file_and_its_heading(string page) =>
        Assert.All(LocalLink().Matches(File.ReadAllText(Repository.File(page))), link =>
        {
            (string file, string heading) = (link.Groups[1].Value, link.Groups[2].Value);
            string path = Path.Combine(Path.GetDirectoryName(Repository.File(page))!, file.Length > 0 ? file : Path.GetFileName(page));
            Assert.True(Path.Exists(path));
            if (heading.Length > 0)
            {
                Assert.Contains(heading, File.ReadLines(path).Where(line => line.StartsWith('#')).Select(Anchor));
            }
        });

    [Fact]
    public void Commands_are_found_however_a_page_shows_them()
    {
        const string Page = """
            grouser prose
            ```sh
            $ grouser hil --port=/dev/ttyUSB0 \
                --inject 'a b'   # exits 1
            cd x && dotnet run --project tools/Grouser.Cli -- run --json > a.json
            printf 'arm\nstop\n' | grouser console
            grouser-out/report.html
            ```
            """;

        Assert.Equal(
            [("hil|--port|sim|--inject|a b", 1, ""), ("run|--json", 0, "a.json"), ("console", 0, "")],
            ShownCommand.InPage(Page).Select(command => (string.Join('|', command.Words), command.Status, command.Redirect)));
    }

    private static string Anchor(string heading) =>
        string.Concat(heading.TrimStart('#', ' ').Where(c => char.IsLetterOrDigit(c) || c is ' ' or '-' or '_')).Replace(' ', '-')
            .ToLowerInvariant();

    /// <summary>The ROS node would join whatever network this process has. Its own tests run it confined.</summary>
    private static bool RunsHere(ShownCommand command) => command.Words is not ["ros", ..] || command.Words.Contains("--nav2");

    private static void Run(Sandbox box, IEnumerable<ShownCommand> commands) => Assert.All(commands.Where(RunsHere), command =>
    {
        // The virtual board serves until it is interrupted.
        using CancellationTokenSource interrupt = new(TimeSpan.FromSeconds(command.Words is ["sim", ..] ? 0.5 : 300));

        ToolRun run = box.Run(command.Words, command.Input, interrupt.Token).Expect(command.Status);

        if (command.Words.Contains("--json"))
        {
            Assert.NotEmpty(run.Json.EnumerateObject());
        }

        if (command.Redirect.Length > 0)
        {
            box.Write(Path.GetFileName(command.Redirect), run.Out);
        }
    });

    [GeneratedRegex(@"\]\((?![a-z]+:)([^)#\s]*)#?([^)\s]*)\)")]
    private static partial Regex LocalLink();
}

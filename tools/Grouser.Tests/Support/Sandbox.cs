using System.CommandLine.Parsing;
using Grouser.Cli;

namespace Grouser.Tests;

/// <summary>An empty folder in which a test runs the tool, in process. It is deleted afterwards.</summary>
internal sealed class Sandbox : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("grouser-test-").FullName;

    /// <summary>Runs a line that needs no files of its own.</summary>
    public static ToolRun RunOnce(string line)
    {
        using Sandbox sandbox = new();
        return sandbox.Run(line);
    }

    /// <summary>Runs the words after <c>grouser</c>; double quotes keep spaces. Relative paths start in this folder.</summary>
    public ToolRun Run(string line, string input = "", CancellationToken cancellation = default) =>
        Run([.. CommandLineParser.SplitCommandLine(line)], input, cancellation);

    public ToolRun Run(string[] args, string input = "", CancellationToken cancellation = default) =>
        Run(args, input, terminal => terminal, cancellation);

    /// <summary>Runs a line as if a person sat at a terminal, who types answers to questions and presses keys.</summary>
    public ToolRun RunAtTerminal(string line, string answers, Func<ConsoleKeyInfo?>? keys = null) => Run(
        [.. CommandLineParser.SplitCommandLine(line)], answers,
        terminal => terminal with { InIsKeyboard = true, PollKey = keys ?? terminal.PollKey }, CancellationToken.None);

    public string PathOf(string name) => Path.Combine(Folder, name);

    /// <summary>Writes a file, and gives its full path.</summary>
    public string Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name))!);
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    /// <summary>Copies the files of the checkout's examples folder into a folder of this one.</summary>
    public void CopyExamples(string folder)
    {
        foreach (string file in Directory.GetFiles(Repository.File("examples")))
        {
            File.Copy(file, Path.Combine(Directory.CreateDirectory(PathOf(folder)).FullName, Path.GetFileName(file)), overwrite: true);
        }
    }

    public string Read(string name) => File.ReadAllText(PathOf(name));

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    private ToolRun Run(string[] args, string input, Func<Terminal, Terminal> alter, CancellationToken cancellation)
    {
        using StringWriter output = new() { NewLine = "\n" };
        using StringWriter error = new() { NewLine = "\n" };
        int status = Tool.Run(args, alter(new Terminal(new StringReader(input), output, error) { Folder = Folder }), cancellation);
        return new(status, output.ToString(), error.ToString());
    }
}

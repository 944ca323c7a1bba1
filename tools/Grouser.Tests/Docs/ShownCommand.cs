using System.CommandLine.Parsing;
using System.Text.RegularExpressions;

namespace Grouser.Tests;

/// <summary>A <c>grouser</c> command line as the manual or the help shows it.</summary>
/// <param name="Words">After the tool's name, with the virtual board in place of any real one.</param>
/// <param name="Input">What an <c>echo</c> or <c>printf</c> pipes into it; otherwise yes to every question.</param>
/// <param name="Status">0, unless the line ends with a comment such as <c># exits 1</c>.</param>
/// <param name="Redirect">The file after a <c>&gt;</c>, or empty.</param>
internal sealed partial record ShownCommand(string[] Words, string Input, int Status, string Redirect)
{
    /// <summary>The commands in a page's fenced blocks, in order.</summary>
    public static IEnumerable<ShownCommand> InPage(string markdown) =>
        Fenced().Matches(markdown.ReplaceLineEndings("\n")).SelectMany(block => InLines(block.Groups["code"].Value));

    public static IEnumerable<ShownCommand> InLines(string lines) =>
        from line in lines.Replace("\\\n", " ", StringComparison.Ordinal).Split('\n')
        let comment = line.IndexOf(" #", StringComparison.Ordinal)
        let status = Exits().Match(comment < 0 ? "" : line[comment..])
        from step in (comment < 0 ? line : line[..comment]).Split("&&")
        let call = Call().Match(step)
        where call.Success
        select new ShownCommand(
            OffTheHardware([.. CommandLineParser.SplitCommandLine(call.Groups["words"].Value.Replace('\'', '"'))]),
            call.Groups["input"].Success ? Regex.Unescape(call.Groups["input"].Value) : Answers(call.Groups["words"].Value),
            status.Success ? status.Value[^1] - '0' : 0,
            call.Groups["file"].Value);

    public override string ToString() => $"grouser {string.Join(' ', Words)}";

    private static string Answers(string words) =>
        words.TrimStart().StartsWith("console", StringComparison.Ordinal) ? "status\n" : string.Concat(Enumerable.Repeat("y\n", 20));

    private static string[] OffTheHardware(string[] shown)
    {
        // The virtual board has no boot loader, so flashing goes as far as its commands.
        if (shown is ["flash", ..])
        {
            return shown.Contains("--dry-run") ? shown : [.. shown, "--dry-run"];
        }

        string[] words = [.. shown.SelectMany(word => word.StartsWith("--", StringComparison.Ordinal) ? word.Split('=', 2) : [word])];

        // The tests have no gamepad, so the keyboard stands in for it.
        words = [.. words.Where((word, at) => word != "--gamepad" && words.ElementAtOrDefault(at - 1) != "--gamepad")];
        return
        [
            .. words.Select((word, at) => words.ElementAtOrDefault(at - 1) switch
            {
                "--port" => "sim",
                "--listen" => "127.0.0.1:0",
                _ => word,
            }),
        ];
    }

    [GeneratedRegex(@"^ *```.*\n(?<code>(.*\n)*?) *```", RegexOptions.Multiline)]
    private static partial Regex Fenced();

    [GeneratedRegex("""
        ^\s*(\$\ )?
        ((echo|printf)\ ['"]?(?<input>[^|'"]*)['"]?\ *\|\ *)?
        (grouser|dotnet\ run\ .*Grouser\.Cli\S*(\ -c\ \w+)?(\ --)?)(?=\s|$)
        (?<words>[^|>&]*)(>\ *(?<file>\S+))?
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Call();

    [GeneratedRegex(@"exits \d")]
    private static partial Regex Exits();
}

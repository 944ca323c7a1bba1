using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using Grouser.Model;

namespace Grouser.Cli;

/// <summary>Gives System.CommandLine every <see cref="CliCommand"/>, with examples in the help.</summary>
internal static class CommandTree
{
    private static readonly Lock Parsing = new();
    private static readonly Dictionary<Command, CliCommand> Handlers = [];
    private static readonly Command Root = Build();

    // No response files: an argument that starts with @ is a file name like any other.
    private static readonly ParserConfiguration Plain = new() { ResponseFileTokenReplacer = null, EnablePosixBundling = false };

    /// <summary>Finds the command that a line asks for; null if it asks for help or the version.</summary>
    /// <exception cref="InputException">The line is wrong.</exception>
    public static (ParseResult Parsed, CliCommand? Command) Parse(IReadOnlyList<string> args)
    {
        lock (Parsing)
        {
            ParseResult parsed = Root.Parse(args is [] or ["help", ..] ? [.. args.Skip(1), "--help"] : args, Plain);
            if (parsed.Action is Printer)
            {
                return (parsed, null);
            }

            return Complaint(parsed) is { } complaint
                ? throw new InputException($"{complaint}\nSee: {FullName(parsed.CommandResult.Command)} --help")
                : (parsed, Handlers[parsed.CommandResult.Command]);
        }
    }

    private static string? Complaint(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;

        if (!Handlers.ContainsKey(command))
        {
            IEnumerable<string> commands = command.Subcommands.Select(subcommand => subcommand.Name);
            return parsed.UnmatchedTokens is [[not '-', ..] word, ..]
                ? $"There is no command {PlainText.Quote(word)}. {Spelling.Suggest(word, commands)}"
                : $"Name a command first: {string.Join(", ", commands)}.";
        }

        // A mistyped option would otherwise be taken for a file name.
        IEnumerable<string> positional = command.Arguments.SelectMany(argument => parsed.GetResult(argument)?.Tokens ?? [])
            .Select(token => token.Value);
        if (positional.Concat(parsed.UnmatchedTokens).FirstOrDefault(word => word.StartsWith("--", StringComparison.Ordinal)) is { } typed)
        {
            IEnumerable<string> known = command.Options.Where(option => !option.Hidden).Select(option => option.Name);
            return $"There is no option {typed}. {Spelling.Suggest(typed, known.DefaultIfEmpty("--help"))}";
        }

        return parsed.Errors is [{ } first, ..] ? first.Message : null;
    }

    private static Command Build()
    {
        Command root = new("grouser", "Plans, simulates and drives a four-wheel ESP32 rover on soft ground.")
        {
            new HelpOption("--help", "-h") { Action = new Printer(ShowHelp), Description = "Show help and examples." },
            new VersionOption
            {
                Action = new Printer(parsed => parsed.InvocationConfiguration.Output.WriteLine(Assets.Version)),
                Description = "Show the version.",
            },
        };
        foreach (CliCommand handler in CliCommand.All)
        {
            Command command = handler.Name.Split(' ').Aggregate(root, Child);
            command.Description = handler.Summary;
            handler.Inputs.OfType<Argument>().ToList().ForEach(command.Add);
            handler.Inputs.OfType<Option>().ToList().ForEach(command.Add);
            Handlers.Add(command, handler);

            // The parser insists on a subcommand unless the command has an action of its own.
            command.SetAction(_ => { });
            command.Parents.OfType<Command>().Single().Description ??= $"{command.Name}: {handler.Summary}";
        }

        return root;
    }

    private static Command Child(Command parent, string name)
    {
        if (parent.Subcommands.All(child => child.Name != name))
        {
            parent.Add(new Command(name));
        }

        return parent.Subcommands.Single(child => child.Name == name);
    }

    private static string FullName(Command command) =>
        command.Parents.FirstOrDefault() is Command parent ? $"{FullName(parent)} {command.Name}" : command.Name;

    private static void ShowHelp(ParseResult parsed)
    {
        new HelpAction().Invoke(parsed);
        Command command = parsed.CommandResult.Command;
        string examples = command == Root
            ? "grouser run\ngrouser init\ngrouser run mission.toml --rover rover.toml --soil soil.toml"
            : string.Join('\n', (Handlers.ContainsKey(command) ? [command] : command.Subcommands).Select(each => Handlers[each].Example));
        TextWriter output = parsed.InvocationConfiguration.Output;
        output.WriteLine("Examples:");
        foreach (string line in examples.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
        {
            output.WriteLine($"  {line}");
        }
    }

    /// <summary>An option that prints something in place of running a command.</summary>
    private sealed class Printer(Action<ParseResult> print) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            print(parseResult);
            return 0;
        }
    }
}

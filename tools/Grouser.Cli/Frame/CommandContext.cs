using System.CommandLine;
using Grouser.Files;
using Grouser.Model;

namespace Grouser.Cli;

/// <summary>All that one run of a command may touch: its options, the user's files and the terminal.</summary>
internal sealed class CommandContext(ParseResult parsed, Terminal terminal, Output output, CancellationToken cancellation)
{
    private RecordLoader? _records;

    /// <summary>The raw streams, for a command that is itself a terminal.</summary>
    public Terminal Terminal => terminal;

    public Output Output => output;

    public UserFiles Files { get; } = new(output.Warn) { Folder = terminal.Folder };

    /// <summary>Set by Ctrl-C. Stop the motors, then let <see cref="OperationCanceledException"/> out.</summary>
    public CancellationToken Cancellation => cancellation;

    /// <summary>The value of an option, or its default. A list that is left out is null, where the parser would make it empty.</summary>
    public T Get<T>(Option<T> option) => parsed.GetResult(option) is null ? default! : parsed.GetValue(option)!;

    /// <summary>The value of an argument, or its default.</summary>
    public T Get<T>(Argument<T> argument) => parsed.GetValue(argument)!;

    /// <summary>Whether the user typed the option.</summary>
    public bool Has(Option option) => parsed.GetResult(option) is { Implicit: false };

    /// <summary>The rover of <c>--rover</c>.</summary>
    public Rover Rover() => Load<Rover>(Get(Options.Rover));

    /// <summary>The soil of <c>--soil</c>.</summary>
    public Soil Soil() => Load<Soil>(Get(Options.Soil));

    /// <summary>A checked rover, soil or other record with presets, from a file or by its built-in name.</summary>
    public T Load<T>(string fileOrName)
        where T : class => (_records ??= new(Files)).Load<T>(fileOrName);

    /// <summary>Asks a question that <c>--yes</c> answers in advance. Anything but yes is no.</summary>
    /// <exception cref="InputException">Nobody is there to answer.</exception>
    public bool Confirm(string question) =>
        Get(Options.Yes)
        || (Ask($"{question} [y/N]") ?? throw new InputException($"Nobody answered. Add {Options.Yes.Name} to confirm in a script."))
            .ToUpperInvariant() is "Y" or "YES";

    /// <summary>Asks for a line of text; null at the end of the input. Ctrl-C interrupts the wait.</summary>
    public string? Ask(string question)
    {
        terminal.Error.Write($"{PlainText.Line(question)} ");
        string? answer = ReadLine();
        if (!terminal.InIsKeyboard)
        {
            terminal.Error.WriteLine();
        }

        return answer?.Trim();
    }

    /// <summary>The next line of standard input; null at its end. Ctrl-C interrupts the wait.</summary>
    public string? ReadLine() => Interruptibly(terminal.In.ReadLine);

    /// <summary>Likewise, the next character.</summary>
    public char? ReadCharacter() => Interruptibly(terminal.In.Read) is >= 0 and int next ? (char)next : null;

    private T Interruptibly<T>(Func<T> read) => Task.Run(read, cancellation).WaitAsync(cancellation).GetAwaiter().GetResult();
}

using System.Text;

namespace Grouser.Cli;

/// <summary>The streams of one run, and what is known of the other end. By default nobody is there: all are pipes.</summary>
/// <param name="In">Answers to prompts, and lines for the console.</param>
/// <param name="Out">Results only.</param>
/// <param name="Error">Messages, prompts and progress.</param>
internal sealed record Terminal(TextReader In, TextWriter Out, TextWriter Error)
{
    /// <summary>Where relative paths start. Tests set it, since they share one process.</summary>
    public string Folder { get; init; } = Environment.CurrentDirectory;

    public bool InIsKeyboard { get; init; }

    /// <summary>Gives a key that has been pressed, without waiting or showing it; null if there is none.</summary>
    public Func<ConsoleKeyInfo?> PollKey { get; init; } = () => null;

    public bool OutIsScreen { get; init; }

    public bool ErrorIsScreen { get; init; }

    /// <summary>Whether a screen may be sent colours. A pipe never is.</summary>
    public bool Colour { get; init; }

    public static Terminal OfProcess()
    {
        Console.OutputEncoding = new UTF8Encoding(false);
        bool dumb = Environment.GetEnvironmentVariable("TERM") == "dumb";
        return new(Console.In, Console.Out, Console.Error)
        {
            InIsKeyboard = !Console.IsInputRedirected,
            PollKey = () => !Console.IsInputRedirected && Console.KeyAvailable ? Console.ReadKey(intercept: true) : null,
            OutIsScreen = !Console.IsOutputRedirected && !dumb,
            ErrorIsScreen = !Console.IsErrorRedirected && !dumb,
            Colour = string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")),
        };
    }
}

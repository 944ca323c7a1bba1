using Grouser.Model;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace Grouser.Cli;

/// <summary>
/// What a command says. Results go to standard output, as text or as one JSON object; all else goes to standard error.
/// No text is ever read as markup, and control characters in it are made harmless.
/// </summary>
internal sealed class Output(Terminal terminal, bool json)
{
    private readonly Lazy<IAnsiConsole> _messages = new(() => Open(terminal.Error, terminal.Colour));
    private bool _answered;

    /// <summary>Whether <c>--json</c> was given. Commands may call both kinds of method: the other kind prints nothing.</summary>
    public bool IsJson => json;

    /// <summary>The one object of <c>--json</c>; see <see cref="JsonText"/>.</summary>
    public void Json(object result)
    {
        if (json && !_answered)
        {
            _answered = true;
            terminal.Out.WriteLine(JsonText.Write(result));
        }
    }

    /// <summary>Result text, never wrapped.</summary>
    public void Line(string text = "")
    {
        if (!json)
        {
            terminal.Out.WriteLine(PlainText.Lines(text));
        }
    }

    /// <summary>Results as labelled values, a line each.</summary>
    public void Facts(params IEnumerable<(string Label, string Value)> facts)
    {
        (string Label, string Value)[] all = [.. facts];
        foreach ((string label, string value) in all)
        {
            Line($"{label.PadRight(all.Max(fact => fact.Label.Length))}  {PlainText.Line(value)}");
        }
    }

    /// <summary>Results in columns. Those that hold numbers are set to the right.</summary>
    public void Table(IReadOnlyList<string> headings, IEnumerable<IReadOnlyList<string>> rows)
    {
        if (json)
        {
            return;
        }

        IReadOnlyList<string>[] cells = [.. rows];
        bool[] numeric = [.. headings.Select((_, column) => PlainText.IsNumeric(cells.Select(row => row[column])))];
        if (terminal.OutIsScreen)
        {
            Draw(headings, cells, numeric);
            return;
        }

        // A pipe has no width to fit, so padding does, and spares a script the time that the renderer takes to start.
        string[][] lines = [.. cells.Prepend(headings).Select(row => row.Select(PlainText.Line).ToArray())];
        int[] widths = [.. headings.Select((_, column) => lines.Max(line => line[column].Length))];
        foreach (string[] line in lines)
        {
            IEnumerable<string> padded = line.Select((cell, at) => numeric[at] ? cell.PadLeft(widths[at]) : cell.PadRight(widths[at]));
            terminal.Out.WriteLine(string.Join("  ", padded).TrimEnd());
        }
    }

    /// <summary>A message that is no part of the result, such as where a file went.</summary>
    public void Info(string message) => terminal.Error.WriteLine(PlainText.Lines(message));

    public void Warn(string message) => Flag("warning: ", Color.Yellow, message);

    /// <summary>Why the job failed. With <c>--json</c> it is also the object's <c>error</c>, unless a result went first.</summary>
    public void Error(string message)
    {
        Flag("error: ", Color.Red, message);
        Json(new { Error = message });
    }

    /// <summary>Does long work, which reports the share done from 0 to 1, from any thread.</summary>
    public T Progress<T>(string title, Func<IProgress<double>, T> work) =>
        terminal.ErrorIsScreen
            ? ProgressDisplay.AsBar(_messages.Value, PlainText.Line(title), work)
            : ProgressDisplay.AsLines(Info, title, work);

    /// <summary>As <see cref="Progress"/>, for work with no result.</summary>
    public void Step(string title, Action<IProgress<double>> work) => Progress(title, progress =>
    {
        work(progress);
        return true;
    });

    private static IAnsiConsole Open(TextWriter screen, bool colour) => AnsiConsole.Create(new AnsiConsoleSettings
    {
        Out = new AnsiConsoleOutput(screen),
        Ansi = AnsiSupport.Yes,
        ColorSystem = colour ? ColorSystemSupport.Standard : ColorSystemSupport.NoColors,
        Interactive = InteractionSupport.Yes,

        // Spectre would otherwise turn colours back on under a CI server.
        Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
    });

    private void Draw(IReadOnlyList<string> headings, IReadOnlyList<string>[] cells, bool[] numeric)
    {
        Table table = new() { Border = TableBorder.None };
        Style style = terminal.Colour ? new Style(decoration: Decoration.Bold) : Style.Plain;
        foreach ((int column, string heading) in headings.Index())
        {
            table.AddColumn(new TableColumn(new Text(PlainText.Line(heading), style))
            {
                Alignment = numeric[column] ? Justify.Right : Justify.Left,
                Padding = new Padding(0, 0, 2, 0),
            });
        }

        foreach (IReadOnlyList<string> row in cells)
        {
            table.AddRow(row.Select(IRenderable (cell) => new Text(PlainText.Line(cell))));
        }

        Open(terminal.Out, terminal.Colour).Write(table);
    }

    private void Flag(string label, Color colour, string message)
    {
        if (terminal.ErrorIsScreen && terminal.Colour)
        {
            _messages.Value.Write(new Text(label, new Style(colour)));
            label = "";
        }

        Info(label + message);
    }
}

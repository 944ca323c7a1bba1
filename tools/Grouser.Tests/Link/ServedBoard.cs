using System.CommandLine.Parsing;
using System.Text;
using Grouser.Cli;

namespace Grouser.Tests.Link;

/// <summary><c>grouser sim</c>, running in real time on a thread of its own until it is disposed.</summary>
internal sealed class ServedBoard : IDisposable
{
    private readonly CancellationTokenSource _stop = new();
    private readonly StringWriter _messages = new();
    private readonly Task _running;

    public ServedBoard(Sandbox box, string options)
    {
        FirstLine output = new();
        Terminal terminal = new(TextReader.Null, output, TextWriter.Synchronized(_messages)) { Folder = box.Folder };
        _running = Task.Factory.StartNew(
            () => Tool.Run([.. CommandLineParser.SplitCommandLine($"sim {options}")], terminal, _stop.Token),
            TaskCreationOptions.LongRunning);
        Port = Task.WaitAny(output.Line.Task, _running) == 0
            ? output.Line.Task.Result
            : throw new InvalidOperationException($"{_messages}");
    }

    public string Port { get; }

    /// <summary>Stops it, and gives what it said.</summary>
    public string Stop()
    {
        _stop.Cancel();
        _running.Wait();
        return _messages.ToString();
    }

    public void Dispose()
    {
        Stop();
        _stop.Dispose();
        _messages.Dispose();
    }

    private sealed class FirstLine : TextWriter
    {
        public TaskCompletionSource<string> Line { get; } = new();

        public override Encoding Encoding => Encoding.UTF8;

        public override void WriteLine(string? value) => Line.TrySetResult(value!);
    }
}

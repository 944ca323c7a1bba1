using System.Diagnostics;
using System.Globalization;

namespace Grouser.Tests.Ros;

/// <summary>A program that a test talks to in lines. It is killed with the test.</summary>
internal sealed class Child : IDisposable
{
    // Only a test that fails waits this long.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(120);

    private readonly Process _process;
    private readonly List<string> _lines = [], _errors = [];
    private readonly Thread[] _readers;
    private bool _ended;

    public Child(ProcessStartInfo start)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        _process = Process.Start(start)!;
        _readers = [Collect(_process.StandardOutput, _lines), Collect(_process.StandardError, _errors)];
    }

    public int Id => _process.Id;

    public IReadOnlyList<string> Lines => Copy(_lines);

    public string Errors => string.Join('\n', Copy(_errors));

    public void Tell(string line)
    {
        if (line.Length > 0)
        {
            _process.StandardInput.WriteLine(line);
        }
    }

    /// <summary>Waits for a line of output that passes a test, from a place in <see cref="Lines"/> on, and gives its place.</summary>
    public int Await(string what, Func<string, bool> test, int from = 0)
    {
        Stopwatch waited = Stopwatch.StartNew();
        lock (_lines)
        {
            for (int at = from; ; at++)
            {
                while (at >= _lines.Count && !_ended && waited.Elapsed < Patience)
                {
                    Monitor.Wait(_lines, TimeSpan.FromSeconds(1));
                }

                if (at >= _lines.Count || waited.Elapsed >= Patience)
                {
                    Assert.Fail($"Never saw {what}.\n{Errors}");
                }

                if (test(_lines[at]))
                {
                    return at;
                }
            }
        }
    }

    /// <summary>Asks it to end, as a service manager does.</summary>
    public Child Terminate()
    {
        using Process kill = Process.Start("sh", ["-c", "kill $0", Id.ToString(CultureInfo.InvariantCulture)]);
        kill.WaitForExit();
        return this;
    }

    /// <summary>Ends its input, waits for it to exit with some status, and gives its output.</summary>
    public IReadOnlyList<string> Finish(int status = 0)
    {
        _process.StandardInput.Close();
        Assert.True(_process.WaitForExit(Patience) && _readers.All(reader => reader.Join(Patience)), $"It did not end.\n{Errors}");
        Assert.True(_process.ExitCode == status, $"Exit status {_process.ExitCode}, not {status}.\n{Errors}");
        return Lines;
    }

    /// <summary>Ends it with no chance to say goodbye.</summary>
    public void Kill()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        Array.ForEach(_readers, reader => reader.Join(Patience));
        _process.Dispose();
    }

    private static string[] Copy(List<string> lines)
    {
        lock (lines)
        {
            return [.. lines];
        }
    }

    private Thread Collect(StreamReader stream, List<string> lines)
    {
        Thread reader = new(() =>
        {
            for (string? line = ""; line is not null;)
            {
                line = stream.ReadLine();
                lock (lines)
                {
                    lines.AddRange(line is null ? [] : [line]);
                    _ended |= line is null && lines == _lines;
                    Monitor.PulseAll(lines);
                }
            }
        });
        reader.Start();
        return reader;
    }
}

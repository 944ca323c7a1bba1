using Grouser.Link;
using Grouser.Simulation;

namespace Grouser.Reports;

/// <summary>Keeps every telemetry line of a run in a temporary file, so that a long run's memory stays flat.</summary>
public sealed class TelemetryLog : RunExtension, IDisposable
{
    private readonly StreamWriter _spool = new(new FileStream(
        Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, bufferSize: 1 << 16, FileOptions.DeleteOnClose));

    /// <inheritdoc/>
    public override MissionDriver Attach(Connection connection, RunPlan plan, MissionDriver driver)
    {
        connection.Client.TelemetryReceived += line => _spool.WriteLine(line.Text);
        return driver;
    }

    /// <summary>The lines, in order, once the run is over.</summary>
    public IEnumerable<Telemetry> Lines()
    {
        _spool.Flush();
        _spool.BaseStream.Position = 0;
        using StreamReader reader = new(_spool.BaseStream, leaveOpen: true);
        while (reader.ReadLine() is { } line)
        {
            yield return new Telemetry(new Reply(line));
        }
    }

    /// <inheritdoc/>
    public void Dispose() => _spool.Dispose();
}

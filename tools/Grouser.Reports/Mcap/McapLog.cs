using Grouser.Files;
using Grouser.Link;
using Grouser.Model;
using Grouser.Simulation;

namespace Grouser.Reports;

/// <summary>A user's MCAP file. The first message creates it, so a job that fails to start leaves an older log alone.</summary>
public sealed class McapLog : IDisposable
{
    private readonly UserFiles _files;
    private readonly string _path;
    private McapWriter? _writer;
    private bool _failed;

    /// <summary>Checks that the file could be written. Any later trouble is a warning, and never stops the rover.</summary>
    /// <exception cref="InputException">It is an input or a folder, or its folder cannot be written.</exception>
    public McapLog(UserFiles files, string path)
    {
        files.CheckOutput(path);
        (_files, _path) = (files, path);
    }

    /// <summary>Logs a message.</summary>
    public void Write(RosMessage message)
    {
        if (_failed)
        {
            return;
        }

        try
        {
            _writer ??= new(new FileStream(_files.FullPath(_path), FileMode.Create, FileAccess.Write, FileShare.Read, bufferSize: 0));
            _writer.Write(message);
            Report(_writer.Failure);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Report(error);
        }
    }

    /// <summary>Writes the index, and closes the file.</summary>
    public void Dispose()
    {
        _writer?.Dispose();
        Report(_writer?.Failure);
    }

    /// <summary>Makes a run write to this log: the board's odometry at 20 Hz, and the fixes of a guide if there is one.</summary>
    public RunExtension Recorder(GnssGuide? guide = null) => new RunRecorder(this, guide);

    private void Report(Exception? failure)
    {
        if (failure is not null && !_failed)
        {
            _failed = true;
            _files.Warn($"{_path}: the log stops here, because it cannot be written. {failure.Message}");
        }
    }

    private sealed class RunRecorder(McapLog log, GnssGuide? guide) : RunExtension
    {
        private const int OdomHz = 20;

        private RoverTopics? _topics;

        public override MissionDriver Attach(Connection connection, RunPlan plan, MissionDriver driver)
        {
            // A virtual board's time runs faster than the wall's, so stamps follow the link's clock.
            BoardClient client = connection.Client;
            DateTimeOffset opened = DateTimeOffset.UtcNow - client.Now;
            RoverTopics topics = _topics = new(plan.Rover, new RosNames());
            client.OdometryReceived += sample => topics.Messages(sample, opened + client.Now).ToList().ForEach(log.Write);
            guide?.FixTaken += reading => log.Write(topics.Fix(reading, opened + client.Now));
            return driver with { OdomHz = Math.Max(driver.OdomHz, OdomHz), Watch = driver.Watch + (status => topics.Status = status) };
        }

        public override RunResult Finish(RunResult run)
        {
            _topics?.Status = run.Drive.End;
            if (_topics?.Closing() is { } last)
            {
                log.Write(last);
            }

            return run;
        }
    }
}

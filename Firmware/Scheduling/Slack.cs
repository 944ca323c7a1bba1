namespace Grouser.Firmware.Scheduling;

/// <summary>
/// Gives the time that the wheels leave to the most urgent job that is due. Each job above the console keeps its own share by
/// slowing with the chip. The console and the estimators take turns in what is left, so neither can shut the other out.
/// </summary>
internal sealed class Slack(
    Guards guards, Inbox inbox, Mover mover, Tempo tempo, Capture capture, GyroHeading gyro, Trimmer trimmer, Session session,
    Odometry odometry, TractionControl traction, OdomLine odom, Telemetry telemetry, HostWatch host)
{
    // While both have work, the console has about a line's worth of slices, and then the estimators have as long.
    private const int ConsoleSlices = 11, EstimatorSlices = 16;

    // Counts down through the console's slices, and on below zero through the estimators'.
    private int _turns;
    private bool _wasTurnOfStop;

    /// <summary>Runs one slice. A chain of tests costs the interpreter half of what a loop over the jobs would.</summary>
    public void Work(long nowUs)
    {
        if (nowUs >= guards.DueUs)
        {
            guards.Work(nowUs);
        }
        else if (nowUs >= inbox.DueUs && (mover.Mode != Mode.Stopping || !IsTurnOfStop(nowUs)))
        {
            inbox.Work(nowUs);
        }
        else if (nowUs >= mover.DueUs)
        {
            mover.Work(nowUs);
        }
        else if (nowUs >= tempo.DueUs)
        {
            tempo.Work(nowUs);
        }
        else if (nowUs >= capture.DueUs)
        {
            capture.Work(nowUs);
        }
        else if (nowUs >= gyro.DueUs)
        {
            gyro.Work(nowUs);
        }
        else if (nowUs >= session.DueUs && ((_turns > 0 && nowUs < odom.OverdueUs) || nowUs > host.PressingUs))
        {
            _turns -= _turns > 0 ? 1 : 0;
            session.Work(nowUs);
        }
        else
        {
            _turns = _turns > 0 || _turns == 1 - EstimatorSlices ? ConsoleSlices : _turns - 1;
            Estimate(nowUs);
        }
    }

    /// <summary>
    /// A flood keeps the inbox busy on a slow chip. A stop that has work to do gets every other slice, or its ramp would come late;
    /// and no more, or the ring would overflow, with perhaps a <c>disarm</c> in it.
    /// </summary>
    private bool IsTurnOfStop(long nowUs) => _wasTurnOfStop = !_wasTurnOfStop && (nowUs >= mover.DueUs || nowUs >= tempo.DueUs);

    /// <summary>Of the estimators, the one that has waited longest goes first.</summary>
    private void Estimate(long nowUs)
    {
        if (nowUs >= trimmer.DueUs)
        {
            trimmer.Work(nowUs);
        }
        else if (nowUs >= odometry.DueUs && odometry.DueUs <= odom.DueUs && odometry.DueUs <= traction.DueUs)
        {
            odometry.Work(nowUs);
        }
        else if (nowUs >= traction.DueUs && traction.DueUs <= odom.DueUs)
        {
            traction.Work(nowUs);
        }
        else if (nowUs >= odom.DueUs)
        {
            odom.Work(nowUs);
        }
        else if (nowUs >= session.DueUs)
        {
            _turns = ConsoleSlices;
            session.Work(nowUs);
        }
        else if (nowUs >= telemetry.DueUs)
        {
            telemetry.Work(nowUs);
        }
        else
        {
            // Time that nothing needs goes to hearing the next command sooner.
            inbox.Work(nowUs);
        }
    }
}

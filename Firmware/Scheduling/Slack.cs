namespace Grouser.Firmware.Scheduling;

/// <summary>
/// Gives the time that the wheels leave to the most urgent job that is due. Each job above the console keeps its own share by
/// slowing with the chip. Those below it wait for it, but only so long: a flood of commands cannot shut them out.
/// </summary>
internal sealed class Slack(
    Guards guards, Inbox inbox, Mover mover, Tempo tempo, Capture capture, GyroHeading gyro, Trimmer trimmer, Session session,
    Odometry odometry, TractionControl traction, OdomLine odom, Telemetry telemetry)
{
    private const long PatienceUs = 40_000;

    /// <summary>Runs one slice, if any is due. A chain of tests costs the interpreter half of what a loop over the jobs would.</summary>
    public void Work(long nowUs)
    {
        if (nowUs >= guards.DueUs)
        {
            guards.Work(nowUs);
        }
        else if (nowUs >= inbox.DueUs)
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
        else if (nowUs >= trimmer.DueUs)
        {
            trimmer.Work(nowUs);
        }
        else
        {
            Share(nowUs >= session.DueUs ? nowUs - PatienceUs : nowUs, nowUs);
        }
    }

    /// <param name="dueUs">A job goes before the console if it was due by then.</param>
    /// <param name="nowUs">The time.</param>
    private void Share(long dueUs, long nowUs)
    {
        if (dueUs >= odometry.DueUs)
        {
            odometry.Work(nowUs);
        }
        else if (dueUs >= traction.DueUs)
        {
            traction.Work(nowUs);
        }
        else if (dueUs >= odom.DueUs)
        {
            odom.Work(nowUs);
        }
        else if (dueUs != nowUs)
        {
            session.Work(nowUs);
        }
        else if (nowUs >= telemetry.DueUs)
        {
            telemetry.Work(nowUs);
        }
    }
}

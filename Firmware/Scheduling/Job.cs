namespace Grouser.Firmware.Scheduling;

/// <summary>Work for the slack. Each call of a job's <c>Work</c> does one short slice; it is called again until it defers.</summary>
internal abstract class Job
{
    /// <summary>It has nothing to do before this time.</summary>
    public long DueUs;

    protected const long Never = long.MaxValue;
}

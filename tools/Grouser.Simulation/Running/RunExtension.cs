using Grouser.Link;

namespace Grouser.Simulation;

/// <summary>Something that takes part in a <see cref="RunJob"/>, such as a source of fixes or a log. Override what it needs.</summary>
public abstract class RunExtension
{
    /// <summary>
    /// Called once the board is open, disarmed and without a fault, before the plan is installed. It may drive, if it leaves the
    /// board so again, and may give another plan. Whatever it uploads is reverted with the rest.
    /// </summary>
    public virtual RunPlan Prepare(Connection connection, RunPlan plan, CancellationToken cancellation) => plan;

    /// <summary>Called once the plan is installed, to listen to the client or to give the driver fixes and reasons to hold.</summary>
    public virtual MissionDriver Attach(Connection connection, RunPlan plan, MissionDriver driver) => driver;

    /// <summary>Called with the motors off, even for a run that was cut short.</summary>
    public virtual RunResult Finish(RunResult run) => run;
}

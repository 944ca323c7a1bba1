using Grouser.Link;
using Grouser.Simulation;

namespace Grouser.Cli;

/// <summary>A person's say in a run on a real board: before it is rewired, and by the keyboard while it drives.</summary>
internal sealed class RunAtTerminal(CommandContext context) : RunExtension
{
    private bool _paused;

    public override RunPlan Prepare(Connection connection, RunPlan plan, CancellationToken cancellation)
    {
        context.ConfirmWiring(connection, plan.Installation);
        return plan;
    }

    public override MissionDriver Attach(Connection connection, RunPlan plan, MissionDriver driver)
    {
        context.Output.Info(connection.Client.IsLegacy ? "Ctrl-C stops." : "Space or P pauses, R resumes, and Ctrl-C stops.");
        return connection.Client.IsLegacy ? driver : driver.HoldingWhile(Paused);
    }

    // Two keys, since with one a nervous second press would set the rover going again.
    private bool Paused()
    {
        bool before = _paused;
        while (context.Terminal.PollKey() is { } pressed)
        {
            _paused = pressed.Key is ConsoleKey.Spacebar or ConsoleKey.P || (_paused && pressed.Key != ConsoleKey.R);
        }

        if (_paused != before)
        {
            context.Output.Info(_paused ? "Paused. R resumes." : "Resumed.");
        }

        return _paused;
    }
}

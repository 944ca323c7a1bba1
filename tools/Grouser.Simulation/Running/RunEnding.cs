namespace Grouser.Simulation;

/// <summary>How a run ended.</summary>
public enum RunEnding
{
    /// <summary>The board played the whole mission.</summary>
    Completed,

    /// <summary>The board latched a fault.</summary>
    Fault,

    /// <summary>Someone else sent <c>stop</c>.</summary>
    Stopped,

    /// <summary>Someone else sent <c>disarm</c>.</summary>
    Disarmed,

    /// <summary>It was cancelled, as by Ctrl-C.</summary>
    Interrupted,

    /// <summary>The board stopped answering, restarted, or refused to go on.</summary>
    LinkLost,
}

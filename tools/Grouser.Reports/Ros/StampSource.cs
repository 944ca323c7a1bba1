namespace Grouser.Reports;

/// <summary>Which moment a message's stamp gives. Both are on this computer's clock.</summary>
public enum StampSource
{
    /// <summary>When the board measured it, which leaves out the jitter of the link.</summary>
    Board,

    /// <summary>When it reached this computer.</summary>
    Arrival,
}

namespace Grouser.Reports;

/// <summary>The levels of <c>diagnostic_msgs/DiagnosticStatus</c>.</summary>
public enum DiagnosisLevel
{
    /// <summary>All is well.</summary>
    Ok,

    /// <summary>It works, but needs a look.</summary>
    Warn,

    /// <summary>It does not work.</summary>
    Error,
}

/// <summary>The health of one part of the rover.</summary>
/// <param name="Part">Such as <c>battery</c>.</param>
/// <param name="Level">How well it is.</param>
/// <param name="Message">For a person.</param>
/// <param name="Values">For a program, by name.</param>
public sealed record Diagnosis(string Part, DiagnosisLevel Level, string Message, params IReadOnlyList<(string Key, string Value)> Values);

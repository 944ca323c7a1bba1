namespace Grouser.Reports;

/// <summary>One number that a reader should see first.</summary>
/// <param name="Label">What it is.</param>
/// <param name="Value">With its unit.</param>
/// <param name="Note">What to compare it with, or how it was found.</param>
internal sealed record KeyFigure(string Label, string Value, string Note = "");

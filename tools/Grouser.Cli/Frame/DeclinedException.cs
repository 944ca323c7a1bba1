namespace Grouser.Cli;

/// <summary>The user answered no to a question on which the whole job hangs.</summary>
internal sealed class DeclinedException() : Exception("Declined. Nothing was changed, and nothing moved.");

namespace Grouser.Translator;

/// <summary>The wheel loop uses something outside the subset of C# that can be translated. The message names the method.</summary>
public sealed class TranslationException(string message) : Exception(message);

using System.Text.Json;

namespace Grouser.Model;

/// <summary>How enums are spelled in files and options: <c>WongReece</c> is <c>wong-reece</c>, in any letter case.</summary>
internal static class Choices
{
    public static string Name(Enum choice) => JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString());

    public static IEnumerable<string> Names(Type type) => Enum.GetValues(type).Cast<Enum>().Select(Name);

    /// <exception cref="InputException">It is none of the choices.</exception>
    public static T Parse<T>(string text)
        where T : struct, Enum => (T)Parse(typeof(T), text);

    /// <exception cref="InputException">It is none of the choices.</exception>
    public static Enum Parse(Type type, string text) =>
        Enum.GetValues(type).Cast<Enum>().FirstOrDefault(choice => Same(choice.ToString(), text))
        ?? throw new InputException($"{PlainText.Quote(text)} is not a choice. {Spelling.Suggest(text, Names(type))}");

    /// <summary>Whether two names differ only in letter case, spaces, hyphens and underscores.</summary>
    public static bool Same(string a, string b) => string.Equals(Bare(a), Bare(b), StringComparison.OrdinalIgnoreCase);

    private static string Bare(string name) => string.Concat(name.Where(c => c is not ('-' or '_') && !char.IsWhiteSpace(c)));
}

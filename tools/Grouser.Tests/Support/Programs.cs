namespace Grouser.Tests;

/// <summary>Finds the other programs that some tests need.</summary>
internal static class Programs
{
    /// <summary>The full path of a program on the PATH; null if there is none.</summary>
    public static string? Find(string name) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? $"{name}.exe" : name))
            .FirstOrDefault(File.Exists);

    /// <summary>Why a test that needs these programs is skipped; null if it is to run.</summary>
    public static string? SkipReason(params string[] names) =>
        names.FirstOrDefault(name => Find(name) is null) is { } missing ? SkipOutsideCi($"{missing} is not installed.") : null;

    /// <summary>The reason, except in CI: there a test runs, and fails, without what it needs.</summary>
    public static string? SkipOutsideCi(string reason) =>
        string.Equals(Environment.GetEnvironmentVariable("CI"), "true", StringComparison.OrdinalIgnoreCase) ? null : reason;
}

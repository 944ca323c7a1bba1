namespace Grouser.Files;

/// <summary>The most that the readers take. Each is well above real use, so that a wrong file is refused quickly.</summary>
internal static class InputLimits
{
    /// <summary>Any file: room for a million GPX points with their times and heights.</summary>
    public const int FileMegabytes = 256;

    /// <summary>A TOML file: room for some 100,000 moves.</summary>
    public const int TomlMegabytes = 4;

    /// <summary>Tables and lists within each other, and files that are each other's base.</summary>
    public const int Nesting = 16;

    /// <summary>The data rows of a CSV file.</summary>
    public const int Rows = 1_000_000;

    /// <summary>The characters in one line of a CSV file.</summary>
    public const int LineLength = 65_536;
}

using Grouser.Files;
using Grouser.Model;

namespace Grouser.Tests;

/// <summary>What users saved with a release must open whole in every later one.</summary>
public sealed class StoredFileTests
{
    [Theory]
    [InlineData("rover-version-1.toml", typeof(Rover))]
    [InlineData("soil-version-1.toml", typeof(Soil))]
    public void A_file_of_version_1_keeps_every_value(string name, Type type)
    {
        string stored = File.ReadAllText(Repository.File($"tools/Grouser.Tests/Files/Fixtures/{name}"));

        object record = TomlFile.Parse(new(name, stored)).Bind(type, (_, _) => throw new InvalidOperationException("It has no base."));

        Assert.InRange(Values(stored).Count, 25, 1000);
        Assert.Subset(Values(TomlWriter.Write(record)), Values(stored));
    }

    /// <summary>Each <c>key = value</c>, after the name of its table.</summary>
    private static HashSet<string> Values(string toml)
    {
        HashSet<string> values = [];
        string table = "";
        foreach (string line in toml.Split('\n').Select(line => line.Split('#')[0].Trim()).Where(line => line.Length > 0))
        {
            if (line.StartsWith('['))
            {
                table = line;
            }
            else
            {
                values.Add(table + line);
            }
        }

        return values;
    }
}

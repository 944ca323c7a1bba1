using Grouser.Files;
using Grouser.Model;

namespace Grouser.Tests;

public sealed class IdleBaseTests
{
    [Theory]
    [InlineData("rover.toml", "[motor]")]
    [InlineData("rover.toml", "[board]")]
    [InlineData("rover.toml", "version")]
    [InlineData("soil.toml", "version")]
    public void A_base_added_to_a_file_from_init_is_not_overridden_in_silence(string file, string after)
    {
        using Sandbox box = new();
        box.Run("init").Expect();
        string other = (file, after) switch
        {
            ("soil.toml", _) => "firm",
            (_, "[motor]") => Motors.All.First(motor => motor.Value != Rover.Reference.Motor).Name,
            (_, "[board]") => "yahboom",
            _ => "mecanum",
        };
        List<string> lines = [.. box.Read(file).Split('\n')];
        int at = 1 + lines.FindIndex(line => line.StartsWith(after, StringComparison.Ordinal));
        lines.Insert(at, $"base = \"{other}\"");
        box.Write(file, string.Join('\n', lines));

        Assert.StartsWith($"{file}:{at + 1}: base = \"{other}\" has almost no effect", Assert.Single(Warnings(box, file)));
    }

    [Fact]
    public void A_base_with_a_few_changes_is_no_cause_for_a_warning()
    {
        using Sandbox box = new();
        box.Write("rover.toml", $"base = \"mecanum\"\n[motor]\nbase = \"{Motors.All[0].Name}\"\ntime_constant_s = 0.07\n");

        Assert.Empty(Warnings(box, "rover.toml"));
    }

    private static List<string> Warnings(Sandbox box, string file)
    {
        List<string> warnings = [];
        RecordLoader loader = new(new UserFiles(warnings.Add) { Folder = box.Folder });
        _ = file == "soil.toml" ? loader.Load<Soil>(file) : (object)loader.Load<Rover>(file);
        return warnings;
    }
}

using Grouser.Files;
using Grouser.Model;

namespace Grouser.Tests;

public sealed class InitCommandTests
{
    [Fact]
    public void The_files_hold_the_chosen_presets_under_new_names()
    {
        using Sandbox box = new();

        box.Run("init mine --soil firm").Expect();

        RecordLoader loader = new(new UserFiles { Folder = box.Folder });
        Assert.Equal(Rover.Reference with { Name = "my rover" }, loader.Load<Rover>("mine/rover.toml"));
        Assert.Equal(Soils.Get("firm") with { Name = "my soil" }, loader.Load<Soil>("mine/soil.toml"));
        Assert.Contains("[[move]]", box.Read("mine/mission.toml"), StringComparison.Ordinal);
    }

    [Fact]
    public void Nothing_is_written_where_one_of_the_files_exists()
    {
        using Sandbox box = new();
        box.Write("soil.toml", "my work");

        Assert.Contains("soil.toml is already there", box.Run("init").Expect(2).Error, StringComparison.Ordinal);

        Assert.Equal("my work", File.ReadAllText(Assert.Single(Directory.GetFiles(box.Folder))));
    }
}

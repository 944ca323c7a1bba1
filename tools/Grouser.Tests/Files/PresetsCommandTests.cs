using System.Text.Json;
using Grouser.Files;
using Grouser.Model;

namespace Grouser.Tests;

public sealed class PresetsCommandTests
{
    [Fact]
    public void The_list_gives_every_soil_and_motor_a_source()
    {
        JsonElement[] presets = [.. Sandbox.RunOnce("presets --json").Expect().Json.GetProperty("presets").EnumerateArray()];

        ILookup<string?, string?> sources =
            presets.ToLookup(each => each.GetProperty("kind").GetString(), each => each.GetProperty("source").GetString());
        Assert.InRange(sources["soil"].Count(), 13, 1000);
        Assert.NotEmpty(sources["motor"]);
        Assert.All(sources["soil"].Concat(sources["motor"]), source => Assert.False(string.IsNullOrWhiteSpace(source)));
    }

    [Fact]
    public void Every_printed_preset_reads_back_as_itself() => Assert.All(BuiltIns.All, preset =>
    {
        string text = Sandbox.RunOnce($"presets {preset.Name}").Expect().Out;

        Assert.Equal(preset.Value, preset.Value switch
        {
            Soil => TomlFile.Read<Soil>(new("a.toml", text)),
            Rover => TomlFile.Read<Rover>(new("a.toml", text)),
            Motor => TomlFile.Read<Rover>(new("a.toml", $"base = \"reference\"\n{text}")).Motor,
            _ => TomlFile.Read<Rover>(new("a.toml", $"base = \"reference\"\n{text}")).Board,
        });
    });

    [Fact]
    public void A_mistyped_preset_is_suggested() =>
        Assert.Contains("Did you mean \"dry-sand\"?", Sandbox.RunOnce("presets dry-snad").Expect(2).Error, StringComparison.Ordinal);
}

using CsCheck;
using Grouser.Files;
using Grouser.Model;

namespace Grouser.Tests;

public sealed class TomlFileTests
{
    private const string Based = "base = \"reference\"\n";

    [Theory]
    [InlineData("[chassis]\nmass_kg = 9.5\ndrive = \"mecanum\"")]
    [InlineData("[ Chassis ]\n\tMASS_KG=9.50\n Drive = 'Mecanum' # rollers")]
    [InlineData("chassis.mass_kg = 95e-1\nchassis.\"drive\" = \"mecanum\"")]
    [InlineData("chassis = { mass_kg\u00A0= +9.5, drive = \"mecanum\" }")]
    public void A_file_with_a_base_changes_only_what_it_gives(string text) =>
        Assert.Equal(
            Rover.Reference with { Name = "a", Chassis = Rover.Reference.Chassis with { MassKg = 9.5, Drive = Drive.Mecanum } },
            Read(Based + text));

    [Theory]
    [InlineData("[chassis]\nmas_kg = 9", "a.toml:3: unknown key \"mas_kg\" in chassis. Did you mean \"mass_kg\"?")]
    [InlineData("[wheel]\nradius_mm = 90", "a.toml:3: unknown key \"radius_mm\" in wheel. Did you mean \"radius_m\"?")]
    [InlineData("[chasis]\nmass_kg = 9", "a.toml:2: unknown key \"chasis\". Did you mean \"chassis\"?")]
    [InlineData("mass_kg = 9", "a.toml:2: unknown key \"mass_kg\". It belongs in [chassis].")]
    [InlineData("[chassis]\nmass_kg = 9,5", "a.toml:3: \"mass_kg = 9,5\" is not valid TOML. Write a decimal point, not a comma.")]
    [InlineData("[chassis]\nmass_kg = 9 kg", "a.toml:3: \"mass_kg = 9 kg\" is not valid TOML. Write the number alone")]
    [InlineData("name = “Rex”", "a.toml:2: \"name = “Rex”\" is not valid TOML. Use straight quotes.")]
    [InlineData("[chassis]\nmass_kg = \"9\"", "a.toml:3: chassis.mass_kg must be a number, without quotes.")]
    [InlineData("[chassis]\nmass_kg = -9", "a.toml:3: chassis.mass_kg = -9 is out of range; it must be 0.05 to 5000.")]
    [InlineData("[chassis]\nmass_kg = nan", "a.toml:3: chassis.mass_kg must be a finite number.")]
    [InlineData("[chassis]\naxles = 2.5", "a.toml:3: chassis.axles = 2.5 must be a whole number.")]
    [InlineData("[chassis]\ndrive = \"skit\"", "a.toml:3: chassis.drive: \"skit\" is not a choice. Did you mean \"skid\"?")]
    [InlineData("[chassis]\nmass_kg = 9\nMass_kg = 8", "a.toml:4: \"Mass_kg\" is already given on line 3.")]
    [InlineData("motor = \"C:\\motors\\", "a.toml:2: \"motor = \"C:\\motors\\\" is not valid TOML. Write a path with /")]
    [InlineData("name = \"\\uD800\"", "a.toml:2: ")]
    [InlineData("version = 2", "a.toml:2: the file is version 2, and this grouser reads only version 1.")]
    public void A_mistake_is_refused_with_its_line_and_a_remedy(string text, string message) =>
        Assert.StartsWith(message, Assert.Throws<InputException>(() => Read(Based + text)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("a = ", "[")]
    [InlineData("a = ", "{b=")]
    [InlineData("", "a.")]
    public void Deep_nesting_is_refused(string start, string level)
    {
        InputException error = Assert.Throws<InputException>(() => Read($"{start}{string.Concat(Enumerable.Repeat(level, 20_000))}a = 1"));

        Assert.StartsWith("a.toml", error.Message, StringComparison.Ordinal);
        Assert.InRange(error.Message.Length, 0, 400);
    }

    [Fact]
    public void A_base_is_found_beside_its_file_and_may_not_be_a_circle()
    {
        using Sandbox box = new();
        box.Write("soils/wet.toml", "base = \"dry-sand\"\ncohesion_pa = 2000");
        box.Write("soils/wetter.toml", "base = \"wet.toml\"\nfriction_angle_deg = 20");
        box.Write("loop.toml", "base = \"loop.toml\"");
        RecordLoader loader = new(new UserFiles { Folder = box.Folder });

        Assert.Equal(
            Soil.DrySand with { Name = "wetter", CohesionPa = 2000, FrictionAngleDeg = 20 }, loader.Load<Soil>("soils/wetter.toml"));
        InputException loop = Assert.ThrowsAny<InputException>(() => loader.Load<Soil>("loop.toml"));
        Assert.StartsWith("loop.toml: the bases go round", loop.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Any_name_and_any_digits_are_read_back_as_they_were_written()
    {
        Gen<string> name = Gen.OneOf("a", " ", "\"", "\\", "\n", "#", "é", "\u00A0", "\u202E", "\0", "🚙").Array[1, 8].Select(string.Concat);
        Gen.Select(name, Gen.Double[5, 12], Gen.Double[1e-6, 1e5]).Seeded(sample =>
        {
            Rover rover = Rover.Reference with
            {
                Name = sample.Item1,
                Chassis = Rover.Reference.Chassis with { MassKg = sample.Item2, YawInertiaKgM2 = sample.Item3 },
            };

            Assert.Equal(rover, Read(TomlWriter.Write(rover)));
        }, count: 100);
    }

    [Fact]
    public void A_damaged_file_is_read_or_refused_by_name() =>
        Damage.Of($"version = 1\n{Based}motor = \"pololu-37d-100\"\n"
            + "[chassis]\naxles = 2\ndrive = \"skid\"\n[board.fl]\ninvert_motor = true\n").Seeded(text =>
        {
            Exception? error = Record.Exception(() => Read(text));

            Assert.True(
                error is null || (error is InputException && error.Message.StartsWith("a.toml", StringComparison.Ordinal)),
                error?.ToString());
        }, count: 2000);

    private static Rover Read(string text) => TomlFile.Read<Rover>(new("a.toml", text));
}

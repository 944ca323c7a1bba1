using System.CommandLine;
using Grouser.Files;
using Grouser.Model;

namespace Grouser.Cli;

/// <summary>Writes a rover, a soil and a mission file for a user to edit.</summary>
internal sealed class InitCommand : CliCommand
{
    private readonly Argument<string?> _folder = Options.OptionalArgument("DIR", "Where to write them; this folder if it is left out.");

    public override string Name => "init";

    public override string Summary => "Write commented rover, soil and mission files to start from.";

    public override string Example => "grouser init my-rover\ngrouser init indoors --soil firm";

    public override IEnumerable<Symbol> Inputs => [_folder, Options.Rover, Options.Soil, Options.Json];

    public override ExitStatus Run(CommandContext context)
    {
        (Rover rover, Soil soil) = (context.Rover(), context.Soil());
        string In(string name) => Path.Combine(context.Get(_folder) ?? "", name);
        (string Path, string Text)[] files =
        [
            (In("mission.toml"), Assets.Text(typeof(InitCommand), "mission.toml")),
            (In("rover.toml"), TomlWriter.Write(rover with { Name = "my rover" }, Heading(typeof(Rover), rover.Name))),
            (In("soil.toml"), TomlWriter.Write(soil with { Name = "my soil" }, Heading(typeof(Soil), soil.Name))),
        ];

        // All or none, so that a refusal leaves no mixture of old and new.
        foreach ((string path, _) in files)
        {
            if (context.Files.Exists(path))
            {
                throw new InputException($"{path} is already there, so nothing was written. Name another folder: grouser init DIR");
            }

            context.Files.CheckOutput(path);
        }

        foreach ((string path, string text) in files)
        {
            context.Files.Write(path, text);
            context.Output.Line(path);
        }

        context.Output.Json(new { Files = files.Select(file => file.Path) });
        context.Output.Info("Edit them, and in their folder try: grouser run mission.toml --rover rover.toml --soil soil.toml");
        return ExitStatus.Done;
    }

    private static string Heading(Type type, string name) =>
        $"Your {BuiltIns.Kind(type)}, starting from the values of \"{name}\".\n{BuiltIns.Find(type, name)?.Source}\n"
        + $"Each comment ends with the range accepted. `grouser presets {BuiltIns.Kind(type)}s` lists other starting points."
        + (type == typeof(Rover) ? "\nFor a built-in motor or board, replace all of its table's keys with one line: base = \"NAME\"." : "");
}

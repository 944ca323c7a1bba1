using System.CommandLine;
using Grouser.Files;
using Grouser.Model;

namespace Grouser.Cli;

/// <summary>Lists the built-in soils, motors, rovers and boards, or prints one as a file.</summary>
internal sealed class PresetsCommand : CliCommand
{
    private readonly Argument<string?> _name =
        Options.OptionalArgument("NAME", "soils, motors, rovers or boards, to list only those; or one preset, to print it.");

    private readonly Option<string?> _out = Options.OutFile("Write the preset to this file.");

    public override string Name => "presets";

    public override string Summary => "List the built-in soils, motors, rovers and boards, or print one as a file to start from.";

    public override string Example => "grouser presets soils\ngrouser presets dry-sand --out my-soil.toml";

    public override IEnumerable<Symbol> Inputs => [_name, _out, Options.Json];

    public override ExitStatus Run(CommandContext context)
    {
        string? name = context.Get(_name);
        BuiltIn[] listed = [.. BuiltIns.All.Where(preset => name is null || IsKind(preset, name))];
        if (listed.Length == 0)
        {
            Print(context, BuiltIns.All.FirstOrDefault(preset => Choices.Same(preset.Name, name!)) ?? throw Unknown(name!));
        }
        else if (context.Has(_out))
        {
            throw new InputException($"{_out.Name} writes one preset. Name it, as in: grouser presets {listed[0].Name} --out FILE");
        }
        else
        {
            context.Output.Json(new { Presets = listed.Select(preset => new { preset.Kind, preset.Name, preset.Source }) });
            context.Output.Table(["kind", "name", "source"], listed.Select(preset => new[] { preset.Kind, preset.Name, preset.Source }));
        }

        return ExitStatus.Done;
    }

    private static bool IsKind(BuiltIn preset, string name) => Choices.Same(preset.Kind, name) || Choices.Same($"{preset.Kind}s", name);

    private static InputException Unknown(string name) => new(
        $"There is no preset {PlainText.Quote(name)}. "
        + Spelling.Suggest(
            name, BuiltIns.All.Select(preset => $"{preset.Kind}s").Distinct().Concat(BuiltIns.All.Select(preset => preset.Name))));

    private void Print(CommandContext context, BuiltIn preset)
    {
        string text = preset.ToToml();
        context.Output.Json(new { preset.Kind, preset.Name, preset.Source, Toml = text });
        if (context.Get(_out) is { } path)
        {
            context.Files.Write(path, text);
            context.Output.Info($"Wrote {path}");
        }
        else
        {
            context.Output.Line(text.TrimEnd());
        }
    }
}

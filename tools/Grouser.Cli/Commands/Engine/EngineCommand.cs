using System.CommandLine;
using Grouser.Simulation;
using Grouser.Translator;

namespace Grouser.Cli;

/// <summary>Writes the engine's sources, translated from the firmware that this tool carries.</summary>
internal sealed class EngineCommand : CliCommand
{
    public override string Name => "engine";

    public override string Summary => "Write the native engine's C sources, to be built into nanoFramework's runtime.";

    public override string Example => "grouser engine --out nf-interpreter";

    public override IEnumerable<Symbol> Inputs => [Options.OutFolder, Options.Json];

    public override ExitStatus Run(CommandContext context)
    {
        EngineModule module = new(EngineSource.Firmware());
        (string Path, string Text)[] files =
            [.. module.Files.Select(file => (Path.Combine([context.Get(Options.OutFolder), .. file.Key.Split('/')]), file.Value))];

        // All or none: a mixture of two versions could carry the right hash and the wrong code.
        Array.ForEach(files, file => context.Files.CheckOutput(file.Path));
        foreach ((string path, string text) in files)
        {
            context.Files.Write(path, text);
            context.Output.Line(path);
        }

        context.Output.Json(new { EngineModule.Name, module.Hash, Files = files.Select(file => file.Path) });
        context.Output.Info($"Wheel loop {module.Hash}. Build nf-interpreter with {EngineModule.Name} in NF_INTEROP_ASSEMBLIES.");
        context.Output.Info("The engine has been compiled, but never linked or run on a board. Read docs/engine.md first.");
        return ExitStatus.Done;
    }
}

using System.CommandLine;
using Grouser.Model;
using Grouser.Terrain;

namespace Grouser.Cli;

/// <summary>The options that the commands on wheels and soils share.</summary>
internal static class TerrainOptions
{
    public static Option<string> Model { get; } =
        Options.Text("--model", "NAME", $"One of {string.Join(", ", WheelModels.Names)}.", WheelModels.Default);

    public static Option<double?> Load { get; } =
        Options.OptionalNumber("--load-n", "The load on the wheel; its share of the rover's weight if left out.", 0.001, 1e9);

    public static Option<double?> Speed { get; } =
        Options.OptionalNumber("--speed-m-s", "Of the faster of rim and hub; the rover's speed limit if left out.", 0.0001, 100);

    public static Option<string?> Plot { get; } = Options.Text("--plot", "FILE.html", "Write a page of plots.");

    public static Option<string?> Csv { get; } = Options.Text("--csv", "FILE.csv", "Write the rows at full precision.");

    /// <summary>The rover's wheel on the soil, with the model, load and speed that the options give.</summary>
    public static WheelCase Wheel(this CommandContext context, Rover rover) => new()
    {
        Model = context.Has(Model) ? context.Get(Model) : WheelModels.Default,
        Wheel = rover.Wheel,
        Soil = context.Soil(),
        LoadN = context.Get(Load) ?? (rover.Chassis.MassKg * Physics.GravityMS2 / rover.Chassis.DrivenWheels),
        SpeedMS = context.Get(Speed) ?? rover.Limits.SpeedMS,
    };

    public static void Warn(this CommandContext context, IEnumerable<string> warnings)
    {
        foreach (string warning in warnings)
        {
            context.Output.Warn(warning);
        }
    }

    /// <summary>Writes the files that were asked for, once it is known that all can be written.</summary>
    public static void WriteAsked(this CommandContext context, params (Option<string?> Option, Action<TextWriter> Write)[] files)
    {
        (string Path, Action<TextWriter> Write)[] asked =
            [.. files.Where(file => context.Has(file.Option)).Select(file => (context.Get(file.Option)!, file.Write))];
        if (asked.DistinctBy(file => context.Files.FullPath(file.Path)).Count() < asked.Length)
        {
            throw new InputException($"{asked[^1].Path}: two outputs cannot go to one file.");
        }

        Array.ForEach(asked, file => context.Files.CheckOutput(file.Path));
        foreach ((string path, Action<TextWriter> write) in asked)
        {
            context.Files.Write(path, write);
            context.Output.Info($"Wrote {path}");
        }
    }
}

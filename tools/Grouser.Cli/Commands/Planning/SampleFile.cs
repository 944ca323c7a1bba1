using System.CommandLine;
using Grouser.Files;
using Grouser.Model;
using Grouser.Planning;

namespace Grouser.Cli;

/// <summary>The <c>--samples</c> option of a command that gives a trajectory.</summary>
internal static class SampleFile
{
    public static Option<string?> Option { get; } =
        Options.Text("--samples", "FILE.csv", "Write the pose, the speed and each wheel's rolling speed for every millisecond.");

    public static void WriteIfAsked(CommandContext context, Trajectory trajectory, Chassis chassis)
    {
        if (context.Get(Option) is { } path)
        {
            context.Output.Step(
                "Writing samples", progress => SampleFiles.Write(context.Files, path, trajectory, chassis, progress, context.Cancellation));
            context.Output.Info($"Wrote {path}");
        }
    }
}

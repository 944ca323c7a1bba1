using System.CommandLine;
using Grouser.Files;
using Grouser.Model;
using Grouser.Planning;
using Grouser.Terrain;

namespace Grouser.Cli;

/// <summary>The options that describe one move of one axis.</summary>
internal static class ProfileFields
{
    /// <summary>By column name.</summary>
    public static OrderedDictionary<string, Option<string?>> All { get; } = new(ProfileValues.All.Select(value =>
        KeyValuePair.Create(value.Name, Options.Text($"--{value.Name.Replace('_', '-')}", value.Placeholder, value.Meaning))));

    public static ProfileValues FromOptions(CommandContext context) => ProfileValues.Of(name => context.Get(All[name]));

    extension(ProfileJob)
    {
        /// <summary>The power of <c>--rover</c> driving straight on <c>--soil</c>, worked out only if it is asked for.</summary>
        public static Lazy<AxisPower> StraightAhead(CommandContext context) => new(() =>
        {
            (Rover given, Soil soil) = (context.Rover(), context.Soil());
            Rover rover = soil.Calibrated(given);
            return AxisPower.OnGround(rover, new GroundBalance(rover, soil), new Twist(1, 0, 0));
        });
    }
}

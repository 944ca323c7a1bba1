using System.Text.Json;
using System.Text.Json.Nodes;
using Grouser.Model;

namespace Grouser.Simulation;

/// <summary>What Grouser says to an external plant: one JSON object a line, in SI units. docs/plant.md gives the keys.</summary>
internal static class PlantMessages
{
    public const int Version = 1;

    public static JsonObject Hello(PlantSetup setup)
    {
        (Chassis chassis, Wheel wheel, Soil soil) = (setup.Rover.Chassis, setup.Rover.Wheel, setup.Soil);
        IEnumerable<(double XM, double YM)> places = Enumerable.Range(0, chassis.DrivenWheels).Select(chassis.WheelPosition);
        return new()
        {
            ["grouser_plant"] = Version,
            ["step_s"] = Plant.StepS,
            ["drive"] = Choices.Name(chassis.Drive),
            ["mass_kg"] = chassis.MassKg,
            ["yaw_inertia_kg_m2"] = chassis.EffectiveYawInertiaKgM2,
            ["cg_height_m"] = chassis.CgHeightM,
            ["wheels"] = new JsonArray([.. places.Select(place => Numbers([place.XM, place.YM]))]),
            ["radius_m"] = wheel.RadiusM,
            ["width_m"] = wheel.WidthM,
            ["grouser_height_m"] = wheel.GrouserHeightM,
            ["grouser_area_ratio"] = wheel.GrouserAreaRatio,
            ["grouser_count"] = wheel.GrouserCount,
            ["start"] = Numbers([setup.Start.XM, setup.Start.YM, setup.Start.HeadingRad]),
            ["slope_rad"] = double.DegreesToRadians(setup.SlopeDeg),
            ["uphill_rad"] = double.DegreesToRadians(setup.UphillDeg),
            ["soil"] = new JsonObject
            {
                ["stiffness"] = soil.Stiffness(wheel.WidthM),
                ["sinkage_exponent"] = soil.SinkageExponent,
                ["cohesion_pa"] = soil.CohesionPa,
                ["friction_angle_rad"] = double.DegreesToRadians(soil.FrictionAngleDeg),
                ["shear_modulus_m"] = soil.ShearModulusM,
            },
        };
    }

    public static JsonObject Step(long step, IEnumerable<double> speedsRadS) =>
        new() { ["step"] = step, ["speed_rad_s"] = Numbers(speedsRadS) };

    /// <summary>A whole number of a reply; null if it has no such key.</summary>
    /// <exception cref="FormatException">It is something else.</exception>
    public static long? Whole(JsonElement reply, string key) => !reply.TryGetProperty(key, out JsonElement value) ? null
        : value.ValueKind == JsonValueKind.Number && value.TryGetInt64(out long whole) ? whole
        : throw new FormatException($"\"{key}\" must be a whole number");

    /// <summary>A list of a reply, or zeros for an optional one that it lacks.</summary>
    /// <exception cref="FormatException">It is missing, has another length, or holds anything but numbers of a sane size.</exception>
    public static double[] List(JsonElement reply, string key, int count, bool optional = false)
    {
        const double Largest = 1e7;
        if (!reply.TryGetProperty(key, out JsonElement list) && optional)
        {
            return new double[count];
        }

        static bool IsSane(JsonElement item) => item.ValueKind == JsonValueKind.Number && Math.Abs(item.GetDouble()) <= Largest;
        return list.ValueKind == JsonValueKind.Array && list.GetArrayLength() == count && list.EnumerateArray().All(IsSane)
            ? [.. list.EnumerateArray().Select(item => item.GetDouble())]
            : throw new FormatException($"\"{key}\" must be a list of {count} numbers, each within ten million of zero");
    }

    private static JsonArray Numbers(IEnumerable<double> numbers) => new([.. numbers.Select(number => JsonValue.Create(number))]);
}

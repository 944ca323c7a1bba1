using Grouser.Model;
using Grouser.Terrain;

namespace Grouser.Simulation;

/// <summary>Draws ground that differs from a soil's file by as much as real sands and loams differ from one another.</summary>
internal static class WideScatter
{
    /// <summary>The usual range of a sand's shear modulus.</summary>
    public const double LeastShearM = 0.010, MostShearM = 0.025;

    /// <summary>The most that a turn multiplier is off, as a share of it.</summary>
    public const double TurnError = 0.4;

    private const double SameSoilShare = 1.0 / 3;
    private const int MostDraws = 20;

    /// <summary>
    /// Side grip is changed no further than this, nor so far that a turn takes more of the traction or the current. At the least,
    /// a turn is as easy as on a hard floor; lower multipliers would need ground that holds a wheel forwards but not sideways.
    /// </summary>
    private const double LeastGrip = 0.35, MostGrip = 3, MostUse = 0.75;

    private static readonly string[] Others =
    [
        "dry-sand", "lete-sand", "air-dried-sand", "edres-sand", "cmu-sand", "lunar-regolith", "lunar-simulant", "sandy-loam",
        "upland-sandy-loam", "grenville-loam",
    ];

    /// <summary>The planned soil or another, with any shear modulus and with its turns off. The rover can turn on it.</summary>
    public static Soil Draw(Rover rover, Soil planned, Random random)
    {
        for (int draw = 0; draw < MostDraws; draw++)
        {
            Soil soil = random.NextDouble() < SameSoilShare ? planned : Soils.Get(Others[random.Next(Others.Length)]);
            soil = soil with { ShearModulusM = double.Lerp(LeastShearM, MostShearM, random.NextDouble()), Field = soil.Field ?? new() };
            double factor = 1 + (TurnError * ((2 * random.NextDouble()) - 1));
            if (Multiplier(rover, soil) is { } multiplier)
            {
                return rover.Chassis.Drive == Drive.Skid ? WithMultiplier(rover, soil, factor * multiplier, factor > 1) : soil;
            }
        }

        return planned;
    }

    private static Soil WithMultiplier(Rover rover, Soil soil, double wanted, bool higher)
    {
        Soil At(double grip) => soil with { Field = soil.Field! with { SpotTurnGrip = grip, ArcGrip = grip } };
        bool IsShort(double grip) => Multiplier(rover, At(grip)) is { } multiplier && (higher ? multiplier < wanted : multiplier > wanted);
        return At(Boundary.Last(IsShort, soil.Field!.SpotTurnGrip, higher ? MostGrip : LeastGrip));
    }

    /// <summary>That of a spot turn; null if no plan could hold one.</summary>
    private static double? Multiplier(Rover rover, Soil soil)
    {
        WheelDemand[] wheels = new WheelDemand[rover.Chassis.DrivenWheels];
        Twist turn = new(0, 0, rover.Limits.TurnRateRadS);
        new GroundBalance(rover, soil).Solve(turn, default, wheels);
        double multiplier = wheels[1].RimSpeedMS / rover.Chassis.Rolling(1, turn);
        double mostNm = MostUse * rover.Motor.TorqueConstantNmA * rover.Motor.CurrentLimitA;
        bool Copes(WheelDemand wheel) => wheel.TractionUse < MostUse && Math.Abs(wheel.TorqueNm) < mostNm
            && Math.Abs(wheel.RimSpeedMS) < Excavation.DigsAbove * wheel.HubSpeedMS;
        return wheels.All(Copes) ? multiplier : null;
    }
}

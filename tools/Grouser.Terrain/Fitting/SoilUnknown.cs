using System.Globalization;
using Grouser.Model;

namespace Grouser.Terrain;

/// <summary>One value of a soil that a fit may change.</summary>
/// <param name="Key">Its name in a soil file.</param>
/// <param name="Range">What it may become.</param>
/// <param name="Spread">
/// How much it differs among like soils: a standard deviation, of its logarithm if it has a <see cref="Floor"/>.
/// </param>
/// <param name="Get">Reads it.</param>
/// <param name="Set">Writes it.</param>
internal sealed record SoilUnknown(
    string Key, (double Min, double Max) Range, double Spread, Func<Soil, double> Get, Func<Soil, double, Soil> Set)
{
    /// <summary>For a value that varies by factors: what is added to it before the logarithm, so that it can be zero.</summary>
    public double? Floor { get; init; }

    /// <summary>What any trial of a whole rover may also change, in a soil that has a field law.</summary>
    public static IReadOnlyList<SoilUnknown> Rolling { get; } =
    [
        InField("rut_relief", (0, 0.9), 0.15, law => law.RutRelief, (law, x) => law with { RutRelief = x }),
        InField("grouser_loss", (0, 1), 0.3, law => law.GrouserLoss, (law, x) => law with { GrouserLoss = x }),
        InField("dig_share", (0, 1), 0.2, law => law.DigShare, (law, x) => law with { DigShare = x }),
    ];

    /// <summary>What a skid-steer's turns may change besides.</summary>
    public static IReadOnlyList<SoilUnknown> Turning { get; } =
    [
        InField("spot_turn_grip", (0.02, 5), 0.5, law => law.SpotTurnGrip, (law, x) => law with { SpotTurnGrip = x }) with { Floor = 0 },
        InField("arc_grip", (0.02, 5), 0.5, law => law.ArcGrip, (law, x) => law with { ArcGrip = x }) with { Floor = 0 },
    ];

    /// <summary>
    /// The same for a calibration. Its one arc is tight, and must speak for all wider ones, so the arcs' grip is fitted as a
    /// multiple of the spot turns' that stays near 1.
    /// </summary>
    public static IReadOnlyList<SoilUnknown> TurningTogether { get; } =
    [
        Turning[0],
        InField("arc_grip", (0.3, 3), 0.1, law => law.ArcGrip / law.SpotTurnGrip, (law, x) => law with { ArcGrip = x * law.SpotTurnGrip })
            with { Floor = 0 },
    ];

    /// <summary>
    /// The rover's own radius, in a soil that has a calibration for it. Also its track, unless it is a skid-steer, whose turns
    /// the side grip explains.
    /// </summary>
    public static IEnumerable<SoilUnknown> Shape(Rover rover)
    {
        (double radiusM, double trackM) = (rover.Wheel.RadiusM, rover.Chassis.TrackM);
        yield return new("calibration.radius_m", (0.8 * radiusM, 1.2 * radiusM), 0.01 * radiusM, s => s.Calibrated(rover).Wheel.RadiusM,
            (s, x) => s with { Calibration = s.Calibration! with { RadiusM = new(radiusM, x) } });
        if (rover.Chassis.Drive != Drive.Skid)
        {
            yield return new("calibration.track_m", (0.5 * trackM, 2 * trackM), 0.05 * trackM, s => s.Calibrated(rover).Chassis.TrackM,
                (s, x) => s with { Calibration = s.Calibration! with { TrackM = new(trackM, x) } });
        }
    }

    /// <summary>In the order in which they are set.</summary>
    /// <param name="widthM">The wheel's.</param>
    /// <param name="depthM">A typical sinkage of the trials.</param>
    /// <param name="moduliKept">Whether kc and kphi must stay as they are.</param>
    public static IReadOnlyList<SoilUnknown> All(double widthM, double depthM, bool moduliKept)
    {
        // k and n would be almost one unknown; the pressure at the trials' own depth is nearly independent of n.
        double Bearing(Soil soil) => soil.Stiffness(widthM) * Math.Pow(depthM, soil.SinkageExponent);
        Soil WithBearing(Soil soil, double pa) =>
            moduliKept ? soil : soil with { Kc = soil.Kc * pa / Bearing(soil), Kphi = soil.Kphi * pa / Bearing(soil) };

        return
        [
            new("cohesion_pa", (0, 1e6), 1.2, s => s.CohesionPa, (s, x) => s with { CohesionPa = x }) { Floor = 200 },
            new("friction_angle_deg", (1, 60), 7, s => s.FrictionAngleDeg, (s, x) => s with { FrictionAngleDeg = x }),
            new("shear_modulus_m", (0.0001, 0.5), 0.8, s => s.ShearModulusM,
                (s, x) => s with { ShearModulusM = x }) { Floor = 0 },
            new("sinkage_exponent", (0.05, 2.5), 0.3, s => s.SinkageExponent,
                (s, x) => WithBearing(s with { SinkageExponent = x }, Bearing(s))),
            new("kphi", (10, 1e9), 1.5, Bearing, WithBearing) { Floor = 0 },
            new("slip_sinkage", (0, 2), 0.4, s => s.SlipSinkage, (s, x) => s with { SlipSinkage = x }),
            new("skid_sinkage", (0, 2), 0.4, s => s.SkidSinkage, (s, x) => s with { SkidSinkage = x }),
            new("peak_angle[1]", (0, 1), 0.1, s => s.PeakAngle.AtZero,
                (s, x) => s with { PeakAngle = s.PeakAngle with { AtZero = x } }),
            new("peak_angle[2]", (-1, 1), 0.2, s => s.PeakAngle.PerSlip,
                (s, x) => s with { PeakAngle = s.PeakAngle with { PerSlip = x } }),
            new("exit_angle[1]", (-1, 0), 0.15, s => s.ExitAngle.AtZero,
                (s, x) => s with { ExitAngle = s.ExitAngle with { AtZero = x } }),
            new("exit_angle[2]", (-1, 1), 0.15, s => s.ExitAngle.PerSlip,
                (s, x) => s with { ExitAngle = s.ExitAngle with { PerSlip = x } }),
        ];
    }

    /// <summary>The soil with each value that was changed rounded to five digits, which is more than any trial can tell.</summary>
    public static Soil Rounded(Soil soil, Soil start)
    {
        static double Short(double value) => double.Parse(value.ToString("G5", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        static Correction? Shorter(Correction? value) => value is (double given, double measured) ? new(given, Short(measured)) : null;
        double Round(Func<Soil, double> get) => get(soil) == get(start) ? get(soil) : Short(get(soil));

        Soil inField =
            soil.Field is null ? soil : Rolling.Concat(Turning).Aggregate(soil, (sofar, each) => each.Set(sofar, Round(each.Get)));
        return inField with
        {
            Calibration = soil.Calibration == start.Calibration || soil.Calibration is not { } found
                ? soil.Calibration
                : found with { RadiusM = Shorter(found.RadiusM), TrackM = Shorter(found.TrackM) },
            CohesionPa = Round(s => s.CohesionPa),
            FrictionAngleDeg = Round(s => s.FrictionAngleDeg),
            ShearModulusM = Round(s => s.ShearModulusM),
            SinkageExponent = Round(s => s.SinkageExponent),
            Kc = Round(s => s.Kc),
            Kphi = Round(s => s.Kphi),
            SlipSinkage = Round(s => s.SlipSinkage),
            SkidSinkage = Round(s => s.SkidSinkage),
            PeakAngle = new(Round(s => s.PeakAngle.AtZero), Round(s => s.PeakAngle.PerSlip)),
            ExitAngle = new(Round(s => s.ExitAngle.AtZero), Round(s => s.ExitAngle.PerSlip)),
        };
    }

    /// <summary>The value as a soil file shows it. Only kphi differs from what is fitted.</summary>
    public double Shown(Soil soil) => Key == "kphi" ? soil.Kphi : Get(soil);

    /// <summary>How many spreads a value lies from the starting soil's.</summary>
    public double Spreads(Soil start, double value) =>
        (Floor is { } floor ? Math.Log((value + floor) / (Get(start) + floor)) : value - Get(start)) / Spread;

    /// <summary>The inverse of <see cref="Spreads"/>.</summary>
    public double Value(Soil start, double spreads) => Math.Clamp(
        Floor is { } floor ? ((Get(start) + floor) * Math.Exp(spreads * Spread)) - floor : Get(start) + (spreads * Spread),
        Range.Min,
        Range.Max);

    private static SoilUnknown InField(
        string key, (double, double) range, double spread, Func<FieldLaw, double> get, Func<FieldLaw, double, FieldLaw> set) =>
        new($"field.{key}", range, spread, soil => get(soil.Field!), (soil, x) => soil with { Field = set(soil.Field!, x) });
}

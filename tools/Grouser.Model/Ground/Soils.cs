namespace Grouser.Model;

/// <summary>The built-in soils. Published values are for one sample on one day: fit your own ground where it matters.</summary>
public static class Soils
{
    private const string Wong = "Wong, Theory of Ground Vehicles, 4th edition, Table 2.3, from a transcription.";
    private const string Jia = "Jia, Smith and Peng, Terramechanics-based wheel-terrain interaction model (2012),";
    private const string Rovers = "A NASA study of soil strength along the Mars rovers' traverses, from a transcription.";
    private const string Sbel = "The uwsbel/sbel-reproducibility project's values; kc is negative, so wheels must be wider than";
    private const string AllAssumed = " Assumed: shear_modulus_m, unit_weight_n_m3, peak_angle, exit_angle.";
    private const string WeightAndAnglesAssumed = " Assumed: unit_weight_n_m3, peak_angle, exit_angle.";
    private const string AnglesAssumed = " Assumed: peak_angle, exit_angle.";
    private const double SnowWeightNM3 = 2500;

    /// <summary>Every built-in soil, the default first.</summary>
    public static IReadOnlyList<Preset<Soil>> All { get; } =
    [
        Entry(Bekker("dry-sand", 1.1, 990, 1_528_430, 1040, 28, 0.015), Wong + AllAssumed),
        Entry(
            Bekker("firm", 1, 0, 2e9, 0, 35, 0.0003) with { PeakAngle = new(0.25, 0), ExitAngle = new(-0.5, 0), Field = null },
            "Rubber on a hard floor, for indoor use: grip 0.7 and rolling resistance near 0.02. Assumed: every value."),
        Entry(Bekker("lete-sand", 0.79, 102_000, 5_301_000, 1300, 31.1, 0.012), Wong + AllAssumed),
        Entry(Bekker("sandy-loam", 0.7, 5270, 1_515_040, 1720, 29, 0.025), "15 % moisture. " + Wong + AllAssumed),
        Entry(Bekker("wet-sandy-loam", 0.4, 11_420, 808_960, 9650, 35, 0.025), "Michigan, 23 % moisture. " + Wong + AllAssumed),
        Entry(Bekker("upland-sandy-loam", 1.1, 74_600, 2_080_000, 3300, 33.7, 0.025), "51 % moisture. " + Wong + AllAssumed),
        Entry(Bekker("grenville-loam", 1.01, 60, 5_880_000, 3100, 29.8, 0.025), "24 % moisture. " + Wong + AllAssumed),
        Entry(
            Bekker("clayey-loam", 0.73, 41_600, 2_471_000, 6100, 26.6, 0.025),
            "North Gower, 46 % moisture. " + Wong + AllAssumed),
        Entry(
            Bekker("clayey-soil", 0.5, 13_190, 692_150, 4140, 13, 0.006) with
            {
                UnitWeightNM3 = 12_700, PeakAngle = new(0.5, 0), ExitAngle = new(0, 0),
            },
            $"Thailand, 38 % moisture. {Jia} Table VI: the ground of its eight-wheel vehicle."),
        Entry(Bekker("heavy-clay", 0.13, 12_700, 1_555_950, 68_950, 34, 0.006), "25 % moisture. " + Wong + AllAssumed),
        Entry(Bekker("wet-heavy-clay", 0.11, 1840, 103_270, 20_690, 6, 0.006), "40 % moisture. " + Wong + AllAssumed),
        Entry(Bekker("lean-clay", 0.2, 16_430, 1_724_690, 68_950, 20, 0.006), "22 % moisture. " + Wong + AllAssumed),
        Entry(Bekker("wet-lean-clay", 0.15, 1520, 119_610, 13_790, 11, 0.006), "32 % moisture. " + Wong + AllAssumed),
        Entry(
            Bekker("snow", 1.6, 4370, 196_720, 1030, 19.7, 0.04) with { UnitWeightNM3 = SnowWeightNM3 },
            "United States. " + Wong + AllAssumed),
        Entry(
            Bekker("swedish-snow", 1.44, 10_550, 66_080, 6000, 20.7, 0.04) with { UnitWeightNM3 = SnowWeightNM3 },
            Wong + AllAssumed),
        Entry(Bekker("mars-simulant", 0.8, 5790, 180_000, 300, 17.8, 0.015), "DLR's simulant. " + Rovers + AllAssumed),
        Entry(Bekker("lunar-regolith", 1, 1400, 820_000, 170, 35, 0.018), "Nominal values. " + Rovers + AllAssumed),
        Entry(
            Bekker("lunar-simulant", 1, 1370, 814_000, 800, 37.2, 0.02) with
            {
                UnitWeightNM3 = 15_680, PeakAngle = new(0.25, 0.5),
            },
            $"FJS-1. {Jia} Table III, with the angles of its smooth wheel."),
        Entry(
            Bekker("grc-1", 1.27, -202_000, 2_990_000, 1587, 21, 0.0184),
            $"A lunar simulant. {Sbel} 68 mm.{WeightAndAnglesAssumed}"),
        Entry(
            Bekker("grc-3", 1.29, -155_000, 3_660_000, 2044, 25, 0.0114),
            $"A lunar simulant. {Sbel} 43 mm.{WeightAndAnglesAssumed}"),
        Entry(
            Bekker("air-dried-sand", 1.098, 15_600, 2_407_400, 251, 31.9, 0.018) with
            {
                UnitWeightNM3 = 15_729, PeakAngle = new(0.4, 0.5), ExitAngle = new(-0.13, 0), ResidualShearRatio = 0.96,
            },
            $"{Jia} Table II. Its shear curve has a hump."),
        Entry(
            Bekker("edres-sand", 0.9, 6940, 505_800, 1150, 28, 0.012) with { UnitWeightNM3 = 1600 * Physics.GravityMS2 },
            "The dry sand of the paper on wheel-soil contact in CNES's EDRES rover simulator, Table 1." + AnglesAssumed),
        Entry(
            Bekker("small-wheel-soil", 0.82, 0, 212_580, 3000, 27, 0.025) with { DiameterExponent = -0.364, ReboundRatio = 0.1 },
            "The worked example of the small-wheel model, after Meirion-Griffith and Spenko (2011). "
            + "Assumed: rebound_ratio, unit_weight_n_m3, peak_angle."),
        Entry(
            Bekker("cmu-sand", 1.46, 0, 8e6, 1000, 29, 0.021) with
            {
                UnitWeightNM3 = 1330 * Physics.GravityMS2, SlipSinkage = 0.01, SkidSinkage = 0.55,
            },
            "Carnegie Mellon's single-wheel test bed (robomechanics/3d-terramechanics), whose authors tuned cohesion, "
            + "shear modulus and exponents by hand." + AnglesAssumed),
    ];

    /// <summary>The built-in soil of this name.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public static Soil Get(string name) => Presets.Get(All, "soil", name);

    private static Preset<Soil> Entry(Soil soil, string source) => new(soil.Name, source, soil);

    private static Soil Bekker(string name, double n, double kc, double kphi, double cPa, double phiDeg, double shearM) => new()
    {
        Name = name,
        SinkageExponent = n,
        Kc = kc,
        Kphi = kphi,
        CohesionPa = cPa,
        FrictionAngleDeg = phiDeg,
        ShearModulusM = shearM,
        Field = new(),
    };
}

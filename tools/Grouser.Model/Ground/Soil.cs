namespace Grouser.Model;

/// <summary>A soil by its pressure-sinkage and shear values. <see cref="Soils"/> holds the built-in ones.</summary>
public sealed record Soil : ICrossChecked
{
    /// <summary>A quarter of what the softest published snow bears under a plate 10 cm wide and 10 cm deep.</summary>
    private const double LeastBearingPa = 1500;

    /// <summary>The built-in soil "dry-sand": Wong's dry sand, with typical shear modulus, weight and angles.</summary>
    public static Soil DrySand => Soils.Get("dry-sand");

    /// <summary>Shown in reports.</summary>
    [Setting("name", "shown in reports")]
    public required string Name { get; init; }

    /// <summary>Shear strength under no pressure, c; 0 to 1e6.</summary>
    [Setting("cohesion_pa", "c", Min = 0, Max = 1e6)]
    public required double CohesionPa { get; init; }

    /// <summary>Angle of internal friction, phi; 0 to 60.</summary>
    [Setting("friction_angle_deg", "phi", Min = 0, Max = 60)]
    public required double FrictionAngleDeg { get; init; }

    /// <summary>Pressure grows as depth to this power, n; 0.05 to 2.5.</summary>
    [Setting("sinkage_exponent", "n", Min = 0.05, Max = 2.5)]
    public required double SinkageExponent { get; init; }

    /// <summary>Cohesive modulus in N/m^(n+1), or Reece's pure number; -1e9 to 1e9.</summary>
    [Setting("kc", "N/m^(n+1)", Min = -1e9, Max = 1e9)]
    public required double Kc { get; init; }

    /// <summary>Frictional modulus in N/m^(n+2), or Reece's pure number; 0 to 1e12.</summary>
    [Setting("kphi", "N/m^(n+2)", Min = 0, Max = 1e12)]
    public required double Kphi { get; init; }

    /// <summary>Shear deformation modulus K, or Kw of a soil with a <see cref="ResidualShearRatio"/>; 0.0001 to 0.5.</summary>
    [Setting("shear_modulus_m", "K", Min = 0.0001, Max = 0.5)]
    public required double ShearModulusM { get; init; }

    /// <summary>Density times gravity; 100 to 40000.</summary>
    [Setting("unit_weight_n_m3", "density times gravity", Min = 100, Max = 40000)]
    public double UnitWeightNM3 { get; init; } = 15700;

    /// <summary>Where the pressure peaks, as a share of the entry angle.</summary>
    [Setting("peak_angle", "peak stress at (a0 + a1 slip) of the entry angle")]
    public SlipLine PeakAngle { get; init; } = new(0.40, 0.15);

    /// <summary>Where the rim leaves the soil, as a share of the entry angle; negative is behind the axle.</summary>
    [Setting("exit_angle", "exit at (b0 + b1 slip) of the entry angle")]
    public SlipLine ExitAngle { get; init; } = new(-0.15, 0);

    /// <summary>How <see cref="Kc"/> and <see cref="Kphi"/> make a pressure.</summary>
    [Setting("pressure_law", "bekker, or reece: then kc and kphi are pure numbers")]
    public PressureLaw PressureLaw { get; init; }

    /// <summary>What full spin adds to the sinkage exponent, so that a slipping wheel sinks deeper; 0 to 2.</summary>
    [Setting("slip_sinkage", "n grows by this times the slip when driving", Min = 0, Max = 2)]
    public double SlipSinkage { get; init; }

    /// <summary>What a locked wheel adds to the sinkage exponent; 0 to 2.</summary>
    [Setting("skid_sinkage", "n grows by this times the size of the slip when braking", Min = 0, Max = 2)]
    public double SkidSinkage { get; init; }

    /// <summary>Kr of Wong's shear curve with a hump; 0.1 to 1. Null selects Janosi and Hanamoto's curve.</summary>
    [Setting("residual_shear_ratio", "Kr: shear peaks near K, then falls to this share", Min = 0.1, Max = 1)]
    public double? ResidualShearRatio { get; init; }

    /// <summary>The shear modulus across the wheel; 0.0001 to 0.5. Null selects isotropic shear.</summary>
    [Setting("lateral_shear_modulus_m", "K across the wheel, for anisotropic shear", Min = 0.0001, Max = 0.5)]
    public double? LateralShearModulusM { get; init; }

    /// <summary>
    /// The share of the sinkage that springs back behind the wheel; 0 to 1. It replaces <see cref="ExitAngle"/>.
    /// </summary>
    [Setting("rebound_ratio", "the share of the sinkage that springs back; replaces exit_angle", Min = 0, Max = 1)]
    public double? ReboundRatio { get; init; }

    /// <summary>The small-wheel model multiplies pressure by the diameter in metres to this power, m; -2 to 2.</summary>
    [Setting("diameter_exponent", "m, for the small-wheel models only", Min = -2, Max = 2)]
    public double? DiameterExponent { get; init; }

    /// <summary>For the "speed-dependent" model; null for its defaults.</summary>
    [Setting("rate", "for the speed-dependent model only")]
    public RateLaw? Rate { get; init; }

    /// <summary>For the "ripple" model; null for its defaults.</summary>
    [Setting("ripple", "for the ripple model only")]
    public RippleLaw? Ripple { get; init; }

    /// <summary>Ruts and turns, as a whole rover meets them; null for the wheel model as published.</summary>
    [Setting("field", "ruts and turns; without this table, the wheel model as published")]
    public FieldLaw? Field { get; init; }

    /// <summary>What a calibration drive on this soil found; null if there was none.</summary>
    [Setting("calibration", "what grouser calibrate found besides the soil")]
    public Calibration? Calibration { get; init; }

    /// <summary>The coefficient of internal friction, tan(phi).</summary>
    public double Friction => Math.Tan(double.DegreesToRadians(FrictionAngleDeg));

    /// <summary>k of p = k z^n under a plate of this width: kc/b + kphi (Bekker), or (c kc + gamma b kphi)/b^n (Reece).</summary>
    public double Stiffness(double widthM) => PressureLaw == PressureLaw.Reece
        ? ((CohesionPa * Kc) + (UnitWeightNM3 * widthM * Kphi)) / Math.Pow(widthM, SinkageExponent)
        : (Kc / widthM) + Kphi;

    /// <summary>The sinkage exponent at a slip of -1 to 1.</summary>
    public double ExponentAt(double slip) => SinkageExponent + (slip >= 0 ? SlipSinkage * slip : -SkidSinkage * slip);

    /// <summary>A rover with the corrections of this soil's <see cref="Calibration"/>, if they are for that rover.</summary>
    public Rover Calibrated(Rover rover) => Calibration?.Apply(rover) ?? rover;

    /// <summary>Values that could be right, but look like a slip of the units.</summary>
    public IEnumerable<string> Doubts()
    {
        if (CohesionPa is > 0 and < 20)
        {
            yield return FormattableString.Invariant(
                $"cohesion_pa = {CohesionPa} is next to nothing. If that is kPa, write {CohesionPa * 1000:G6}.");
        }

        if (FrictionAngleDeg is > 0 and < 1)
        {
            double degrees = double.RadiansToDegrees(FrictionAngleDeg);
            yield return FormattableString.Invariant(
                $"friction_angle_deg = {FrictionAngleDeg} is next to nothing. If that is radians, write {degrees:G3}.");
        }
    }

    /// <inheritdoc/>
    void ICrossChecked.CrossCheck()
    {
        const double PlateM = 0.1;
        string inNewtons = FormattableString.Invariant($"kphi = {Kphi * 1000:0.###} and kc = {Kc * 1000:0.###}");
        double bearingPa = (this with { Kc = Math.Max(Kc, 0) }).Stiffness(PlateM) * Math.Pow(PlateM, SinkageExponent);
        Require(
            bearingPa >= LeastBearingPa,
            "kphi",
            $"kphi = {Kphi} with kc = {Kc} is far softer than fresh snow. Tables use kN, and this takes N: try {inNewtons}.");
        Require(
            PressureLaw != PressureLaw.Reece || Kphi <= 1e5,
            "kphi",
            $"kphi = {Kphi} is one of Bekker's moduli. With pressure_law = \"reece\" it is a pure number, about 1 to 1000.");
        Require(
            CohesionPa > 0 || FrictionAngleDeg > 0,
            "friction_angle_deg",
            $"friction_angle_deg and cohesion_pa are both 0, so the soil has no strength. Give at least one of them.");
        Require(
            PeakAngle.AtZero is >= 0 and <= 1 && Math.Abs(PeakAngle.PerSlip) <= 1,
            "peak_angle",
            $"peak_angle = [{PeakAngle.AtZero}, {PeakAngle.PerSlip}] is a share of the entry angle: 0 to 1, then -1 to 1.");
        Require(
            ExitAngle.AtZero is >= -1 and <= 0 && Math.Abs(ExitAngle.PerSlip) <= 1,
            "exit_angle",
            $"exit_angle = [{ExitAngle.AtZero}, {ExitAngle.PerSlip}] is a share of the entry angle: -1 to 0, then -1 to 1.");
    }

    private static void Require(bool holds, string key, FormattableString otherwise)
    {
        if (!holds)
        {
            throw new InputException(FormattableString.Invariant(otherwise)) { Key = key };
        }
    }
}

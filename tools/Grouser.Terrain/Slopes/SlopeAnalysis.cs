using Grouser.Model;

namespace Grouser.Terrain;

/// <summary>What one wheel model makes of a rover that drives straight ahead on a slope.</summary>
/// <param name="Name">The model's, as in <see cref="WheelModels.Names"/>.</param>
/// <param name="Slip">Of the rover as a whole, -1 to 1; null if it cannot move steadily.</param>
/// <param name="SteepestClimbRad">Straight uphill; null if it cannot move on level ground.</param>
/// <param name="UsedByFirmware">Whether plans and the firmware's tables rest on it.</param>
public sealed record SlopeModel(string Name, double? Slip, double? SteepestClimbRad, bool UsedByFirmware);

/// <summary>A rover at one place. All but <paramref name="Models"/> is by the quasi-static model.</summary>
/// <param name="Wheels">What each wheel does.</param>
/// <param name="Velocity">In the body's frame; null unless every wheel holds.</param>
/// <param name="Models">The quasi-static model, and then the firmware's.</param>
public sealed record SlopeResult(IReadOnlyList<SlopeWheel> Wheels, Twist? Velocity, IReadOnlyList<SlopeModel> Models);

/// <summary>
/// A skid-steer rover on sloping soil, by two models. The quasi-static one, of the EDRES paper, has smooth wheels that all pull
/// alike, so the lightest slips most. The firmware's has grousers, and wheels that pull by their load, so it slips far less.
/// </summary>
public sealed class SlopeAnalysis
{
    /// <summary>The name of the EDRES paper's wheel model.</summary>
    public const string QuasiStatic = "quasi-static";

    private readonly double? _climbRad, _firmwareClimbRad;

    /// <summary>Finds the steepest slopes.</summary>
    /// <param name="rover">A skid-steer.</param>
    /// <param name="soil">The ground.</param>
    /// <param name="rimSpeedMS">Of every wheel; above 0.</param>
    /// <param name="mostSlip">The most slip or skid that counts as holding on the steepest slopes and on a map; 0 to 1.</param>
    /// <exception cref="InputException">The rover has casters or rollers, or a value makes no physical sense.</exception>
    public SlopeAnalysis(Rover rover, Soil soil, double rimSpeedMS, double mostSlip = 1)
    {
        (Rover, Soil, RimSpeedMS, MostSlip, Statics) = (rover, soil, rimSpeedMS, mostSlip, SlopeRover.Of(rover, soil));
        IWheelModel model = WheelModels.Create(WheelModels.Default, rover.Wheel, soil);
        Level = new(rover, model);
        (_climbRad, _firmwareClimbRad) =
            (Statics.SteepestRad(0, mostSlip), StraightRun.SteepestRad(rover.Chassis, model, rimSpeedMS, mostSlip));
        (SteepestCrossRad, SteepestDescentRad) = (Statics.SteepestRad(Math.PI / 2, mostSlip), Statics.SteepestRad(Math.PI, mostSlip));
    }

    /// <summary>The rover.</summary>
    public Rover Rover { get; }

    /// <summary>The ground.</summary>
    public Soil Soil { get; }

    /// <summary>Of every wheel.</summary>
    public double RimSpeedMS { get; }

    /// <summary>The most slip or skid that counts as holding.</summary>
    public double MostSlip { get; }

    /// <summary>The steepest side slope, by the quasi-static model; null if the rover fails on level ground.</summary>
    public double? SteepestCrossRad { get; }

    /// <summary>Likewise, straight downhill.</summary>
    public double? SteepestDescentRad { get; }

    internal SlopeRover Statics { get; }

    internal GroundBalance Level { get; }

    /// <summary>The rover on a plane.</summary>
    /// <inheritdoc cref="SlopeRover.Wheels(double, double)" path="/param"/>
    public SlopeResult OnPlane(double slopeRad, double headingRad)
    {
        // The heading is measured in the plane, so this is the tilt whose share of the weight along x is sin(slope) cos(heading).
        (double ahead, double left) = (Math.Sin(slopeRad) * Math.Cos(headingRad), -Math.Sin(slopeRad) * Math.Sin(headingRad));
        double pitchCos = Math.Sqrt(1 - (ahead * ahead));
        return Result(Statics.Wheels(slopeRad, headingRad), new(ahead / pitchCos, left / (pitchCos * Math.Cos(slopeRad))));
    }

    /// <summary>The rover at a place on a map.</summary>
    /// <exception cref="InputException">A wheel is off the map or over a hole.</exception>
    public SlopeResult OnMap(ElevationMap map, Pose pose)
    {
        Stance stance = Stance.On(map, Rover.Chassis, pose);
        return Result(Statics.Wheels(stance), stance.Tilt);
    }

    /// <summary>What the firmware's model asks of each wheel for a steady motion.</summary>
    internal WheelDemand[] Demands(Tilt tilt, Twist velocity)
    {
        WheelDemand[] wheels = new WheelDemand[Rover.Chassis.DrivenWheels];
        new TiltedGround(Level, tilt).Solve(velocity, default, wheels);
        return wheels;
    }

    private static double SlipOf(double hubMS, double rimMS) => (rimMS - hubMS) / Math.Max(hubMS, rimMS);

    private SlopeResult Result(IReadOnlyList<SlopeWheel> wheels, Tilt tilt)
    {
        Twist? velocity = Statics.Velocity(wheels, RimSpeedMS);
        WheelDemand[] demands = Demands(tilt, new(RimSpeedMS, 0, 0));
        double? slip = velocity is { } steady ? SlipOf(steady.X, RimSpeedMS) : null;
        double? firmwareSlip =
            demands.All(wheel => wheel.TractionUse <= 1) ? SlipOf(RimSpeedMS, demands.Average(wheel => wheel.RimSpeedMS)) : null;
        return new(
            wheels, velocity, [new(QuasiStatic, slip, _climbRad, false), new(WheelModels.Default, firmwareSlip, _firmwareClimbRad, true)]);
    }
}

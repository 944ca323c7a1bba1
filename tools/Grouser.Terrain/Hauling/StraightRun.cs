using Grouser.Model;

namespace Grouser.Terrain;

/// <summary>
/// A rover that drives steadily straight up a slope with every wheel at one speed, as its encoders hold them. The wheels
/// then share one slip, and each pulls by its own load.
/// </summary>
/// <param name="Chassis">Wheels that are not driven are taken to roll freely and to carry nothing.</param>
/// <param name="SlopeRad">Negative is downhill.</param>
/// <param name="TowN">A steady force backwards, at the height of the centre of gravity.</param>
/// <param name="SpeedMS">Of the faster of rims and body.</param>
internal sealed record StraightRun(Chassis Chassis, double SlopeRad, double TowN, double SpeedMS)
{
    /// <summary>The whole rover, for its rollers, ruts and digging; null for wheels that each meet fresh soil, as published.</summary>
    public Rover? Rover { get; init; }

    public double WeightN => Chassis.MassKg * Physics.GravityMS2;

    /// <summary>The pull that all wheels together must deliver.</summary>
    public double DemandN => (WeightN * Math.Sin(SlopeRad)) + TowN;

    /// <summary>Whether the front or rear wheels lift.</summary>
    public bool Tips => AxleLoads().Any(loadN => loadN <= 0);

    /// <summary>The steepest slope that the wheels can climb within a slip; null if they cannot move on level ground.</summary>
    public static double? SteepestRad(Chassis chassis, IWheelModel model, double speedMS, double mostSlip)
    {
        bool Climbs(double slopeRad) =>
            new StraightRun(chassis, slopeRad, 0, speedMS) is { Tips: false } run && run.Slip(model) <= mostSlip;

        return Climbs(0) ? Boundary.Last(Climbs, 0, Math.PI / 2) : null;
    }

    /// <summary>The pull of all wheels together, and the sinkage of the deepest.</summary>
    public (double PullN, double SinkageM) At(IWheelModel model, double slip) => Curve(model)(slip);

    /// <summary>The slip at which the rover moves steadily; null if it is stuck or slides away.</summary>
    public double? Slip(IWheelModel model)
    {
        Func<double, (double PullN, double SinkageM)> curve = Curve(model);
        return Traction.SlipFor(slip => curve(slip).PullN - DemandN);
    }

    private Func<double, (double PullN, double SinkageM)> Curve(IWheelModel model)
    {
        if (Rover is not { } rover || model.Soil is not { } soil)
        {
            return slip => Sum(AxleLoads().Select(loadN => model.Evaluate(loadN / 2, WheelMotion.AtSlip(slip, 0, SpeedMS))));
        }

        (MountedWheel wheel, Ruts ruts, Excavation hole) = (new(rover, model), Ruts.Of(Chassis, soil), new(rover.Wheel, soil));
        double radiusM = rover.Wheel.RadiusM, speed = SpeedMS / rover.Limits.SpeedMS;
        WheelForces Axle(double loadN, int axle, double slip)
        {
            WheelMotion motion = WheelMotion.AtSlip(slip, 0, speed);
            WheelMotion digging = Chassis.Drive == Drive.Mecanum
                ? motion with { RimMS = double.Lerp(motion.ForwardMS, motion.RimMS, Math.Sqrt(0.5)) }
                : motion;
            WheelForces steady = wheel.Evaluate(loadN / 2, motion);
            WheelForces dug = hole.Deepen(steady, motion, hole.SteadyDugM(steady.SinkageM, digging));
            return dug with { DrawbarPullN = dug.DrawbarPullN + ruts.ReliefN(2 * axle, Ruts.ResistanceN(steady, radiusM)) };
        }

        // The motors' reaction to rolling resistance lifts the front too.
        double rollingN = Ruts.ResistanceN(wheel.Evaluate(WeightN / Chassis.DrivenWheels, WheelMotion.AtSlip(0.2, 0, speed)), radiusM);
        double[] loadsN = [.. AxleLoads(Chassis.DrivenWheels * rollingN * radiusM * (1 - ruts.MeanRelief))];
        return slip => Sum(loadsN.Select((loadN, axle) => Axle(loadN, axle, slip)));
    }

    private static (double PullN, double SinkageM) Sum(IEnumerable<WheelForces> axles) => axles.Aggregate(
        (PullN: 0.0, SinkageM: 0.0), (sum, wheel) => (sum.PullN + (2 * wheel.DrawbarPullN), Math.Max(sum.SinkageM, wheel.SinkageM)));

    /// <summary>Equal springs: the load varies linearly from front to rear, so as to balance the pull's moment.</summary>
    private IEnumerable<double> AxleLoads(double rollingNm = 0)
    {
        double[] xs = [.. Enumerable.Range(0, Chassis.DrivenWheels / 2).Select(axle => Chassis.WheelPosition(2 * axle).XM)];
        double spread = xs.Sum(x => x * x), perM = spread > 0 ? ((DemandN * Chassis.CgHeightM) + rollingNm) / spread : 0;
        return xs.Select(x => (WeightN * Math.Cos(SlopeRad) / xs.Length) - (perM * x));
    }
}

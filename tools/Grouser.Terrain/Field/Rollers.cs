namespace Grouser.Terrain;

/// <summary>
/// A mecanum wheel. The roller on the ground spins freely, so the soil is sheared only along the roller's axis, at 45 degrees.
/// The wheel still makes a rut, whose resistance opposes the hub's whole velocity.
/// </summary>
internal static class Rollers
{
    /// <summary>Drag of a roller's bearings, over its load. Assumed.</summary>
    private const double BearingDrag = 0.01;

    private static readonly double Cos45 = Math.Sqrt(0.5);

    /// <summary>The forces on a wheel whose roller's axis lies along (1, -hand), from those on a plain one that slides as fast.</summary>
    public static WheelForces Evaluate(IWheelModel plain, double radiusM, int hand, double loadN, WheelMotion motion, double guessM)
    {
        double hubMS = Math.Max(double.Hypot(motion.ForwardMS, motion.LeftMS), 1e-12);
        double rollingMS = motion.ForwardMS - (hand * motion.LeftMS);
        double slidingMS = (motion.RimMS - rollingMS) * Cos45;

        // The same sliding drives a hub that moves along the axis and brakes one that moves against it. Blend by direction.
        // Braking is full once the rim is locked: more sliding never shears the soil less.
        double along = 0.5 + (0.5 * rollingMS * Cos45 / hubMS);
        WheelForces with = plain.Evaluate(loadN, new(hubMS, 0, Math.Max(hubMS + slidingMS, 0)), guessM);
        WheelForces against = plain.Evaluate(loadN, new(hubMS, 0, Math.Max(hubMS - slidingMS, 0)), with.SinkageM);
        double shearN = double.Lerp(-against.TorqueNm, with.TorqueNm, along) / radiusM;
        double rutN =
            double.Lerp((against.TorqueNm / radiusM) - against.DrawbarPullN, (with.TorqueNm / radiusM) - with.DrawbarPullN, along);

        // The roller turns with the part of the sliding that is across its axis, along (hand, 1).
        double acrossMS = ((hand * (motion.ForwardMS - motion.RimMS)) + motion.LeftMS) * Cos45;
        double rimShare = Math.Max(hubMS, Math.Abs(motion.RimMS));
        double dragN = BearingDrag * loadN * acrossMS / rimShare;
        double treadN = (shearN - (hand * dragN)) * Cos45;
        double leftN = (((-hand * shearN) - dragN) * Cos45) - (rutN * motion.LeftMS / hubMS);
        return new(
            double.Lerp(against.SinkageM, with.SinkageM, along),
            treadN - (rutN * motion.ForwardMS / hubMS),
            leftN,
            loadN,
            treadN * radiusM,
            leftN * radiusM,
            0)
        {
            Overloaded = with.Overloaded,
        };
    }
}

using Grouser.Model;

namespace Grouser.Terrain;

/// <summary>What it costs a wheel to have dug itself deeper than its load alone would sink it.</summary>
public sealed class Excavation(Wheel wheel, Soil soil)
{
    /// <summary>A wheel digs with the rim speed beyond this many hub speeds: above a slip of 0.6.</summary>
    internal const double DigsAbove = 2.5;

    /// <summary>The depth of the layer that a smooth rim sweeps. Assumed.</summary>
    private const double ShearLayerM = 0.002;

    /// <summary>The resistance is full once the hub moves at this share of the rim's speed.</summary>
    private const double FullAtSpeedShare = 0.05;

    private readonly RimLaw _law = new(wheel, soil);

    /// <summary>The depth of soil that a spinning rim throws out for good: a share of a layer as deep as its grousers.</summary>
    internal double ThrownM(double sinkageM) =>
        (soil.Field?.DigShare ?? FieldLaw.UsualDigShare) * Math.Min(wheel.GrouserHeightM + ShearLayerM, sinkageM);

    /// <summary>The depth dug once travel brings fresh soil as fast as the rim throws it out: thrown * spin / hub speed.</summary>
    internal double SteadyDugM(double sinkageM, WheelMotion motion)
    {
        double hubMS = double.Hypot(motion.ForwardMS, motion.LeftMS), spinMS = Math.Abs(motion.RimMS) - (DigsAbove * hubMS);
        return spinMS > 0 ? Math.Min(ThrownM(sinkageM) * spinMS / Math.Max(hubMS, 1e-9), Math.Max(wheel.RadiusM - sinkageM, 0)) : 0;
    }

    /// <summary>
    /// The extra force against travel: Bekker's work of compaction, b k z^(n+1)/(n+1), at the dug depth less that at the
    /// steady one. Tips and hub count by their areas.
    /// </summary>
    /// <param name="sinkageM">The steady sinkage under the load.</param>
    /// <param name="dugM">The depth dug beyond it; zero or more.</param>
    public double ResistanceN(double sinkageM, double dugM) => dugM > 0 ? Compaction(sinkageM + dugM) - Compaction(sinkageM) : 0;

    /// <summary>
    /// A model's forces with the dug depth added. The resistance only opposes the hub: it never pushes a wheel back.
    /// </summary>
    public WheelForces Deepen(WheelForces steady, WheelMotion motion, double dugM)
    {
        if (!(dugM > 0) || steady.SinkageM <= 0)
        {
            return steady;
        }

        Sliding sliding = Sliding.Of(motion);
        double against = Math.Tanh(2 * sliding.Forward / FullAtSpeedShare);
        return steady with
        {
            SinkageM = steady.SinkageM + dugM,
            DrawbarPullN = steady.DrawbarPullN - (against * ResistanceN(steady.SinkageM, dugM)),
        };
    }

    private double Compaction(double depthM) =>
        double.Lerp(_law.CompactionN(Math.Max(depthM - wheel.GrouserHeightM, 0)), _law.CompactionN(depthM), _law.TipShare);
}

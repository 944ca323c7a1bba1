using Grouser.Model;

namespace Grouser.Terrain;

/// <summary>An upright rigid wheel whose stresses are integrated round the rim, sunk until the soil carries its load.</summary>
internal sealed class RimModel(RimLaw law, Slice slice, SideWall sideWall = SideWall.None) : IWheelModel
{
    private readonly Slice _slice = slice;
    private readonly LoadBalance _balance = new(law);
    private readonly SideFace? _face = SideFace.For(law, sideWall);
    private readonly double _widthM = law.Wheel.WidthM;

    public RimModel(RimLaw law, SideWall sideWall = SideWall.None)
        : this(law, new RimSlice(law), sideWall)
    {
    }

    public bool BalancesLoad => true;

    public Soil Soil { get; } = law.Soil;

    public WheelForces Evaluate(double loadN, WheelMotion motion, double sinkageGuessM = 0) => Evaluate(loadN, motion, sinkageGuessM, 1);

    /// <summary>The forces when the side wall meets only a share of the published pressure.</summary>
    public WheelForces Evaluate(double loadN, WheelMotion motion, double sinkageGuessM, double wallShare)
    {
        if (!(loadN > LoadBalance.LeastLoadN))
        {
            return default;
        }

        Sliding sliding = Sliding.Of(motion);
        bool wallCarries = _face is { HasFriction: true };
        (double sinkageM, Wrench wrench, bool overloaded) =
            _balance.Solve(new Sinking(this, sliding, wallCarries ? wallShare : 0), loadN, sinkageGuessM);
        return (wallCarries ? wrench : wrench + (Wall(sinkageM, sliding) * wallShare)).At(sinkageM) with { Overloaded = overloaded };
    }

    /// <summary>The forces at a given sinkage, whatever load that takes.</summary>
    public WheelForces AtSinkage(double sinkageM, in Sliding motion) => new Sinking(this, motion, 1).At(sinkageM).At(sinkageM);

    private Wrench Wall(double sinkageM, in Sliding motion) =>
        _face?.Integrate(motion.Left > 0 ? 1 : -1, sinkageM, motion) ?? default;

    private readonly struct Sinking(RimModel model, Sliding motion, double wallShare) : ISinking
    {
        private readonly double _forwardShare = motion.ForwardShare;
        private readonly double _slip = motion.Slip;

        public Wrench At(double sinkageM)
        {
            Wrench rim = model._slice.Integrate(sinkageM, _slip, _forwardShare, motion) * model._widthM;
            return wallShare > 0 ? rim + (model.Wall(sinkageM, motion) * wallShare) : rim;
        }

        public double Support(in Wrench wrench) => wrench.Fz;
    }
}

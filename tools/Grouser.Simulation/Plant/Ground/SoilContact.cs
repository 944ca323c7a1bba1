using Grouser.Model;
using Grouser.Terrain;

namespace Grouser.Simulation;

/// <summary>
/// One wheel's forces from the soil, and how hard they resist a change of speed. The wheel model depends only on ratios of
/// speeds, so that resistance grows without bound towards rest; the solver takes it implicitly, as three dampers.
/// </summary>
/// <param name="wheel">The wheel's shape.</param>
/// <param name="index">Its number on the rover.</param>
/// <param name="hand">0 for a plain wheel; 1 or -1 for rollers, as in <see cref="Rollers"/>.</param>
internal sealed class SoilContact(Wheel wheel, int index, int hand)
{
    /// <summary>Below this speed the forces fade to zero, so a wheel under a steady push creeps, more slowly than this.</summary>
    public const double CreepMS = 2e-5;

    /// <summary>The model is asked again after this many steps, or once the dampers have moved a force by this share of the load.</summary>
    private const int MostSteps = 4;
    private const double MostDrift = 0.02;
    private const double SettledDrift = 1e-6;

    private WheelOnSoil? _soil;
    private WheelForces _modelled;
    private double _loadN;
    private double _dugM;
    private int _age;

    public int Hand => hand;

    /// <summary>The share of its width that meets a rut, where the ground remembers them; null takes it from the wheel's place.</summary>
    public double? RuttedShare { get; set; }

    public double ForwardN { get; private set; }

    public double LeftN { get; private set; }

    /// <summary>The torque that the soil takes, over the radius.</summary>
    public double TreadN { get; private set; }

    public double OverturningNm => _modelled.OverturningNm;

    public double AligningNm => _modelled.AligningNm;

    public double SinkageM => _modelled.SinkageM;

    /// <summary>The damper between the rim and the rim speed that would roll without slip.</summary>
    public double SlipNSM { get; private set; }

    /// <summary>The damper on the hub's forward speed.</summary>
    public double ForwardNSM { get; private set; }

    /// <summary>The damper on the hub's sideways speed.</summary>
    public double LeftNSM { get; private set; }

    /// <summary>How far the dampers have moved the forces since the model gave them.</summary>
    private double DriftN => Math.Abs(ForwardN - _modelled.DrawbarPullN) + Math.Abs(LeftN - _modelled.LateralForceN)
        + Math.Abs(TreadN - (_modelled.TorqueNm / wheel.RadiusM));

    /// <summary>Brings the forces up to date for the coming step.</summary>
    public void Update(WheelOnSoil soil, double loadN, WheelMotion motion)
    {
        double hubMS = HubMS(motion), rimMS = Math.Abs(motion.RimMS);

        // Free rollers pass on only the sliding along their axes, at 45 degrees.
        double rollerSlidingMS = Math.Sqrt(0.5) * Math.Abs(motion.RimMS - motion.ForwardMS + (hand * motion.LeftMS));
        Dig(soil, hubMS, hand == 0 ? rimMS : hubMS + rollerSlidingMS);
        double driftN = DriftN + Math.Abs(loadN - _loadN);
        bool due = ++_age >= MostSteps && (Math.Max(hubMS, rimMS) > CreepMS || driftN > SettledDrift * loadN);
        if (due || driftN > MostDrift * loadN || soil != _soil)
        {
            (_soil, _loadN) = (soil, loadN);
            Linearise(soil, motion);
        }
    }

    /// <summary>Asks the model again if the step has strayed too far from its last answer, and says whether it did.</summary>
    public bool Refine(WheelMotion motion)
    {
        if (_soil is null || !(DriftN > MostDrift * _loadN))
        {
            return false;
        }

        Linearise(_soil, motion);
        return true;
    }

    /// <summary>Moves the forces along the dampers, by the changes of speed in the step just taken.</summary>
    public void Follow(double forwardMS, double leftMS, double rimMS)
    {
        double slipN = SlipNSM * (rimMS - forwardMS + (hand * leftMS));
        TreadN += slipN;
        ForwardN += slipN - (ForwardNSM * forwardMS);
        LeftN -= (hand * slipN) + (LeftNSM * leftMS);
    }

    private static double HubMS(WheelMotion motion) => Math.Sqrt((motion.ForwardMS * motion.ForwardMS) + (motion.LeftMS * motion.LeftMS));

    private void Linearise(WheelOnSoil soil, WheelMotion motion)
    {
        double fastestMS = Math.Max(HubMS(motion), Math.Abs(motion.RimMS));
        double digN = Evaluate(soil, motion, Math.Min(fastestMS / CreepMS, 1));
        SizeDampers(soil, digN, motion, Math.Max(fastestMS, CreepMS));
        _age = 0;
    }

    /// <summary>
    /// A spinning rim sweeps a layer as deep as its grousers out from under the wheel, and travel brings fresh soil:
    /// d(dug)/dt = (thrown * spin - dug * hub speed) / chord.
    /// </summary>
    private void Dig(WheelOnSoil soil, double hubMS, double rimMS)
    {
        double spinMS = Math.Max(rimMS - (Excavation.DigsAbove * hubMS), 0);
        if ((spinMS > CreepMS || _dugM > 0) && SinkageM > 0)
        {
            double steadyM = Math.Max(SinkageM - _dugM, 0);
            double thrownM = soil.Excavation.ThrownM(steadyM);
            double chordM = 2 * Math.Sqrt(SinkageM * ((2 * wheel.RadiusM) - SinkageM));
            double dugM = (_dugM + (Plant.StepS * thrownM * spinMS / chordM)) / (1 + (Plant.StepS * hubMS / chordM));
            dugM = dugM < 1e-12 ? 0 : Math.Min(dugM, Math.Max(wheel.RadiusM - steadyM, 0));
            _modelled = _modelled with { SinkageM = steadyM + dugM };
            _dugM = dugM;
        }
    }

    /// <summary>Asks the model, and returns the resistance of the hole that the wheel has dug.</summary>
    private double Evaluate(WheelOnSoil soil, WheelMotion motion, double fade)
    {
        double guessM = SinkageM - _dugM;
        WheelForces steady = hand == 0
            ? soil.Model.Evaluate(_loadN, motion, guessM)
            : Rollers.Evaluate(soil.Model, wheel.RadiusM, hand, _loadN, motion, guessM);
        _dugM = steady.SinkageM > 0 ? Math.Min(_dugM, wheel.RadiusM - steady.SinkageM) : 0;
        WheelForces dug = soil.Excavation.Deepen(steady, motion, _dugM);
        double resistanceN = Ruts.ResistanceN(steady, wheel.RadiusM);
        double reliefN = (RuttedShare * soil.Ruts.Relief * resistanceN) ?? soil.Ruts.ReliefN(index, resistanceN);
        _modelled = new(
            dug.SinkageM,
            fade * (dug.DrawbarPullN + reliefN),
            fade * dug.LateralForceN,
            dug.VerticalForceN,
            fade * dug.TorqueNm,
            fade * dug.OverturningNm,
            fade * dug.AligningNm);
        (ForwardN, LeftN, TreadN) = (_modelled.DrawbarPullN, _modelled.LateralForceN, _modelled.TorqueNm / wheel.RadiusM);
        return soil.Excavation.ResistanceN(steady.SinkageM, _dugM);
    }

    /// <summary>
    /// Each damper is the secant of a saturating curve, force / (speed + scale). That is no less than the true slope, which
    /// makes the step stable, and no less than force over speed, so a force can stop a motion but never reverse it.
    /// </summary>
    private void SizeDampers(WheelOnSoil soil, double digN, WheelMotion motion, double fastestMS)
    {
        double gripN = soil.Grip * _loadN;
        double resistanceN = (soil.Resistance * _loadN) + digN;
        double forwardMS = Math.Abs(motion.ForwardMS), leftMS = Math.Abs(motion.LeftMS);
        double slidingMS = Math.Abs((motion.RimMS * soil.Model.RollingShare) - motion.ForwardMS + (hand * motion.LeftMS));
        double nearMS = 0.05 * fastestMS;
        if (hand == 0)
        {
            SlipNSM = gripN / (double.Hypot(slidingMS, leftMS) + (soil.SlipScale * fastestMS));
            ForwardNSM = resistanceN / (forwardMS + nearMS);
            LeftNSM = gripN / (leftMS + (soil.SideSlipScale * (forwardMS + nearMS)));
        }
        else
        {
            SlipNSM = gripN / (slidingMS + (soil.SlipScale * fastestMS));
            ForwardNSM = LeftNSM = (resistanceN + (0.1 * gripN)) / (Math.Max(forwardMS, leftMS) + nearMS);
        }
    }
}

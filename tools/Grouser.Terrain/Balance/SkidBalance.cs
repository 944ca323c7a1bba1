using System.Numerics;
using Grouser.Model;

namespace Grouser.Terrain;

/// <summary>
/// The balance of a skid-steer rover in one motion. Its side forces resist the turn, and shrink as the wheels spin, so pull and
/// slip must be found together. Newton's method solves the two forces and the moment for three unknowns: the slip of the left
/// wheels, that of the right, and the sideways drift with which the body leans on the soil in a curve.
/// </summary>
/// <param name="chassis">The body.</param>
/// <param name="model">Each wheel.</param>
/// <param name="grips">Its peaks.</param>
/// <param name="ruts">Which wheels follow others.</param>
/// <param name="radiusM">Each wheel's.</param>
/// <param name="loadsN">Each wheel's load.</param>
/// <param name="velocity">Not zero.</param>
/// <param name="needed">The forces and the moment that the motion takes.</param>
internal sealed class SkidBalance(
    Chassis chassis, IWheelModel model, GripMap grips, Ruts ruts, double radiusM, double[] loadsN, Twist velocity, Twist needed)
{
    /// <summary>The most sideways speed, as a share of the fastest hub's. Beyond it the rover has left its path.</summary>
    public const double MaxDrift = 0.35;

    private const double SpinAtAllRad = 60 * Math.PI / 180;
    private const double SpinFirstRad = 80 * Math.PI / 180;
    private const double FoldsBelowRad = 10 * Math.PI / 180;
    private const int MostSteps = 40;
    private const int MostHalvings = 6;
    private const float Nudge = 1e-3f;
    private const float LongestStep = 0.3f;

    /// <summary>As a share of the weight; it is worth about as much in slip.</summary>
    private const float Accuracy = 5e-5f;

    /// <summary>Between braking and spinning lies a sliver of turns that balance only nearly. This is near enough.</summary>
    private const float GreatestMiss = 0.05f;

    /// <summary>In light braking the pull folds back, and a search can stall there. One that misses by this much starts again.</summary>
    private const float StalledMiss = 4 * Accuracy;

    private readonly double _weightN = chassis.MassKg * Physics.GravityMS2;
    private readonly double _speedMS =
        double.Hypot(Math.Abs(velocity.X) + Math.Abs(velocity.Turn * chassis.TrackM / 2), velocity.Turn * chassis.WheelbaseM / 2);

    private readonly LoadedWheel[] _wheels = new LoadedWheel[loadsN.Length];
    private readonly WheelForces[] _forces = new WheelForces[loadsN.Length];
    private readonly bool[] _backwards = new bool[2];

    /// <summary>Where the search for a side starts, beyond the slip of rolling: driving, just short of the fold, and past it.</summary>
    private static ReadOnlySpan<double> StartSlips => [0.03, 0, -0.18];

    /// <summary>
    /// A side runs the way that its hubs move. Near the pivot of a turn the inner hubs are mostly dragged sideways, and their
    /// wheels may either brake or spin against that motion. The likelier way is tried first, and the other if it uses more of
    /// the traction than a plan may.
    /// </summary>
    public void Solve(Span<WheelDemand> demands, double speedScale, double leastUse, double allowedUse)
    {
        double angleRad = Math.Max(AngleRad(0), AngleRad(1));
        bool spin = angleRad > SpinFirstRad;
        double use = Solve(spin, demands, speedScale, leastUse, out float miss);
        if (angleRad > SpinAtAllRad && (use > allowedUse || miss > Accuracy))
        {
            Span<WheelDemand> other = stackalloc WheelDemand[_wheels.Length];
            if (Solve(!spin, other, speedScale, leastUse, out float otherMiss) + (10 * otherMiss) < use + (10 * miss))
            {
                other.CopyTo(demands);
            }
        }
    }

    /// <returns>The greatest traction use.</returns>
    private double Solve(bool spin, Span<WheelDemand> demands, double speedScale, double leastUse, out float miss)
    {
        for (int side = 0; side < 2; side++)
        {
            _backwards[side] = (spin && AngleRad(side) > SpinAtAllRad ? Drag(side) : chassis.Rolling(side, velocity)) < 0;
        }

        (Vector3 unknowns, miss) = Search(FirstGuess(0));
        int starts = Math.Max(AngleRad(0), AngleRad(1)) < FoldsBelowRad ? StartSlips.Length * StartSlips.Length : 1;
        for (int start = 1; start < starts && miss > StalledMiss; start++)
        {
            (Vector3 other, float otherMiss) = Search(FirstGuess(start));
            (unknowns, miss) = otherMiss < miss ? (other, otherMiss) : (unknowns, miss);
        }

        // The wheels and their forces are those of the last residual.
        Residual(unknowns);

        // A balance that was not found must not pass for one within reach.
        double use = 0;
        for (int wheel = 0; wheel < _wheels.Length; wheel++)
        {
            double slip = Slip(wheel, unknowns), bodyUse = Math.Max(leastUse, miss > GreatestMiss ? 1 + miss : 0);
            demands[wheel] = _wheels[wheel].Demand(slip, _forces[wheel], speedScale, bodyUse) with { RutReliefN = ReliefN(wheel, slip) };
            use = Math.Max(use, demands[wheel].TractionUse);
        }

        return use;
    }

    private (Vector3 Unknowns, float Miss) Search(Vector3 unknowns)
    {
        Vector3 residual = Residual(unknowns);
        for (int step = 0; step < MostSteps && residual.Length() > Accuracy; step++)
        {
            // The pull has a cusp where shear first reverses under the rim. Beside it, only a fine slope from the other side is true.
            if (!Improve(ref unknowns, ref residual, Nudge) && !Improve(ref unknowns, ref residual, -Nudge / 20))
            {
                break;
            }
        }

        return (unknowns, residual.Length());
    }

    private double AngleRad(int side) => Math.Atan2(Math.Abs(Drag(side)), Math.Abs(chassis.Rolling(side, velocity)));

    /// <summary>The sideways speed of a side's end wheels, with the sign of the pull that the turn needs there.</summary>
    private double Drag(int side) => velocity.Turn * chassis.WheelbaseM / 2 * (side == 0 ? -1 : 1);

    /// <summary>A side slips about as fast as it is dragged sideways, the way that helps the turn.</summary>
    private Vector3 FirstGuess(int start)
    {
        Vector3 guess = default;
        for (int side = 0; side < 2; side++)
        {
            double forward = chassis.Rolling(side, velocity), drag = Drag(side);
            double stretch = (_backwards[side] ? -drag : drag) / Math.Max(double.Hypot(forward, drag), 1e-100);
            double beyondRolling = StartSlips[side == 0 ? start % StartSlips.Length : start / StartSlips.Length];
            guess[side] = (float)(grips.RollingSlip + beyondRolling + (0.7 * (stretch > 0 ? stretch / (1 + stretch) : stretch)));
        }

        return guess;
    }

    /// <summary>One Newton step, halved until it helps.</summary>
    private bool Improve(ref Vector3 unknowns, ref Vector3 residual, float nudge)
    {
        Vector3 left = (Residual(unknowns + (nudge * Vector3.UnitX)) - residual) / nudge;
        Vector3 right = (Residual(unknowns + (nudge * Vector3.UnitY)) - residual) / nudge;
        Vector3 drift = (Residual(unknowns + (nudge * Vector3.UnitZ)) - residual) / nudge;

        // Cramer's rule.
        Vector3 step = new Vector3(Volume(residual, right, drift), Volume(left, residual, drift), Volume(left, right, residual))
            / -Volume(left, right, drift);
        if (!float.IsFinite(step.Length()))
        {
            return false;
        }

        step *= Math.Min(1, Math.Max(LongestStep, residual.Length()) / step.Length());
        for (int halving = 0; halving <= MostHalvings; halving++, step /= 2)
        {
            Vector3 trial = Residual(unknowns + step);
            if (trial.Length() < residual.Length())
            {
                (unknowns, residual) = (unknowns + step, trial);
                return true;
            }
        }

        return false;
    }

    /// <summary>What the soil gives beyond what is needed, as shares of the weight: forward, sideways, and turning.</summary>
    private Vector3 Residual(Vector3 unknowns)
    {
        double drift = Math.Clamp(unknowns.Z, -MaxDrift, MaxDrift);
        Twist sum = new(0, _weightN * (drift - unknowns.Z), 0);
        for (int wheel = 0; wheel < _wheels.Length; wheel++)
        {
            (double forwardMS, double leftMS) = RollingBalance.Hub(chassis, wheel, velocity with { Y = drift * _speedMS });
            _wheels[wheel] = new(model, grips, loadsN[wheel], forwardMS, leftMS, _backwards[wheel % 2]);
        }

        for (int wheel = 0; wheel < _wheels.Length; wheel++)
        {
            (double x, double y) = chassis.WheelPosition(wheel);
            double slip = Slip(wheel, unknowns);
            WheelForces forces = _forces[wheel] = _wheels[wheel].At(slip, _forces[wheel].SinkageM);
            double pullN = forces.DrawbarPullN + ReliefN(wheel, slip);
            sum += new Twist(pullN, forces.LateralForceN, (x * forces.LateralForceN) - (y * pullN) + forces.AligningNm);
        }

        Twist excess = (sum - needed) * (1 / _weightN);
        return new((float)excess.X, (float)excess.Y, (float)(excess.Turn / (chassis.TrackM / 2)));
    }

    /// <summary>A motor with no output of its own is wired to an end wheel's, so it has that wheel's rim speed and not its slip.</summary>
    private double Slip(int wheel, Vector3 unknowns)
    {
        int leader = chassis.EncoderWheel(chassis.OutputOf(wheel));
        return leader == wheel ? unknowns[wheel % 2] : _wheels[wheel].SlipBeside(_wheels[leader], unknowns[wheel % 2]);
    }

    private double ReliefN(int wheel, double slip) => ruts.ReliefN(wheel, _wheels[wheel].ResistanceN(slip, _forces[wheel], radiusM));

    private static float Volume(Vector3 a, Vector3 b, Vector3 c) => Vector3.Dot(a, Vector3.Cross(b, c));
}
